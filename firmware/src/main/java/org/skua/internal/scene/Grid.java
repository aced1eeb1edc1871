package org.skua.internal.scene;

import org.skua.internal.fabric.Window;

/**
 * The spectrometer that a scene is meant for, which gives its channels, spectra, cells and SNR their meaning.
 *
 * @param centerFrequencyHz the sky frequency of DC
 */
public record Grid(
        double sampleRateHz,
        double centerFrequencyHz,
        boolean complex,
        int fftSize,
        int accumulationLength,
        Window window) {

    /**
     * A longer window is modelled with this many points. Its response, measured in channels, is then right to a part in
     * 10^4.
     */
    private static final int WINDOW_POINTS = 256;

    public int channels() {
        return complex ? fftSize : fftSize / 2;
    }

    public double channelWidthHz() {
        return sampleRateHz / fftSize;
    }

    public double frequencyHz(double channel) {
        return centerFrequencyHz + cyclesPerSample(channel) * sampleRateHz;
    }

    double channelAt(double frequencyHz) {
        return (frequencyHz - centerFrequencyHz) / channelWidthHz() + dcChannel();
    }

    double cyclesPerSample(double channel) {
        return (channel - dcChannel()) / fftSize;
    }

    /**
     * The rms amplitude at which a signal has an SNR of 1 in its nearest channel, beside noise of rms 1 in each
     * component. It is the window's autocorrelation summed against the signal's, and so allows for scalloping and for
     * what falls into other channels.
     *
     * @param bandwidthChannels of a flat band; 0 for a tone
     */
    double amplitudeForUnitSnr(double channel, double bandwidthChannels) {
        int points = Math.min(fftSize, WINDOW_POINTS);
        double[] weights = new double[points];
        for (int n = 0; n < points; n++) {
            weights[n] = window.weight(n, points);
        }
        double offset = channel - Math.round(channel);
        double band = Math.min(bandwidthChannels, points);
        double gain = 1;
        double noise = correlation(weights, 0);
        for (int lag = 1; lag < points; lag++) {
            double signal = sinc(band * lag / points) * StrictMath.cos(2 * Math.PI * offset * lag / points);
            gain += 2 * signal * correlation(weights, lag) / noise;
        }
        // A band wider than `points` channels already holds the window's whole response. Widening it further only
        // spreads its power more thinly.
        gain *= (double) fftSize / points * (bandwidthChannels > band ? band / bandwidthChannels : 1);
        // Complex noise has two components; a real signal puts only a quarter of A² at its positive frequency.
        return Math.sqrt((complex ? 2 : 4) / gain);
    }

    /** sin(πx)/(πx). */
    static double sinc(double x) {
        return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
    }

    private int dcChannel() {
        return complex ? fftSize / 2 : 0;
    }

    private static double correlation(double[] weights, int lag) {
        double sum = 0;
        for (int n = lag; n < weights.length; n++) {
            sum += weights[n] * weights[n - lag];
        }
        return sum;
    }
}
