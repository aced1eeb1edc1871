package org.skua.internal.board;

import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.io.Closeable;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/**
 * An open UIO device, locked so that no other process can use it. It is mapped through libc, because {@code
 * FileChannel.map} takes a character device for an empty file and tries to extend it. One thread at a time may call it.
 */
final class UioDevice implements Closeable {
    private static final Cleaner UNMAPPER = Cleaner.create();
    private static final Pointer ONE_REQUEST = Libc.word(1);
    private static final Pointer FOUR_BYTES = Libc.word(Integer.BYTES);
    private static final int CLOSED = -1;

    private final Path path;
    private final Memory unmask = new Memory(Integer.BYTES);
    private final Memory interruptCount = new Memory(Integer.BYTES);

    /** {@code struct pollfd { int fd; short events; short revents; }}. */
    private final Memory pollRequest = new Memory(8);

    private int descriptor;

    private UioDevice(Path path, int descriptor) {
        this.path = path;
        this.descriptor = descriptor;
        unmask.setInt(0, 1);
        pollRequest.setInt(0, descriptor);
        pollRequest.setShort(4, Libc.POLLIN);
    }

    static UioDevice open(Path path) throws IOException {
        int descriptor;
        try {
            descriptor = Libc.open(path.toString(), Libc.O_RDWR | Libc.O_SYNC | Libc.O_NOCTTY | Libc.O_CLOEXEC);
        } catch (LinkageError problem) {
            throw new IOException(
                    "cannot load JNA's native library (" + problem.getMessage() + "). Name a folder that may be written"
                            + " and may hold programs: SKUA_JAVA_OPTS=-Djna.tmpdir=FOLDER.",
                    problem);
        }
        if (descriptor < 0) {
            int errno = Libc.errno();
            throw new IOException("cannot open " + path + " (" + Libc.strerror(errno) + "). "
                    + (errno == Libc.EACCES || errno == Libc.EPERM
                            ? Sysfs.GET_ACCESS
                            : "See that /dev is a devtmpfs, and that a container is given the device."));
        }
        if (Libc.flock(descriptor, Libc.LOCK_EXCLUSIVE_NOW) < 0) {
            Libc.close(descriptor);
            throw new IOException("another program is using " + path + ". Stop it first: systemctl stop skua.");
        }
        return new UioDevice(path, descriptor);
    }

    /**
     * Maps a region, uncached and little-endian, without touching it. It is unmapped when nothing refers to it any more
     * and not on {@link #close}, so that a late access cannot crash the process.
     */
    ByteBuffer map(UioNode.Region region) throws IOException {
        NativeLong length = new NativeLong(region.mappedBytes());
        // UIO takes the page number of the offset as the number of the region.
        NativeLong selector = new NativeLong((long) region.index() * Libc.getpagesize());
        Pointer address = Libc.mmap(Pointer.NULL, length, Libc.PROT_READ_WRITE, Libc.MAP_SHARED, descriptor, selector);
        if (Libc.mapFailed(address)) {
            throw new IOException("cannot map region " + region.index() + " of " + path + " ("
                    + Libc.strerror(Libc.errno()) + "). See that its reg entry in the device tree is whole pages,"
                    + " and that the ring is reserved with no-map.");
        }
        ByteBuffer memory = address.getByteBuffer(region.offset(), region.bytes());
        UNMAPPER.register(memory, () -> Libc.munmap(address, length));
        return memory.order(ByteOrder.LITTLE_ENDIAN);
    }

    /**
     * Unmasks the line, which the kernel masks at each interrupt, and waits for the next. It allocates nothing.
     *
     * @return false if the time ran out, or a signal came first
     */
    boolean awaitInterrupt(int timeoutMillis) throws IOException {
        if (Libc.write(descriptor, unmask, FOUR_BYTES) != Integer.BYTES) {
            throw interruptFailure();
        }
        int ready = Libc.poll(pollRequest, ONE_REQUEST, Math.max(0, timeoutMillis));
        if (ready == 0 || (ready < 0 && Libc.errno() == Libc.EINTR)) {
            return false;
        }
        if (ready < 0 || Libc.read(descriptor, interruptCount, FOUR_BYTES) != Integer.BYTES) {
            throw interruptFailure();
        }
        return true;
    }

    Path path() {
        return path;
    }

    boolean isOpen() {
        return descriptor != CLOSED;
    }

    @Override
    public void close() {
        if (isOpen()) {
            // The lock is released explicitly, since the mappings outlive the descriptor and would keep it.
            Libc.flock(descriptor, Libc.LOCK_UN);
            Libc.close(descriptor);
            descriptor = CLOSED;
        }
    }

    private IOException interruptFailure() {
        int errno = Libc.errno();
        return new IOException("cannot wait for an interrupt from " + path + " (" + Libc.strerror(errno) + "). "
                + (errno == Libc.EIO
                        ? "Give its node in the device tree an interrupt-parent and one interrupt."
                        : "See dmesg for what became of the device."));
    }
}
