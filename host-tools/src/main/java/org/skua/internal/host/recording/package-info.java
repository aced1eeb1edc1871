/**
 * Internal. Opens the files that radio people have; {@link org.skua.internal.host.recording.Recordings} is the way in.
 *
 * <p>The reader of a sample format only parses headers. It says how numbers are stored ({@code Encoding}), in what order
 * ({@code Layout}) and where ({@code Runs}), and one {@code RunSource} turns that into samples. The files of a
 * {@code Sequence}, the two streams of a {@code Pair} and an {@code Excerpt} wrap it, in that order. A recording, and all that
 * stands behind it, is read by one thread at a time.
 */
package org.skua.internal.host.recording;
