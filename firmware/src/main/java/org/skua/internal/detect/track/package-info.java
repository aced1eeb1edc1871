/**
 * The third stage: makes a track of everything that the search finds, follows it through time to its end, and keeps the
 * map of which track holds each cell.
 */
package org.skua.internal.detect.track;
