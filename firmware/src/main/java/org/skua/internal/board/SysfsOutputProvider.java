package org.skua.internal.board;

import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.plugin.linuxfs.internal.LinuxGpio;
import com.pi4j.plugin.linuxfs.provider.gpio.digital.LinuxFsDigitalOutput;
import com.pi4j.plugin.linuxfs.provider.gpio.digital.LinuxFsDigitalOutputProviderImpl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Pi4J's sysfs outputs, mended for a Zynq and for a user who is not root. Pi4J's context calls it. */
final class SysfsOutputProvider extends LinuxFsDigitalOutputProviderImpl {
    private static final int UDEV_MILLIS = 3000;

    private final Path folder;

    SysfsOutputProvider(Path folder) {
        super(folder.toString());
        this.folder = folder;
    }

    /** The output is left out of Pi4J's registry, which would refuse a second claim of a line after a failure. */
    @Override
    public DigitalOutput create(DigitalOutputConfig config) {
        DigitalOutput output = new LinuxFsDigitalOutput(new OutputLine(folder, config.address()), this, config);
        output.initialize(context);
        return output;
    }

    private static final class OutputLine extends LinuxGpio {
        OutputLine(Path folder, int number) {
            super(folder.toString(), number);
        }

        /** Pi4J would ask for interrupts on both edges of an output, which Linux refuses. */
        @Override
        public boolean isInterruptSupported() {
            return false;
        }

        /** Exports the line, and waits for udev to give its new files to this user. Until then they belong to root. */
        @Override
        public void export() throws IOException {
            super.export();
            for (int waited = 0; waited < UDEV_MILLIS && !(writable("direction") && writable("value")); waited++) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
            }
        }

        private boolean writable(String attribute) {
            return Files.isWritable(Path.of(pinPath, attribute));
        }
    }
}
