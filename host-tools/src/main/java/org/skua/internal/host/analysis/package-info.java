/**
 * Internal. Leads a recording through the detector, or an archive through its reader, into a folder of results.
 *
 * <p>{@code skua analyze} starts at {@code Analysis}, whose {@code Feed} gives the detector its frames.
 * {@code skua export} starts at {@code Export}, which cuts each {@code Run} of the firmware into stretches, and writes a
 * subfolder for each {@code Stretch}. Both end in {@code Results}, which drives the formats of the package
 * {@code output}.
 */
package org.skua.internal.host.analysis;
