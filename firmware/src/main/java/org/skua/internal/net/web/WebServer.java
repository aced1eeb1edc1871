package org.skua.internal.net.web;

import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.skua.internal.net.control.AccessPolicy;
import org.skua.internal.net.control.Controls;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.product.Outlet;
import org.skua.internal.support.Threads;

/**
 * The instrument's web server. Each request under way has a thread, and none waits in a queue: one that finds no thread
 * is closed at once. Any thread may call it.
 */
public final class WebServer implements Closeable {
    private static final int MAX_CONNECTIONS = 512;
    private static final int MAX_REQUESTS = 128;
    private static final int FEED_BYTES = 1 << 20;
    private static final int IDLE_THREAD_SECONDS = 30;

    /** The JDK's server takes its limits from system properties, once, as its class loads. */
    private static final Map<String, Object> JDK_LIMITS = Map.of(
            "jdk.httpserver.maxConnections",
            MAX_CONNECTIONS,
            "sun.net.httpserver.maxIdleConnections",
            32,
            "sun.net.httpserver.idleInterval",
            10, // s
            "sun.net.httpserver.clockTick",
            1000, // ms
            "sun.net.httpserver.maxReqHeaderSize",
            16 << 10,
            "sun.net.httpserver.maxReqTime",
            10, // s
            "sun.net.httpserver.maxRspTime",
            Viewer.LEASE.toSeconds() + 5,
            // A refused body is read and thrown away, or a client that is still sending would never see the refusal.
            "sun.net.httpserver.drainAmount",
            16 << 20,
            "sun.net.httpserver.nodelay",
            true);

    private final HttpServer server;
    private final AccessPolicy access;
    private final History history = new History();
    private final Audience audience = new Audience();
    private final Outlet feed = new Outlet("web-feed", FEED_BYTES, new Feed(history, System::nanoTime));
    private final AtomicLong refusedRequests = new AtomicLong();
    private final ExecutorService workers = new ThreadPoolExecutor(
            0,
            MAX_REQUESTS,
            IDLE_THREAD_SECONDS,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            job -> Threads.daemon("web", job),
            (job, pool) -> {
                refusedRequests.incrementAndGet();
                throw new RejectedExecutionException();
            });
    private boolean started;

    private WebServer(HttpServer server, AccessPolicy access) {
        this.server = server;
        this.access = access;
    }

    /** Takes the port. Clients wait until {@link #start}. */
    public static WebServer bind(InetSocketAddress address, AccessPolicy access) throws IOException {
        JDK_LIMITS.forEach((name, value) -> System.getProperties().putIfAbsent(name, value.toString()));
        return new WebServer(HttpServer.create(address, MAX_CONNECTIONS), access);
    }

    public InetSocketAddress address() {
        return server.getAddress();
    }

    /** What the server tells of itself. */
    public List<Sensor> sensors() {
        return List.of(
                Sensor.of(
                        "web-viewers",
                        Sensor.Type.INTEGER,
                        "",
                        "Live pages that are open",
                        () -> Sensor.Reading.nominal(audience.size())),
                Sensor.counter(
                        "web-requests-refused",
                        "HTTP requests that were wrong, not allowed, over a limit, or could not be done",
                        refusedRequests::get),
                Sensor.counter("web-products-dropped", "Products that the page had no time for", feed::dropped));
    }

    public synchronized void start(Controls instrument) {
        Gate gate = new Gate(instrument.settings(), access);
        server.createContext("/", new Routes(instrument, gate, history, audience, refusedRequests));
        server.setExecutor(workers);
        feed.start();
        instrument.subscribe(feed::offer);
        server.start();
        started = true;
    }

    @Override
    public synchronized void close() {
        if (!started) {
            // Only the JDK's own thread can let the port go.
            server.start();
        }
        server.stop(0);
        history.close();
        workers.shutdown();
        feed.close(Duration.ofSeconds(1));
    }
}
