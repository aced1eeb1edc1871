package org.skua.internal.host.cli;

import picocli.CommandLine.Command;

@Command(name = "selftest", description = "Not built yet.")
final class SelftestCommand {}
