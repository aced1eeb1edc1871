package org.skua.internal.net.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The files of the page, read from the jar when first asked for. Any thread may call it. */
final class Assets {
    /** One file, with the ETag by which a browser can tell that its cached copy is current. */
    @SuppressWarnings("ArrayRecordComponent") // shared, not compared
    record File(String type, byte[] content, String tag) {}

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> BORROWED =
            Map.of("uplot.js", UPLOT + "uPlot.esm.js", "uplot.css", UPLOT + "uPlot.min.css");

    /** Only a plain file name is accepted, so that no path can leave the page's folder. */
    private static final Pattern PATH = Pattern.compile("/([a-z-]{1,40}\\.(html|css|js|svg))");

    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    private final Map<String, File> loaded = new ConcurrentHashMap<>();

    Optional<File> find(String path) {
        Matcher file = PATH.matcher(path.equals("/") ? "/index.html" : path);
        if (!file.matches()) {
            return Optional.empty();
        }
        String type = Objects.requireNonNull(TYPES.get(file.group(2)));
        return Optional.ofNullable(loaded.computeIfAbsent(file.group(1), name -> load(name, type)));
    }

    private static @Nullable File load(String name, String type) {
        try (InputStream in = Assets.class.getResourceAsStream(BORROWED.getOrDefault(name, name))) {
            if (in == null) {
                return null;
            }
            byte[] content =
                    name.endsWith(".html") ? Template.expand(Assets.class, name).getBytes(UTF_8) : in.readAllBytes();
            CRC32 sum = new CRC32();
            sum.update(content);
            return new File(type, content, '"' + Long.toHexString(sum.getValue()) + '"');
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
