package org.skua.internal.host.cli;

import picocli.CommandLine.Command;

@Command(name = "export", description = "Not built yet.")
final class ExportCommand {}
