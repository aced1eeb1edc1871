package org.skua.internal.host.recording;

import java.util.Optional;
import java.util.OptionalDouble;
import org.skua.internal.support.InputException;

/**
 * What the user says of a recording. It overrides what the file says.
 *
 * @param stream the polarisation, SigMF or WAV channel, or VDIF thread, counted from 0
 */
public record ReadOptions(
        Optional<String> format, OptionalDouble sampleRateHz, OptionalDouble centerFrequencyHz, int stream) {

    /** Takes everything from the file. */
    public static final ReadOptions NONE =
            new ReadOptions(Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty(), 0);

    public ReadOptions {
        if (sampleRateHz.isPresent() && !Findings.isRate(sampleRateHz.getAsDouble())) {
            throw new InputException("the sample rate must be from 0.001 to 1e12 samples a second, not "
                    + sampleRateHz.getAsDouble() + ". Give one like --sample-rate 2.4M.");
        }
        if (centerFrequencyHz.isPresent() && !Findings.isFrequency(centerFrequencyHz.getAsDouble())) {
            throw new InputException("the centre frequency must be within 1e15 Hz of 0, not "
                    + centerFrequencyHz.getAsDouble() + ". Give one like --center-frequency 1420.4M.");
        }
        if (stream < 0) {
            throw new InputException("there is no stream " + stream + ". Streams count from --stream 0.");
        }
    }
}
