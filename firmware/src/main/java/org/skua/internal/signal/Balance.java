package org.skua.internal.signal;

import java.util.List;

/**
 * The gains of two polarisations, across the band. The sum of their noise powers has the gamma shape 2 only where the
 * two are equally strong: at a ratio r it has 2 / (1 + δ²) with δ = (r − 1) / (r + 1), and SK reads 1 + δ². So each power
 * is weighted before they are added, in a way that leaves the mean of the sum as it was. Immutable.
 *
 * @param ratios the noise power of the second polarisation over that of the first, in equal parts of the whole band
 */
public record Balance(List<Double> ratios) {
    public static final Balance EVEN = new Balance(List.of(1.0));

    public Balance {
        ratios = List.copyOf(ratios);
    }

    /** What multiplies the power of polarisation 0 or 1, in one of so many equal channels of the band. */
    public double weight(int polarisation, int channel, int channels) {
        int first = (int) ((long) channel * ratios.size() / channels);
        int end = Math.max(first + 1, (int) ((channel + 1L) * ratios.size() / channels));
        double ratio = ratios.subList(first, end).stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
        return (1 + ratio) / 2 / (polarisation == 0 ? 1 : ratio);
    }
}
