package org.skua.internal.host.cli;

import picocli.CommandLine.Command;

@Command(name = "ctl", description = "Not built yet.")
final class CtlCommand {}
