/**
 * Internal. The Parquet data sets {@code events} and {@code occupancy}, which outlive the archives that feed them.
 *
 * <p>A file holds one UTC day of one run of one instrument. An export merges what is new into a copy of the file, and
 * renames the copy over it. Each file tells by itself what it holds, so no state lies elsewhere that a kill could leave
 * out of step.
 */
package org.skua.internal.host.survey;
