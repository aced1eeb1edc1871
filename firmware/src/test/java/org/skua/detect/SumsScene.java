package org.skua.detect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** A seeded sky drawn spectrum by spectrum, from voltages' own laws, sharing no formula with the detector. */
final class SumsScene {
    interface Gain {
        double at(int cell, int channel);
    }

    /** What a detector made of the scene. {@code countedAt} is the frame that was going in when each was counted. */
    record Result(List<byte[]> flags, List<Event> counted, List<Integer> countedAt, List<Event> events) {
        List<Event> in(int channel) {
            return events.stream().filter(event -> event.channel() == channel).toList();
        }

        /** The share of a channel's cells, from one up to another, that have a flag. */
        double share(byte flag, int channel, int from, int to) {
            return flags.subList(from, to).stream()
                            .filter(row -> row[channel] == flag)
                            .count()
                    / (double) (to - from);
        }

        double flaggedShare(int from, int to) {
            double clean = 0;
            for (int channel = 0; channel < flags.get(0).length; channel++) {
                clean += share(Flags.CLEAN, channel, from, to);
            }
            return 1 - clean / flags.get(0).length;
        }
    }

    private record Source(EventClass kind, double start, double length, DoubleUnaryOperator snr) {}

    private final int cells;
    private final int channels;
    private final int m;
    private final long seed;
    private final Map<Integer, List<Source>> sources = new HashMap<>();
    private Gain gain = (cell, channel) -> 1;
    private BiConsumer<Integer, Frame> damage = (cell, frame) -> {};
    private int gap;

    SumsScene(int cells, int channels, int m, long seed) {
        this.cells = cells;
        this.channels = channels;
        this.m = m;
        this.seed = seed;
    }

    SumsScene add(EventClass kind, int channel, double start, double spectra, double snr) {
        return add(kind, channel, start, spectra, t -> snr);
    }

    /** Adds a source whose SNR depends on the spectra since its start. */
    SumsScene add(EventClass kind, int channel, double start, double spectra, DoubleUnaryOperator snr) {
        sources.computeIfAbsent(channel, c -> new ArrayList<>()).add(new Source(kind, start, spectra, snr));
        return this;
    }

    SumsScene gain(Gain law) {
        gain = law;
        return this;
    }

    SumsScene damage(BiConsumer<Integer, Frame> change) {
        damage = change;
        return this;
    }

    SumsScene gap(int spectra) {
        gap = spectra;
        return this;
    }

    Result detect() {
        return detect(builder -> builder);
    }

    Result detect(UnaryOperator<DetectorConfig.Builder> choices) {
        DetectorConfig config = choices.apply(
                        DetectorConfig.builder(channels, m).gapSpectra(gap))
                .build();
        Result result = new Result(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        int[] now = {0};
        Detector detector = new Detector(config, new DetectorListener() {
            @Override
            public void flagged(long cell, Frame frame, byte[] flags) {
                result.flags.add(flags.clone());
            }

            @Override
            public void counted(Event event) {
                result.counted.add(event);
                result.countedAt.add(now[0]);
            }

            @Override
            public void closed(Event event) {
                result.events.add(event);
            }
        });
        SplittableRandom random = new SplittableRandom(seed);
        Frame frame = new Frame(channels, true);
        for (; now[0] < cells; now[0]++) {
            frame.setQuality(Frame.Quality.GOOD);
            frame.setPowerExponent(0);
            for (int channel = 0; channel < channels; channel++) {
                draw(frame, now[0], channel, config.shape(channel), random);
            }
            damage.accept(now[0], frame);
            detector.accept(frame);
        }
        detector.finish();
        return result;
    }

    private void draw(Frame frame, int cell, int channel, double shape, SplittableRandom random) {
        double first = (double) cell * (m + gap);
        List<Source> on = new ArrayList<>(sources.getOrDefault(channel, List.of()));
        on.removeIf(source -> source.start >= first + m || source.start + source.length <= first);
        double unit = gain.at(cell, channel) * 1e3 * (2 + Math.sin(channel));
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int i = 0; i < m; i++) {
            double p = unit
                    * (on.isEmpty() && shape == 1 ? random.nextExponential() : power(on, first + i, shape, random));
            s1 += p;
            s2 += p * p;
            s3 += p * p * p;
        }
        frame.s1()[channel] = (float) s1;
        frame.s2()[channel] = (float) s2;
        frame.s3()[channel] = (float) s3;
    }

    /** The mean square of 2·shape real voltages, each noise plus the carrier's amplitude. */
    private static double power(List<Source> on, double spectrum, double shape, SplittableRandom random) {
        double noise = 1;
        double carrier = 0;
        for (Source source : on) {
            double t = spectrum - source.start;
            double snr = t >= 0 && t < source.length ? source.snr.applyAsDouble(t) : 0;
            noise += source.kind == EventClass.GAUSSIAN ? snr : 0;
            carrier += source.kind == EventClass.COHERENT ? snr : 0;
        }
        double sum = 0;
        for (int i = 0; i < 2 * shape; i++) {
            double voltage = Math.sqrt(carrier) + Math.sqrt(noise) * random.nextGaussian();
            sum += voltage * voltage;
        }
        return sum / (2 * shape);
    }
}
