/**
 * Internal. Opens the files that radio people have; {@link org.skua.internal.host.recording.Recordings} is the way in.
 *
 * <p>Three words recur. A <i>stream</i> is what {@code --stream} chooses: a polarisation, a WAV channel or a VDIF
 * thread. A <i>step</i> is one instant of a stream, with a sample for each of its channels. A <i>value</i> is one
 * number, so a complex sample has two. Each reader <i>offers</i> what it learns to the {@code Findings}, which keep the
 * first offer, so that an option overrules a header, and a header the file's name.
 *
 * <p>A reader only parses headers. It says how numbers are stored ({@code Encoding}), in what order ({@code Layout})
 * and where ({@code Runs}), and one {@code RunSource} turns that into samples. The files of a {@code Sequence}, the two
 * streams of a {@code Pair} and an {@code Excerpt} wrap it, in that order. A recording, and all that stands behind it,
 * is read by one thread at a time.
 */
package org.skua.internal.host.recording;
