package org.skua.internal.net.web;

import static java.util.Map.entry;

import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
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
 * The instrument's web server. The JDK's server blocks a thread on each request under way, so there are threads enough
 * for many slow clients, and none while nobody asks. A request that finds no thread is closed at once. Any thread may
 * call it.
 */
public final class WebServer implements Closeable {
    private static final int MAX_CONNECTIONS = 512;
    private static final int MAX_REQUESTS = 256;
    private static final int FEED_BYTES = 1 << 20;
    private static final int IDLE_THREAD_SECONDS = 5;
    private static final int MAX_HEADER_BYTES = 16 << 10;
    private static final long REQUEST_SECONDS = 10;
    private static final long REPLY_SECONDS = Viewer.LEASE.toSeconds() + 5;
    private static final long TICK_MILLIS = 1000;

    /** So much of a refused body is thrown away, or a client that is still sending would never see the refusal. */
    private static final int DRAINED_BYTES = 16 << 20;

    /** The JDK's server takes its limits from system properties, once, as its class loads. */
    private static final Map<String, Object> JDK_LIMITS = Map.ofEntries(
            entry("jdk.httpserver.maxConnections", MAX_CONNECTIONS),
            entry("sun.net.httpserver.maxReqHeaderSize", MAX_HEADER_BYTES),
            entry("sun.net.httpserver.maxReqTime", REQUEST_SECONDS),
            entry("sun.net.httpserver.maxRspTime", REPLY_SECONDS),
            entry("sun.net.httpserver.clockTick", TICK_MILLIS),
            entry("sun.net.httpserver.drainAmount", DRAINED_BYTES),
            entry("sun.net.httpserver.nodelay", true));

    private final HttpServer server;
    private final AccessPolicy access;
    private final History history = new History();
    private final Audience audience = new Audience();
    private final Outlet feed = new Outlet("web-feed", FEED_BYTES, new Feed(history, System::nanoTime));
    private final AtomicLong refusedRequests = new AtomicLong();
    private final ThreadPoolExecutor workers = new ThreadPoolExecutor(
            0,
            MAX_REQUESTS,
            IDLE_THREAD_SECONDS,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            Threads.workers("web"),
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
