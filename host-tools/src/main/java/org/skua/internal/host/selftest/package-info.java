/** Internal. What {@code skua selftest} checks: a fabric's sums, its recovery from faults, and this CPU's headroom. */
package org.skua.internal.host.selftest;
