package org.skua.internal.fabric.sim;

import java.util.Arrays;
import java.util.Optional;
import org.skua.internal.fabric.Capabilities;
import org.skua.internal.fabric.Contract;
import org.skua.internal.fabric.Contract.Mode;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.Fields;
import org.skua.internal.fabric.FrameLayout;
import org.skua.internal.fabric.TestSignal;
import org.skua.internal.fabric.Window;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.support.InputException;

/** What the {@code sim} fabric can do, and the check of a commit against that. Any thread may call it. */
final class StagedSettings {
    private static final int MIN_PLAIN_FFT_LOG2 = 4;

    private StagedSettings() {}

    static Capabilities capabilities(SignalInfo info) {
        boolean plain = info.channels() == 1;
        int windows = Arrays.stream(Window.values())
                .mapToInt(window -> 1 << window.code())
                .sum();
        int word = Contract.Capabilities.S3
                | Contract.Capabilities.BAND_SUMS
                | Contract.Capabilities.REMOVE_MEAN
                | (info.complex() ? Contract.Capabilities.COMPLEX : Contract.Capabilities.REAL)
                | Fields.of(
                        Contract.Capabilities.TEST_SOURCE, plain && info.pair().isEmpty())
                | Fields.of(Contract.Capabilities.WINDOWS, windows)
                | Fields.of(Contract.Capabilities.MIN_FFT_LOG2, plain ? MIN_PLAIN_FFT_LOG2 : 0)
                | Fields.of(
                        Contract.Capabilities.MAX_FFT_LOG2, Integer.numberOfTrailingZeros(FabricSettings.MAX_FFT_SIZE));
        return new Capabilities(word, FabricSettings.MAX_ACCUMULATION, info.channels());
    }

    /** The settings that the registers hold, or nothing if they are to be refused. */
    static Optional<FabricSettings> decode(RegisterFile registers, Capabilities capabilities) {
        int mode = registers.get(Register.MODE);
        int fftLog2 = registers.get(Register.FFT_LOG2);
        Optional<Window> window = Arrays.stream(Window.values())
                .filter(candidate -> candidate.code() == Fields.get(mode, Mode.WINDOW))
                .findAny();
        if (window.isEmpty() || fftLog2 < 0 || fftLog2 >= Integer.SIZE) {
            return Optional.empty();
        }
        try {
            TestSignal signal = new TestSignal(
                    registers.get(Register.TONE_STEP),
                    registers.get(Register.TONE_AMPLITUDE),
                    registers.get(Register.NOISE_RMS));
            FabricSettings settings = new FabricSettings(
                    1 << fftLog2,
                    registers.get(Register.ACCUMULATION),
                    Fields.isSet(mode, Mode.COMPLEX),
                    window.get(),
                    registers.get(Register.GAP),
                    Fields.isSet(mode, Mode.S3),
                    Fields.isSet(mode, Mode.BAND_SUMS),
                    Fields.isSet(mode, Mode.REMOVE_MEAN),
                    FabricSettings.DEFAULT_CLIP_FRACTION,
                    Fields.isSet(mode, Mode.TEST_SOURCE) ? Optional.of(signal) : Optional.empty(),
                    false);
            capabilities.grant(settings);
            int frameBytes =
                    FrameLayout.of(settings, capabilities.coarseChannels()).bytes();
            return frameBytes <= registers.get(Register.SLOT_BYTES) ? Optional.of(settings) : Optional.empty();
        } catch (InputException | IllegalArgumentException outOfRange) {
            return Optional.empty();
        }
    }
}
