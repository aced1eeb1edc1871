package org.skua.internal.host.cli;

import picocli.CommandLine.Command;

@Command(name = "receive", description = "Not built yet.")
final class ReceiveCommand {}
