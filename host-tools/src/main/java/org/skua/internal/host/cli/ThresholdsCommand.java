package org.skua.internal.host.cli;

import picocli.CommandLine.Command;

@Command(name = "thresholds", description = "Not built yet.")
final class ThresholdsCommand {}
