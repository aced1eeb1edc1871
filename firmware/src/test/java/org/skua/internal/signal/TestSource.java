package org.skua.internal.signal;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.SplittableRandom;

/** Samples that are a function of their index, so that a test can work out any cell for itself. */
public class TestSource implements SampleSource {
    public static final long ENDLESS = Long.MAX_VALUE;
    public static final double RATE_HZ = 1e6;

    /** One value of a step: I of coarse channel 0 is 0, its Q is 1, and so on. */
    public interface Signal {
        double at(long step, int value);

        default Signal plus(Signal other) {
            return (step, value) -> at(step, value) + other.at(step, value);
        }

        default Signal times(double factor) {
            return (step, value) -> at(step, value) * factor;
        }

        default Signal rounded() {
            return (step, value) -> Math.rint(at(step, value));
        }

        default Signal replaced(long first, long count, double by) {
            return (step, value) -> step >= first && step < first + count ? by : at(step, value);
        }
    }

    private final SignalInfo info;
    private final Signal signal;
    private final long steps;
    private long position;
    private volatile boolean closed;

    public TestSource(SignalInfo info, long steps, Signal signal) {
        this.info = info;
        this.signal = signal;
        this.steps = steps;
    }

    public static SignalInfo info(boolean complex, int channels, double fullScale, double clipLevel) {
        return new SignalInfo(
                complex,
                channels,
                fullScale,
                clipLevel,
                OptionalDouble.of(RATE_HZ),
                OptionalDouble.empty(),
                Optional.empty(),
                OptionalLong.empty());
    }

    /** One stream with the range of a 14-bit converter. */
    public static SignalInfo adc(boolean complex) {
        return info(complex, 1, 8192, 8191);
    }

    public static Signal noise(double rms) {
        return (step, value) -> rms * new SplittableRandom(step * 4099 + value).nextGaussian();
    }

    public static Signal tone(double amplitude, double cyclesPerSample) {
        return (step, value) -> amplitude * Math.cos(2 * Math.PI * (cyclesPerSample * step - value % 2 / 4.0));
    }

    @Override
    public SignalInfo info() {
        return info;
    }

    @Override
    public int read(float[] into, int offset, int wanted) throws IOException {
        int count = (int) Math.min(wanted, steps - position);
        int at = offset;
        for (int n = 0; n < count; n++, position++) {
            for (int value = 0; value < info.valuesPerStep(); value++) {
                into[at++] = (float) signal.at(position, value);
            }
        }
        return count;
    }

    @Override
    public void close() {
        closed = true;
    }

    public boolean isClosed() {
        return closed;
    }
}
