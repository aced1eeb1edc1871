package org.skua.internal.net.katcp;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.text.ParseException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.skua.internal.settings.Endpoint;
import org.skua.internal.settings.Wording;
import org.skua.internal.support.InputException;

/** A connection to a KATCP server, for one request after another. One thread at a time may call it. */
public final class KatcpClient implements Closeable {
    /**
     * The answer to a request.
     *
     * @param outcome {@code ok}, {@code fail} or {@code invalid}
     * @param arguments those after the outcome
     * @param informs the arguments of each inform that belongs to the request
     */
    public record Reply(String outcome, List<String> arguments, List<List<String>> informs) {
        public boolean ok() {
            return outcome.equals("ok");
        }

        /** The arguments as one text: for a refusal, its reason. */
        public String text() {
            return String.join(" ", arguments);
        }
    }

    private static final int MAX_LINE_BYTES = 1 << 20;
    private static final int MAX_INFORMS = 100_000;

    private final Socket socket;
    private final Endpoint server;
    private final Duration timeout;
    private final boolean patient;
    private final LineSplitter lines = new LineSplitter(MAX_LINE_BYTES);
    private final byte[] block = new byte[1 << 14];
    private ByteBuffer unread = ByteBuffer.allocate(0);
    private long deadlineNanos;

    private KatcpClient(Socket socket, Endpoint server, Duration timeout, boolean patient) {
        this.socket = socket;
        this.server = server;
        this.timeout = timeout;
        this.patient = patient;
    }

    /** The timeout holds for connecting, and for the whole of each answer. */
    public static KatcpClient connect(Endpoint server, Duration timeout) throws IOException {
        return connect(server, timeout, false);
    }

    /** For a link of any slowness: an answer may take as long as it likes, if it never falls silent for this long. */
    public static KatcpClient connectPatiently(Endpoint server, Duration silence) throws IOException {
        return connect(server, silence, true);
    }

    private static KatcpClient connect(Endpoint server, Duration timeout, boolean patient) throws IOException {
        InetSocketAddress address = server.resolve();
        Socket socket = new Socket();
        try {
            socket.connect(address, (int) Math.max(1, timeout.toMillis()));
            socket.setTcpNoDelay(true);
            return new KatcpClient(socket, server, timeout, patient);
        } catch (IOException failure) {
            socket.close();
            throw new IOException(
                    "cannot reach " + server + " (" + failure.getMessage()
                            + "). Check that the instrument runs, and that this is its control.listen.",
                    failure);
        }
    }

    /** Sends a request and waits for its reply. A refusal is a reply like any other. */
    public Reply request(String name, List<String> arguments) throws IOException {
        if (!Message.NAME.matcher(name).matches()) {
            throw new InputException(Wording.quote(name)
                    + " is not the name of a request. Give the name and each argument as a word of its own.");
        }
        socket.getOutputStream()
                .write(MessageCodec.encode(new Message(Message.Type.REQUEST, name, Message.NO_ID, arguments)));
        deadlineNanos = System.nanoTime() + timeout.toNanos();
        List<List<String>> informs = new ArrayList<>();
        while (informs.size() <= MAX_INFORMS) {
            Message message = next();
            List<String> words = message.arguments();
            if (message.type() == Message.Type.INFORM && message.name().equals("disconnect")) {
                throw new EOFException(server + " closed the connection: " + String.join(" ", words));
            } else if (message.type() == Message.Type.INFORM && message.name().equals(name)) {
                informs.add(words);
            } else if (message.type() == Message.Type.REPLY && message.name().equals(name) && !words.isEmpty()) {
                return new Reply(words.get(0), words.subList(1, words.size()), informs);
            }
        }
        throw notKatcp();
    }

    /** Any thread may call this, to end a wait. */
    @Override
    public void close() throws IOException {
        socket.close();
    }

    private Message next() throws IOException {
        Optional<LineSplitter.Line> line = lines.next(unread);
        while (line.isEmpty()) {
            fill();
            line = lines.next(unread);
        }
        if (!line.get().whole()) {
            throw notKatcp();
        }
        try {
            return MessageCodec.decode(line.get().text());
        } catch (ParseException garbage) {
            throw notKatcp();
        }
    }

    private void fill() throws IOException {
        try {
            long leftMillis = (deadlineNanos - System.nanoTime()) / 1_000_000;
            if (leftMillis <= 0) {
                throw new SocketTimeoutException();
            }
            socket.setSoTimeout((int) leftMillis);
            int count = socket.getInputStream().read(block);
            if (count < 0) {
                throw new EOFException(server + " closed the connection before it replied.");
            }
            unread = ByteBuffer.wrap(block, 0, count);
            if (patient) {
                deadlineNanos = System.nanoTime() + timeout.toNanos();
            }
        } catch (SocketTimeoutException late) {
            throw new IOException(server + " gave no reply within " + timeout.toMillis() / 1e3 + " s.", late);
        }
    }

    private IOException notKatcp() {
        return new IOException(server + " does not speak KATCP. Give the port of control.listen, 7147 by default.");
    }
}
