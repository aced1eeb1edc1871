package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.skua.internal.signal.SignalInfo;

/** Reads the first of some samples early, so that they can be looked at, and then gives them out again with the rest. */
final class ReadAhead implements Samples {
    private static final int FIRST_VALUES = 1 << 18;

    private final Samples source;
    private SignalInfo info;
    private float[] lead = {};
    private int leadSteps;
    private int givenSteps;

    /** Reads up to {@code mostValues} ahead. If the samples end within them, their length is known from then on. */
    ReadAhead(Samples source, int mostValues) throws IOException {
        this.source = source;
        info = source.info();
        int values = info.valuesPerStep();
        int mostSteps = Math.max(1, mostValues / values);
        while (leadSteps < mostSteps) {
            int goal = Math.min(mostSteps, Math.max(4 * leadSteps, 1 + FIRST_VALUES / values));
            lead = Arrays.copyOf(lead, goal * values);
            leadSteps += source.read(lead, leadSteps * values, goal - leadSteps);
            if (leadSteps < goal) {
                info = info.over(info.start(), OptionalLong.of(leadSteps));
                break;
            }
        }
    }

    /** Measures the gains of the two polarisations that the samples hold. Call it before the first read. */
    void balance(Findings findings) {
        info = info.withPair(new PairSurvey(lead, leadSteps, info).balance(findings));
    }

    @Override
    public SignalInfo info() {
        return info;
    }

    @Override
    public int read(float[] into, int offset, int steps) throws IOException {
        int values = info.valuesPerStep();
        int held = Math.min(steps, leadSteps - givenSteps);
        if (held > 0) {
            System.arraycopy(lead, givenSteps * values, into, offset, held * values);
            givenSteps += held;
            lead = givenSteps == leadSteps ? new float[0] : lead;
        }
        return held + (held < steps ? source.read(into, offset + held * values, steps - held) : 0);
    }

    @Override
    public List<String> warnings() {
        return source.warnings();
    }

    @Override
    public OptionalDouble progress() {
        return source.progress();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
