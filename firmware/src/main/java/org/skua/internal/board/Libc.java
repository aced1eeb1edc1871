package org.skua.internal.board;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/**
 * The system calls that Java lacks, with constants that are the same for Linux on ARM and on x86. Any thread may call
 * them.
 *
 * <p>C's {@code long}, {@code size_t} and {@code off_t} have 4 bytes on a Zynq-7000 and 8 on a ZynqMP, so most are
 * {@link NativeLong} here. That type allocates, so the calls that are made for every interrupt take a {@link #word}
 * instead. They return an {@code int}, which is wide enough for their results.
 */
final class Libc {
    static final int O_RDWR = 2;
    static final int O_NOCTTY = 0x100;
    static final int O_CLOEXEC = 0x80000;
    static final int O_SYNC = 0x101000;
    static final int PROT_READ_WRITE = 3;
    static final int MAP_SHARED = 1;
    static final int LOCK_EXCLUSIVE_NOW = 2 | 4;
    static final int LOCK_UN = 8;
    static final short POLLIN = 1;
    static final short AF_UNIX = 1;
    static final int SOCK_DGRAM = 2;
    static final int MSG_DONTWAIT = 0x40;

    static final int EPERM = 1;
    static final int EINTR = 4;
    static final int EIO = 5;
    static final int EACCES = 13;

    static {
        Native.register(Platform.C_LIBRARY_NAME);
    }

    private Libc() {}

    /** A number as wide as a pointer. */
    static Pointer word(int value) {
        return Pointer.createConstant(value);
    }

    /** Whether {@link #mmap} failed: it gives −1, not null, and JNA does not extend its sign on 32 bits. */
    static boolean mapFailed(Pointer address) {
        return (int) Pointer.nativeValue(address) == -1;
    }

    static int errno() {
        return Native.getLastError();
    }

    static native String strerror(int errno);

    static native int getpagesize();

    static native int open(String path, int flags);

    static native int close(int descriptor);

    static native int flock(int descriptor, int operation);

    static native Pointer mmap(
            Pointer hint, NativeLong length, int protection, int flags, int descriptor, NativeLong offset);

    static native int munmap(Pointer address, NativeLong length);

    static native int poll(Pointer requests, Pointer countWord, int timeoutMillis);

    static native int read(int descriptor, Pointer buffer, Pointer lengthWord);

    static native int write(int descriptor, Pointer buffer, Pointer lengthWord);

    static native int socket(int domain, int type, int protocol);

    static native int sendto(
            int descriptor, byte[] message, NativeLong length, int flags, byte[] address, int addressLength);
}
