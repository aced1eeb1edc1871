package org.skua.internal.host.selftest;

/**
 * One line of the report.
 *
 * @param finding what was measured, beside what was allowed
 */
public record Outcome(String check, boolean passed, String finding) {}
