package org.skua.internal.host.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.output.Json;

/**
 * Makes one file of {@code report.html}, the resources that it names as {@code {{name}}}, and the data. Text from an
 * input reaches the page only inside that JSON, and its scripts show it only as text.
 */
final class Page {
    private static final Pattern INCLUDE = Pattern.compile("\\{\\{(.+?)}}");

    /** A script shared with the live page is a module there. Here it is a plain script, whose names are global. */
    private static final Pattern EXPORT = Pattern.compile("^export (?=const |function )", Pattern.MULTILINE);

    private Page() {}

    static void write(Writer page, Map<String, Object> data) throws IOException {
        String template = resource("report.html");
        Matcher include = INCLUDE.matcher(template);
        int done = 0;
        for (; include.find(); done = include.end()) {
            page.append(template, done, include.start());
            if (include.group(1).equals("data")) {
                JsonGenerator json = Json.compact(page).setCharacterEscapes(new NoTags());
                Json.write(json, data);
                json.flush();
            } else {
                page.write(EXPORT.matcher(resource(include.group(1))).replaceAll(""));
            }
        }
        page.append(template, done, template.length());
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** With no "<" in it, nothing in a script element can end the element. */
    private static final class NoTags extends CharacterEscapes {
        private static final long serialVersionUID = 1;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes['<'] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return null;
        }
    }
}
