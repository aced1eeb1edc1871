package org.skua.internal.host.cli;

import picocli.CommandLine.Command;

@Command(name = "simulate", description = "Not built yet.")
final class SimulateCommand {}
