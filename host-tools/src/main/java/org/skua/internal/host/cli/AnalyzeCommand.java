package org.skua.internal.host.cli;

import picocli.CommandLine.Command;

@Command(name = "analyze", description = "Not built yet.")
final class AnalyzeCommand {}
