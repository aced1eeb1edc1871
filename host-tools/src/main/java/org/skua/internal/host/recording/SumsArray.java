package org.skua.internal.host.recording;

import java.util.Locale;
import org.skua.detect.Frame;
import org.skua.statistics.BandGroups;

/** The arrays of an {@code .npz} that hold sums. Each has a row for each cell. */
enum SumsArray {
    S1(1),
    S2(2),
    S3(3),
    /** The band sums. */
    B2(2);

    private final int order;

    SumsArray(int order) {
        this.order = order;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isOptional() {
        return this == S3 || this == B2;
    }

    /** The power of P by which it scales. */
    int order() {
        return order;
    }

    /** What one column stands for. */
    String column() {
        return this == B2 ? "group" : "channel";
    }

    int columns(int channels) {
        return this == B2 ? BandGroups.of(channels).count() : channels;
    }

    /** Where a row goes; empty if the frame does not take it. */
    float[] in(Frame frame) {
        return switch (this) {
            case S1 -> frame.s1();
            case S2 -> frame.s2();
            case S3 -> frame.s3();
            case B2 -> frame.bandSums();
        };
    }
}
