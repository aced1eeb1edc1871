/**
 * What every stage of the detector reads: its settings, the laws of noise in a channel and in a band, the frames that
 * are held back, and the map of the cells that tracks have taken. One thread at a time may call any part of a detector.
 */
package org.skua.internal.detect.cells;
