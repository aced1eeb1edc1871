package org.skua.internal.net.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.skua.internal.product.Product;

/** The raw and clean spectra of a strip, which are means over its products, and its latest SK. One thread uses it. */
final class MeanSpectra {
    private static final class Mean {
        private final float[] values;
        private final int[] weights;

        Mean(int channels) {
            values = new float[channels];
            weights = new int[channels];
        }

        void add(int channel, float value, int weight) {
            if (weight > 0 && !Float.isNaN(value)) {
                weights[channel] += weight;
                values[channel] += (value - values[channel]) * ((float) weight / weights[channel]);
            }
        }

        double of(int channel) {
            return weights[channel] == 0 ? Double.NaN : values[channel];
        }
    }

    private final Bins bins;
    private final Mean raw;
    private final Mean clean;
    private Optional<Product> latest = Optional.empty();

    MeanSpectra(Bins bins) {
        this.bins = bins;
        raw = new Mean(bins.axes().channels());
        clean = new Mean(bins.axes().channels());
    }

    void add(Product product) {
        product.spectra().ifPresent(spectra -> {
            int usableCells = product.cells() - product.faults().lostFrames();
            for (int channel = 0; channel < product.channels(); channel++) {
                raw.add(channel, spectra.rawPower()[channel], usableCells);
                clean.add(channel, spectra.cleanPower()[channel], spectra.cleanWeight()[channel]);
            }
            latest = Optional.of(product);
        });
    }

    byte[] rawDecibels() {
        return bins.decibels(raw::of);
    }

    /** Empty if no product had spectra. */
    Optional<ObjectNode> toJson() {
        return latest.map(product -> bins.toJson()
                .put("raw", rawDecibels())
                .put("clean", bins.decibels(clean::of))
                .put("sk", bins.sk(product.spectra().orElseThrow().sk(), product.skLower(), product.skUpper()))
                .put("sk_lower", product.skLower())
                .put("sk_upper", product.skUpper()));
    }
}
