package org.skua.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.skua.statistics.BandGroups;

/**
 * A seeded sky of Gaussian emission seen through a Hann window, with S3 and band sums. Each bin of each spectrum is
 * drawn as a voltage, and the window is applied as its three taps in frequency, so it shares no formula with the
 * detector.
 */
public final class WindowedScene {
    /** The SNR of a burst, or the gain, at a time in cells and a channel. */
    public interface Glow {
        double at(double cell, int channel);
    }

    private record Burst(double start, double end, int firstChannel, int lastChannel, Glow snr) {}

    private final int cells;
    private final int channels;
    private final int m;
    private final SplittableRandom random;
    private final BandGroups groups;
    private final List<Burst> bursts = new ArrayList<>();
    private final double[] re;
    private final double[] im;
    private final double[] powerBefore;
    private final double[] variance;
    private final int[] groupStarts;
    private final int[] groupEnds;
    private Glow gain = (cell, channel) -> 1;
    private long litCells;

    public WindowedScene(int cells, int channels, int m, long seed) {
        this.cells = cells;
        this.channels = channels;
        this.m = m;
        random = new SplittableRandom(seed);
        groups = BandGroups.of(channels);
        re = new double[channels + 2];
        im = new double[channels + 2];
        powerBefore = new double[channels + 1];
        variance = new double[channels];
        groupStarts = new int[groups.count()];
        groupEnds = new int[groups.count()];
        Arrays.setAll(groupStarts, groups::firstChannel);
        Arrays.setAll(groupEnds, group -> groups.lastChannel(group) + 1);
    }

    /** Adds a burst that is dark outside a stretch of time and a range of channels. */
    WindowedScene add(double start, double end, int firstChannel, int lastChannel, Glow snr) {
        bursts.add(new Burst(start, end, Math.max(firstChannel, 0), Math.min(lastChannel, channels - 1), snr));
        return this;
    }

    public WindowedScene gain(Glow law) {
        gain = law;
        return this;
    }

    /** The cells so far in which emission added at least a twentieth to the power. */
    long litCells() {
        return litCells;
    }

    DetectorConfig.Builder config() {
        return DetectorConfig.builder(channels, m)
                .hasS3(true)
                .hasBandSums(true)
                .leakyChannels(true)
                .transform(channels, true);
    }

    List<Event> detect() {
        return detect(config -> config);
    }

    List<Event> detect(UnaryOperator<DetectorConfig.Builder> choices) {
        List<Event> events = new ArrayList<>();
        Detector detector = new Detector(choices.apply(config()).build(), new DetectorListener() {
            @Override
            public void closed(Event event) {
                events.add(event);
            }
        });
        Frame frame = new Frame(channels, true, true);
        for (int cell = 0; cell < cells; cell++) {
            draw(cell, frame);
            detector.accept(frame);
        }
        detector.finish();
        return events;
    }

    public void draw(int cell, Frame frame) {
        List<Burst> on = bursts.stream()
                .filter(burst -> burst.start < cell + 1 && burst.end > cell)
                .toList();
        double[] gains = new double[channels];
        Arrays.setAll(gains, c -> gain.at(cell, c));
        double[] expected = new double[channels];
        double[][] sums = new double[4][channels];
        for (int spectrum = 0; spectrum < m; spectrum++) {
            drawVoltages(on, cell + (spectrum + 0.5) / m);
            for (int c = 0; c < channels; c++) {
                double x = 2 * re[c + 1] - re[c] - re[c + 2];
                double y = 2 * im[c + 1] - im[c] - im[c + 2];
                double power = gains[c] * (x * x + y * y);
                expected[c] += variance[c] / m;
                sums[0][c] += power;
                sums[1][c] += power * power;
                sums[2][c] += power * power * power;
                powerBefore[c + 1] = powerBefore[c] + power;
            }
            for (int group = 0; group < groupStarts.length; group++) {
                double band = powerBefore[groupEnds[group]] - powerBefore[groupStarts[group]];
                sums[3][group] += band * band;
            }
        }
        float[][] planes = {frame.s1(), frame.s2(), frame.s3(), frame.bandSums()};
        for (int plane = 0; plane < planes.length; plane++) {
            for (int i = 0; i < planes[plane].length; i++) {
                planes[plane][i] = (float) sums[plane][i];
            }
        }
        litCells += Arrays.stream(expected).filter(power -> power >= 1.05).count();
    }

    private void drawVoltages(List<Burst> on, double time) {
        Arrays.fill(variance, 1);
        for (Burst burst : on) {
            for (int c = burst.firstChannel; c <= burst.lastChannel && time >= burst.start && time < burst.end; c++) {
                variance[c] += burst.snr.at(time, c);
            }
        }
        for (int c = 0; c < channels; c++) {
            double amplitude = Math.sqrt(variance[c]);
            re[c + 1] = amplitude * random.nextGaussian();
            im[c + 1] = amplitude * random.nextGaussian();
        }
        // The band of I/Q input is a circle.
        re[0] = re[channels];
        im[0] = im[channels];
        re[channels + 1] = re[1];
        im[channels + 1] = im[1];
    }
}
