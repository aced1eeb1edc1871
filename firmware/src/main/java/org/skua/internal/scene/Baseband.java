package org.skua.internal.scene;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;

/**
 * The waveform of one burst, centred on DC, with a mean I² + Q² of 2. It has no envelope and no keying yet. One thread
 * at a time may call it.
 */
abstract class Baseband {
    /**
     * The audio that modulates an FM carrier is clipped at this many times its rms, where it gives the peak deviation.
     */
    private static final float CREST_FACTOR = 2.5f;

    /** The half-power bandwidth of the filter of GMSK, times the length of a symbol. It is that of GSM. */
    private static final double GMSK_BT = 0.3;

    /**
     * How many symbols one pulse spans. For FSK the number is odd, so that the first symbol starts at the onset, and
     * above 1, so that each symbol can run into the next.
     */
    private static final int FSK_SPAN_SYMBOLS = 3;

    private static final int GMSK_SPAN_SYMBOLS = 5;
    private static final int PSK_SPAN_SYMBOLS = 12;

    /** Writes the next samples of a real signal. */
    private interface Series {
        void fill(float[] into, int from, int to);
    }

    /** Writes the frequency of the next samples, in cycles a sample. */
    private interface Tuning {
        void fill(float[] into, int from, int to, long age);
    }

    /** Writes the next samples. Sample 0 of the block lies {@code age} samples after the onset. */
    abstract void fill(Block into, int from, int to, long age);

    static Baseband of(Emitter emitter, Grid grid, SplittableRandom random) {
        Modulation modulation = emitter.modulation();
        double bandwidth = modulation.bandwidthChannels() / grid.fftSize();
        double rate = modulation.rateChannels() / grid.fftSize();
        // Two random streams are split off whether the waveform needs them or not, so that the caller's later draws are
        // the same for every waveform.
        SplittableRandom first = random.split();
        SplittableRandom second = random.split();
        return switch (modulation.waveform()) {
            case TONE -> new Components(Baseband::ones, Baseband::ones);
            case NOISE, SPARKS ->
                emitter.fillsBand(grid)
                        ? new Components(white(first), white(second))
                        : new Components(new BandNoise(bandwidth, first)::fill, new BandNoise(bandwidth, second)::fill);
            case FM -> fm(bandwidth / 2 - rate, rate, first);
            case FSK -> fsk((bandwidth - rate) / 2, rate, modulation.levels(), first);
            case GMSK -> gmsk(rate, first);
            case PSK -> psk(rate, modulation.levels(), first.nextLong());
            case CHIRP -> chirp(bandwidth, Math.round(1 / rate), Math.round(1 / rate));
            case RADAR ->
                chirp(bandwidth, emitter.keying().on(), emitter.keying().period());
        };
    }

    private static Baseband fm(double deviation, double highestAudio, SplittableRandom random) {
        BandNoise programme = new BandNoise(2 * highestAudio, random);
        float scale = (float) deviation / CREST_FACTOR;
        return new Carrier((into, from, to, age) -> {
            programme.fill(into, from, to);
            for (int k = from; k < to; k++) {
                into[k] = scale * Math.max(-CREST_FACTOR, Math.min(CREST_FACTOR, into[k]));
            }
        });
    }

    private static Baseband fsk(double deviation, double rate, int levels, SplittableRandom random) {
        SymbolTrain train = new SymbolTrain(
                () -> deviation * (2.0 * random.nextInt(levels) / (levels - 1) - 1),
                rate,
                t -> t >= -0.5 && t < 0.5 ? 1 : 0,
                FSK_SPAN_SYMBOLS);
        return new Carrier((into, from, to, age) -> train.fill(into, from, to));
    }

    /** Each symbol turns the phase by a quarter of a cycle. Its pulse is a rectangle smoothed by a Gaussian curve. */
    private static Baseband gmsk(double rate, SplittableRandom random) {
        double steepness = Math.PI * GMSK_BT * Math.sqrt(2 / StrictMath.log(2));
        SymbolTrain train = new SymbolTrain(
                () -> random.nextBoolean() ? rate / 4 : -rate / 4,
                rate,
                t -> Erf.erf(steepness * (t - 0.5), steepness * (t + 0.5)) / 2,
                GMSK_SPAN_SYMBOLS);
        return new Carrier((into, from, to, age) -> train.fill(into, from, to));
    }

    /** I and Q draw the same symbols, each from its own copy of one stream. */
    private static Baseband psk(double rate, int levels, long seed) {
        return new Components(
                pskComponent(rate, levels, seed, StrictMath::cos), pskComponent(rate, levels, seed, StrictMath::sin));
    }

    private static Series pskComponent(double rate, int levels, long seed, DoubleUnaryOperator projection) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] values = new double[levels];
        Arrays.setAll(values, level -> Math.sqrt(2) * projection.applyAsDouble(2 * Math.PI * level / levels));
        return new SymbolTrain(() -> values[random.nextInt(levels)], rate, Baseband::rootRaisedCosine, PSK_SPAN_SYMBOLS)
                ::fill;
    }

    /**
     * A root-raised-cosine pulse of unit energy. The formula is 0 / 0 at t = ±1/(4β), but no knot of a {@link
     * SymbolTrain} falls there.
     */
    private static double rootRaisedCosine(double t) {
        double beta = Modulation.ROLL_OFF;
        double rolled = 4 * beta * t;
        return ((1 - beta) * Grid.sinc((1 - beta) * t) + 4 * beta / Math.PI * StrictMath.cos(Math.PI * (1 + beta) * t))
                / (1 - rolled * rolled);
    }

    /**
     * A chirp that crosses the band in the first {@code riseSamples} of each period, and waits at the top for the rest.
     */
    private static Baseband chirp(double bandwidth, long riseSamples, long periodSamples) {
        double slope = bandwidth / riseSamples;
        return new Carrier((into, from, to, age) -> {
            long inPeriod = (age + from) % periodSamples;
            for (int k = from; k < to; k++) {
                into[k] = (float) (slope * Math.min(inPeriod + 0.5, (double) riseSamples) - bandwidth / 2);
                inPeriod = inPeriod + 1 == periodSamples ? 0 : inPeriod + 1;
            }
        });
    }

    private static void ones(float[] into, int from, int to) {
        Arrays.fill(into, from, to, 1);
    }

    private static Series white(SplittableRandom random) {
        WhiteNoise noise = new WhiteNoise(random);
        return (into, from, to) -> noise.fill(into, 0, Block.SAMPLES);
    }

    /** A waveform whose I and Q are made apart. */
    private static final class Components extends Baseband {
        private final Series inPhase;
        private final Series quadrature;

        Components(Series inPhase, Series quadrature) {
            this.inPhase = inPhase;
            this.quadrature = quadrature;
        }

        @Override
        void fill(Block into, int from, int to, long age) {
            inPhase.fill(into.i, from, to);
            quadrature.fill(into.q, from, to);
        }
    }

    /** A waveform of constant envelope, of which only the frequency changes. */
    private static final class Carrier extends Baseband {
        private final Tuning tuning;
        private final Oscillator oscillator = new Oscillator();
        private final float[] cyclesPerSample = new float[Block.SAMPLES];

        Carrier(Tuning tuning) {
            this.tuning = tuning;
        }

        @Override
        void fill(Block into, int from, int to, long age) {
            tuning.fill(cyclesPerSample, from, to, age);
            ones(into.i, from, to);
            ones(into.q, from, to);
            oscillator.shift(into, cyclesPerSample, from, to);
        }
    }
}
