package org.skua.detect;

/** What every part of one detector looks at: the configuration, the recent frames and the background. */
record Sky(DetectorConfig.Values config, Channels channels, History history, Baseline baseline, Loudest loudest) {
    static Sky of(DetectorConfig config) {
        Channels channels = new Channels(config);
        History history = new History(channels, config.hasS3(), config.hasBandSums());
        return new Sky(config.values(), channels, history, new Baseline(history, channels), new Loudest());
    }

    /** Spectra from the start of one cell to the start of the next. */
    double period() {
        return (double) config.accumulationLength() + config.gapSpectra();
    }

    /** Whether the gaps are so long that a transient hardly ever starts or ends inside a cell. */
    boolean cellsAreSnapshots() {
        return config.gapSpectra() >= 20L * config.accumulationLength();
    }

    /** The relative scatter of a channel's background from cell to cell. */
    double scatter(int channel) {
        return channels.law(channel).powerSigma * Math.sqrt(baseline.restlessness(channel));
    }

    /** The power of a cell above the background, in units of its scatter; NaN where it is unknown. */
    double sigmas(int channel, long cell) {
        return (baseline.power(channel, cell) - 1) / scatter(channel);
    }
}
