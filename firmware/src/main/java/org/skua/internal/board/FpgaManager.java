package org.skua.internal.board;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The kernel's FPGA manager, which loads the fabric and knows whether one is loaded. One thread at a time may call it. */
final class FpgaManager implements Closeable {
    private static final byte[] OPERATING = "operating".getBytes(StandardCharsets.US_ASCII);

    /**
     * A design must have been in place for this long before Skua replaces it. After a load, the vendor's scripts apply
     * an overlay and read the design, which takes about a second.
     */
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final long LONGEST_WAIT_NANOS = TimeUnit.SECONDS.toNanos(8);

    /**
     * Where a bitstream is put for the kernel, which reads only from under /lib/firmware. The folder belongs to the
     * service's user.
     */
    private static final String STAGED_NAME = "skua/loading.bit.bin";

    private final Path folder;
    private final Path staged;
    private final RandomAccessFile stateFile;
    private final byte[] stateStart = new byte[OPERATING.length];

    private FpgaManager(Path folder, Path staged) throws IOException {
        stateFile = new RandomAccessFile(folder.resolve("state").toFile(), "r");
        this.folder = folder;
        this.staged = staged;
    }

    static FpgaManager find(Path root) throws IOException {
        List<Path> managers = Sysfs.list(root.resolve("sys/class/fpga_manager"), "fpga\\d+");
        if (managers.isEmpty()) {
            throw new IOException("this kernel has no FPGA manager, so nothing says that the fabric is safe to touch."
                    + " Use a kernel with CONFIG_FPGA_MGR_ZYNQ_FPGA or CONFIG_FPGA_MGR_ZYNQMP_FPGA.");
        }
        return new FpgaManager(managers.get(0), root.resolve("lib/firmware").resolve(STAGED_NAME));
    }

    /** Whether some design is loaded, and no other is being loaded. It need not be ours. This allocates nothing. */
    boolean isOperating() throws IOException {
        stateFile.seek(0);
        return stateFile.read(stateStart) == OPERATING.length && Arrays.equals(stateStart, OPERATING);
    }

    /** Lets another program finish with the FPGA: waits until a design has been operating for a while, or gives up. */
    void awaitQuiet() throws IOException {
        long start = System.nanoTime();
        long quietSince = start;
        for (long now = start; now - quietSince < QUIET_NANOS && now - start < LONGEST_WAIT_NANOS; ) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            now = System.nanoTime();
            quietSince = isOperating() ? quietSince : now;
        }
    }

    void requireOperating() throws IOException {
        if (!isOperating()) {
            throw new IOException("the FPGA holds no design: its state is '" + state()
                    + "'. Set board.bitstream to Skua's bitstream.");
        }
    }

    /** Replaces the design. Nothing may be using the old one. */
    void load(Bitstream bitstream) throws IOException {
        if (!Files.exists(folder.resolve("firmware"))) {
            throw new IOException("this kernel cannot load a bitstream on request; only Xilinx's can. Have U-Boot load"
                    + " it (fpga loadb), and leave board.bitstream empty.");
        }
        stage(bitstream);
        try {
            // No flags: the bitstream is for the whole device, and is not encrypted.
            Sysfs.write(folder.resolve("flags"), "0");
            Sysfs.write(folder.resolve("firmware"), STAGED_NAME);
        } catch (AccessDeniedException problem) {
            throw new IOException("this user may not write " + problem.getFile() + ". " + Sysfs.GET_ACCESS, problem);
        } catch (IOException problem) {
            throw (IOException) refused(Sysfs.reason(problem)).initCause(problem);
        }
        if (!isOperating()) {
            throw refused("its state is '" + state() + "'");
        }
    }

    @Override
    public void close() throws IOException {
        stateFile.close();
    }

    private void stage(Bitstream bitstream) throws IOException {
        try {
            Files.createDirectories(staged.getParent());
            // Delete it and do not overwrite it, in case the bitstream is mapped from this very file.
            Files.deleteIfExists(staged);
            bitstream.writeTo(staged);
        } catch (IOException problem) {
            throw new IOException(
                    "cannot write " + staged + " for the kernel to load (" + Sysfs.reason(problem)
                            + "). Let this user write in that folder, and see that the disk has room.",
                    problem);
        }
    }

    private String state() throws IOException {
        return Sysfs.read(folder.resolve("state"));
    }

    private static IOException refused(String symptom) {
        return new IOException("the FPGA did not take the bitstream (" + symptom
                + "). See that it is whole and was built for this part; dmesg says more.");
    }
}
