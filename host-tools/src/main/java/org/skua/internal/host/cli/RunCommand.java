package org.skua.internal.host.cli;

import picocli.CommandLine.Command;

@Command(name = "run", description = "Not built yet.")
final class RunCommand {}
