package org.skua.internal.net.katcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.net.katcp.LineSplitter.Line;

class MessageCodecTest {
    @Test
    void spellsEveryEscapeAsTheSpecificationDoes() throws ParseException {
        Message message = new Message(Message.Type.REPLY, "a-1", 7, List.of("\\ \0\n\r\u001b\t", "", "é"));
        assertThat(new String(MessageCodec.encode(message), UTF_8)).isEqualTo("!a-1[7] \\\\\\_\\0\\n\\r\\e\\t \\@ é\n");
        assertThat(MessageCodec.decode("?x[2147483647] \t a\\@b  \\@\t"))
                .isEqualTo(new Message(Message.Type.REQUEST, "x", Integer.MAX_VALUE, List.of("ab", "")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "help",
                " ?help",
                "? help",
                "?",
                "?1x",
                "?a_b",
                "?x[0]",
                "?x[01]",
                "?x[]",
                "?x[2147483648]",
                "?x[1]y",
                "?x a\\",
                "?x \\q",
                "?x a\u001bb",
                "?x a\0b"
            })
    void refusesWhatTheGrammarForbids(String line) {
        assertThatThrownBy(() -> MessageCodec.decode(line)).isInstanceOf(ParseException.class);
    }

    @Property(seed = "1")
    void messagesSurviveAnyCuttingOfTheStream(
            @ForAll("conversations") List<Message> sent, @ForAll @IntRange(min = 1, max = 40) int blockBytes)
            throws ParseException {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        sent.forEach(message -> stream.writeBytes(MessageCodec.encode(message)));
        List<Message> received = new ArrayList<>();
        for (Line line : split(stream.toByteArray(), blockBytes, 4096)) {
            received.add(MessageCodec.decode(line.text()));
        }
        assertThat(received).isEqualTo(sent);
    }

    @Property(seed = "2", tries = 5000)
    void anyLineIsRefusedOrMeansWhatItIsWrittenAgainAs(@ForAll("nearMisses") String line) throws ParseException {
        Message message;
        try {
            message = MessageCodec.decode(line);
        } catch (ParseException refusal) {
            assertThat(refusal).message().isNotBlank();
            return;
        }
        String again = new String(MessageCodec.encode(message), UTF_8);
        assertThat(MessageCodec.decode(again.substring(0, again.length() - 1))).isEqualTo(message);
    }

    @Property(seed = "3")
    void noGarbageCostsTheLineThatFollowsIt(
            @ForAll byte[] garbage, @ForAll @IntRange(min = 1, max = 40) int blockBytes) {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        stream.writeBytes(garbage);
        stream.writeBytes("\r\n?watchdog\r".getBytes(UTF_8));
        assertThat(split(stream.toByteArray(), blockBytes, 9))
                .endsWith(new Line("?watchdog", true))
                .allMatch(line -> line.text().length() <= 9);
    }

    @Test
    void aLongLineIsToldOnceAndBeforeItEnds() {
        assertThat(split("?abc\n?abcdefghijklmnop".getBytes(UTF_8), 3, 4))
                .containsExactly(new Line("?abc", true), new Line("?abc", false));
    }

    @Provide
    Arbitrary<List<Message>> conversations() {
        Arbitrary<String> argument = Arbitraries.oneOf(
                Arbitraries.strings().withChars("\\ \0\n\r\u001b\t@_n").ofMaxLength(6),
                Arbitraries.strings().withCharRange('\0', '\u2fff').ofMaxLength(20));
        return Combinators.combine(
                        Arbitraries.of(Message.Type.class),
                        Arbitraries.strings().withChars("aZ9-").ofMaxLength(8).map(rest -> "n" + rest),
                        Arbitraries.integers().greaterOrEqual(0),
                        argument.list().ofMaxSize(5))
                .as(Message::new)
                .list()
                .ofMaxSize(5);
    }

    @Provide
    Arbitrary<String> nearMisses() {
        return Arbitraries.strings()
                .withChars("?a1[] \t\\_@e\0é")
                .ofMaxLength(10)
                .map(rest -> "?a" + rest);
    }

    private static List<Line> split(byte[] stream, int blockBytes, int maxBytes) {
        LineSplitter splitter = new LineSplitter(maxBytes);
        List<Line> lines = new ArrayList<>();
        for (int start = 0; start < stream.length; start += blockBytes) {
            ByteBuffer block = ByteBuffer.wrap(stream, start, Math.min(blockBytes, stream.length - start));
            while (block.hasRemaining()) {
                splitter.next(block).ifPresent(lines::add);
            }
        }
        return lines;
    }
}
