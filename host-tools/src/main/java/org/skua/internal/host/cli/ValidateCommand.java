package org.skua.internal.host.cli;

import picocli.CommandLine.Command;

@Command(name = "validate", description = "Not built yet.")
final class ValidateCommand {}
