package org.skua.internal.net.katcp;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.skua.internal.net.control.AccessPolicy;
import org.skua.internal.net.control.Controls;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.support.Threads;

/**
 * The instrument's KATCP server. One thread serves every socket and never blocks; two workers serve the requests that
 * may block. Each client has at most one request under way, so the limit on clients bounds every queue. Any thread may
 * call the public methods.
 */
public final class KatcpServer implements Closeable {
    static final int MAX_CLIENTS = 128;

    /** How often sampled sensors are looked at: the finest period that a client can get. */
    private static final long SAMPLING_MILLIS = 20;

    private static final long IDLE_MILLIS = 1000;
    private static final long EVICTABLE_AFTER_NANOS = 10_000_000_000L;
    private static final int SOCKET_BUFFER_BYTES = 64 << 10;

    private final ServerSocketChannel listener;
    private final InetSocketAddress address;
    private final Selector selector;
    private final AccessPolicy access;
    private final List<Client> clients = new ArrayList<>();
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final ExecutorService workers = Threads.pool("katcp-worker", 2);
    private final LogRelay log = new LogRelay();
    private final BiConsumer<String, String> logListener = this::logged;
    private final AtomicLong refusedRequests = new AtomicLong();
    private final AtomicLong droppedClients = new AtomicLong();
    private Optional<Thread> thread = Optional.empty();
    private long sampledNanos = System.nanoTime();
    private volatile long clientCount;
    private volatile boolean closing;

    private KatcpServer(ServerSocketChannel listener, AccessPolicy access) throws IOException {
        this.listener = listener;
        this.access = access;
        address = (InetSocketAddress) listener.getLocalAddress();
        selector = Selector.open();
        listener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
    }

    /** Takes the port. Clients wait until {@link #start}. */
    public static KatcpServer bind(InetSocketAddress address, AccessPolicy access) throws IOException {
        ServerSocketChannel listener = ServerSocketChannel.open();
        try {
            listener.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(address, 2 * MAX_CLIENTS);
            return new KatcpServer(listener, access);
        } catch (IOException failure) {
            listener.close();
            throw failure;
        }
    }

    public InetSocketAddress address() {
        return address;
    }

    /** What the server tells of itself. */
    public List<Sensor> sensors() {
        return List.of(
                Sensor.of(
                        "control-clients",
                        Sensor.Type.INTEGER,
                        "",
                        "KATCP clients that are connected",
                        () -> Sensor.Reading.nominal(clientCount)),
                Sensor.counter(
                        "control-clients-dropped",
                        "KATCP clients turned away for want of room, or dropped for not reading",
                        droppedClients::get),
                Sensor.counter(
                        "control-requests-refused",
                        "KATCP lines that were unreadable, not allowed, or could not be done",
                        refusedRequests::get));
    }

    public synchronized void start(Controls instrument) {
        Dispatcher dispatcher =
                new Dispatcher(instrument, access, clients, log, refusedRequests, workers, this::onServerThread);
        LogTap.LISTENERS.add(logListener);
        thread = Optional.of(Threads.daemon("katcp", () -> serve(dispatcher)));
        thread.get().start();
    }

    /** Tells every client, and frees the port. */
    @Override
    public synchronized void close() throws IOException {
        LogTap.LISTENERS.remove(logListener);
        closing = true;
        selector.wakeup();
        thread.ifPresent(Threads::join);
        workers.shutdown();
        listener.close();
        selector.close();
    }

    private void onServerThread(Runnable task) {
        tasks.add(task);
        selector.wakeup();
    }

    private void logged(String level, String text) {
        if (log.offer(level, access.redact(text))) {
            selector.wakeup();
        }
    }

    private void serve(Dispatcher dispatcher) {
        while (!closing) {
            try {
                awaitSockets();
                turn(dispatcher);
            } catch (IOException | RuntimeException | Error trouble) {
                // Out of file descriptors, say. The pause spares the processor while that lasts.
                Threads.survived("the KATCP server", trouble);
                LockSupport.parkNanos(IDLE_MILLIS * 1_000_000);
            }
        }
        awaitWorkers();
        tasks.forEach(Runnable::run);
        clients.forEach(client -> client.connection().disconnect("the instrument is stopping"));
    }

