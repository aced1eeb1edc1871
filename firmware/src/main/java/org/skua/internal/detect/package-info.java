/**
 * The stages of the detector, one package each, and the {@link org.skua.internal.detect.Stages} that runs them in
 * order. docs/method.md describes the method. One thread at a time may call any part of a detector.
 *
 * <p>All the stages use these words. A <em>cell</em> is one channel summed over M spectra, and a <em>frame</em> is one
 * cell of every channel. "Cell" is also the unit of time, so a variable named {@code cell} is the number of a frame. A
 * cell's <em>excess</em> is its power divided by the background's, minus 1: it is near 0 on noise, and is the SNR of a
 * signal that fills the cell. A <em>box</em> is a rectangle of cells in time and frequency. A <em>track</em> is a box
 * that is followed forward in time, and a <em>group</em> is all the tracks of one transient, which is reported as an
 * <em>event</em>. A <em>band group</em> is something else: a range of adjacent channels that has a band sum, from which
 * comes the statistic V. A <em>standing</em> signal is one whose power is already part of the background, for example
 * because it was on from the first frame.
 */
package org.skua.internal.detect;
