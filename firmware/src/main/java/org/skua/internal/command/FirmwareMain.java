package org.skua.internal.command;

import java.util.List;

/** The entry point of the firmware's jar. It offers {@code skua run} alone, and needs none of the host's libraries. */
public final class FirmwareMain {
    private FirmwareMain() {}

    public static void main(String[] args) {
        System.exit(Skua.commandLine(List.of(RunCommand.class)).execute(args));
    }
}
