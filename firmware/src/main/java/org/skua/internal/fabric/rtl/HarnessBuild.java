package org.skua.internal.fabric.rtl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.skua.internal.support.FileTrees;
import org.tinylog.Logger;

/**
 * Builds the harness on first use, and keeps it under a name made of N and a hash of its sources. Several threads or
 * processes may build at once: each works in a folder of its own, and the result is moved into place whole.
 *
 * @param home the checkout, if there is one
 * @param searchPath where to look for the tools, as in PATH
 */
record HarnessBuild(Optional<Path> home, Path cache, String searchPath) {
    private static final List<String> OPTIONS = List.of(
            "--cc --exe --build -j 2 -O3 --x-assign fast -Wno-fatal --top-module skua_core -MAKEFLAGS OPT_FAST=-O1 -o harness"
                    .split(" ", -1));
    private static final List<String> TOOLS = List.of("verilator", "make", "g++");

    static HarnessBuild fromEnvironment() {
        Path caches = Optional.ofNullable(System.getenv("XDG_CACHE_HOME"))
                .filter(folder -> !folder.isEmpty())
                .map(Path::of)
                .orElse(Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")), ".cache"));
        return new HarnessBuild(
                Optional.ofNullable(System.getProperty("skua.home")).map(Path::of),
                caches.resolve("skua").resolve("rtl"),
                System.getenv().getOrDefault("PATH", ""));
    }

    /** The program for an FFT of this size, in a core that is built with band sums or without. */
    Path executable(int fftSize, boolean bandSums) throws IOException {
        List<Path> sources = sources();
        Path program = cache.resolve("harness-" + fftSize + (bandSums ? "-" : "-no-band-sums-") + hash(sources));
        if (!Files.isExecutable(program)) {
            requireTools();
            Logger.info("Building the rtl fabric for N = {} with Verilator; this is done once", fftSize);
            // Not under the cache, since make cannot work in a path with a space.
            Path work = Files.createTempDirectory("skua-rtl-");
            try {
                build(sources, fftSize, bandSums, work, program);
            } finally {
                FileTrees.delete(work);
            }
        }
        return program;
    }

    private List<Path> sources() throws IOException {
        Path root = home.map(checkout -> checkout.resolve("fpga-bitstream"))
                .filter(folder -> Files.exists(folder.resolve("rtl/skua_core.v"))
                        && Files.exists(folder.resolve("harness/harness.cpp")))
                .orElseThrow(() -> new IOException("the rtl fabric is built from the sources in fpga-bitstream/, which"
                        + " are not here. Run ./skua from a checkout, or use the sim fabric."));
        try (Stream<Path> verilog = Files.list(root.resolve("rtl"));
                Stream<Path> harness = Files.list(root.resolve("harness"))) {
            return Stream.concat(verilog, harness)
                    .filter(file -> name(file).matches(".*\\.(v|vh|cpp|h)"))
                    .sorted()
                    .toList();
        }
    }

    private void requireTools() throws IOException {
        for (String tool : TOOLS) {
            if (Arrays.stream(searchPath.split(":")).noneMatch(folder -> Files.isExecutable(Path.of(folder, tool)))) {
                throw new IOException("the rtl fabric needs " + tool + ", which is not on the PATH. Install it (on"
                        + " Debian: apt-get install " + String.join(" ", TOOLS) + "), or use the sim fabric.");
            }
        }
    }

    private void build(List<Path> sources, int fftSize, boolean bandSums, Path work, Path program) throws IOException {
        createCache();
        List<String> command = new ArrayList<>(List.of("verilator"));
        command.addAll(OPTIONS);
        command.add("-GFFT_LOG2=" + Integer.numberOfTrailingZeros(fftSize));
        command.add("-GBAND_SUMS=" + (bandSums ? 1 : 0));
        for (Path source : sources) {
            Files.copy(source, work.resolve(name(source)));
            if (name(source).endsWith(".v") || name(source).endsWith(".cpp")) {
                command.add(name(source));
            }
        }
        Path log = work.resolve("build.log");
        Process verilator = new ProcessBuilder(command)
                .directory(work.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        if (exitStatus(verilator) != 0) {
            Path kept = Files.copy(log, cache.resolve("failed-build.log"), StandardCopyOption.REPLACE_EXISTING);
            throw new IOException(
                    "Verilator could not build the rtl fabric; it needs version 5. Its output is in " + kept);
        }
        Path arriving = Files.move(work.resolve("obj_dir/harness"), cache.resolve(name(work)));
        Files.move(arriving, program, StandardCopyOption.ATOMIC_MOVE);
    }

    private void createCache() throws IOException {
        try {
            Files.createDirectories(cache);
        } catch (IOException failure) {
            throw new IOException(
                    "cannot keep the rtl fabric in " + cache + ". Set XDG_CACHE_HOME to a folder that you can write.",
                    failure);
        }
    }

    private static int exitStatus(Process process) throws InterruptedIOException {
        try {
            return process.waitFor();
        } catch (InterruptedException interrupt) {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while building the rtl fabric");
        }
    }

    private static String hash(List<Path> sources) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update((OPTIONS + System.getProperty("os.arch")).getBytes(UTF_8));
            for (Path source : sources) {
                digest.update(name(source).getBytes(UTF_8));
                digest.update(Files.readAllBytes(source));
            }
            return HexFormat.of().formatHex(digest.digest(), 0, 8);
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError("every JVM has SHA-256", impossible);
        }
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
