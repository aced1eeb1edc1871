package org.skua.internal.host.cli;

import picocli.CommandLine.Command;

@Command(name = "info", description = "Not built yet.")
final class InfoCommand {}