    /** The request that caused the stop is still owed its reply. */
    private void awaitWorkers() {
        workers.shutdown();
        try {
            workers.awaitTermination(IDLE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void awaitSockets() throws IOException {
        if (clients.stream().anyMatch(client -> client.connection().hasWork())) {
            selector.selectNow();
        } else {
            boolean sampling = clients.stream().anyMatch(c -> !c.subscriptions().isEmpty());
            selector.select(sampling ? SAMPLING_MILLIS : IDLE_MILLIS);
        }
        List<SelectionKey> ready = List.copyOf(selector.selectedKeys());
        selector.selectedKeys().clear();
        for (SelectionKey key : ready) {
            if (key.attachment() instanceof Connection connection) {
                connection.receive();
            } else {
                accept();
            }
        }
    }

    private void turn(Dispatcher dispatcher) {
        // Sample as soon as a slow request ends, or subscribers would miss a change that the next request undoes.
        boolean changed = !tasks.isEmpty();
        while (!tasks.isEmpty()) {
            tasks.remove().run();
        }
        if (changed || System.nanoTime() - sampledNanos >= SAMPLING_MILLIS * 1_000_000) {
            sample();
        }
        log.take().forEach(this::broadcast);
        for (Client client : clients) {
            while (client.connection().hasWork()) {
                client.connection().nextLine().ifPresent(line -> dispatcher.take(client, line));
            }
            client.connection().flush();
        }
        forgetClosed();
    }

    private void sample() {
        sampledNanos = System.nanoTime();
        for (Client client : clients) {
            for (Subscription subscription : client.subscriptions().values()) {
                subscription.poll(sampledNanos / 1e9).ifPresent(client.connection()::send);
            }
        }
    }

    private void accept() throws IOException {
        SocketChannel channel = listener.accept();
        if (channel == null) {
            return;
        }
        Connection connection;
        try {
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                    .setOption(StandardSocketOptions.SO_KEEPALIVE, true)
                    .setOption(StandardSocketOptions.SO_SNDBUF, SOCKET_BUFFER_BYTES);
            SelectionKey key = channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
            connection = new Connection(key, channel);
            key.attach(connection);
        } catch (IOException alreadyGone) {
            channel.close();
            return;
        }
        if (!makeRoom()) {
            droppedClients.incrementAndGet();
            connection.disconnect("there are " + MAX_CLIENTS + " clients already");
            return;
        }
        broadcast(Message.notice("client-connected", connection.toString()));
        for (List<String> version : Dispatcher.VERSIONS) {
            connection.send(new Message(Message.Type.INFORM, "version-connect", Message.NO_ID, version));
        }
        clients.add(new Client(connection, access.trusts(connection.peer().getAddress())));
    }

    /**
     * Returns whether a new client fits. Idle read-only clients must not lock the operator out, so at the limit the one
     * that has been silent longest is disconnected.
     */
    private boolean makeRoom() {
        forgetClosed();
        if (clients.size() >= MAX_CLIENTS) {
            clients.stream()
                    .filter(client -> !client.mayChange())
                    .map(Client::connection)
                    .filter(connection -> connection.silentNanos() > EVICTABLE_AFTER_NANOS)
                    .max(Comparator.comparingLong(Connection::silentNanos))
                    .ifPresent(idle -> {
                        droppedClients.incrementAndGet();
                        idle.disconnect("making room for another client");
                    });
            forgetClosed();
        }
        return clients.size() < MAX_CLIENTS;
    }

    private void forgetClosed() {
        droppedClients.addAndGet(
                clients.stream().filter(c -> c.connection().wasOverrun()).count());
        clients.removeIf(client -> !client.connection().isOpen());
        clientCount = clients.size();
    }

    private void broadcast(Message message) {
        byte[] line = MessageCodec.encode(message);
        clients.forEach(client -> client.connection().send(line));
    }
}
