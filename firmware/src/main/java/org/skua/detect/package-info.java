/**
 * Public API. The streaming detector: give a {@link org.skua.detect.Detector} one {@link org.skua.detect.Frame} of
 * power sums at a time, and it gives back flags and events.
 */
package org.skua.detect;
