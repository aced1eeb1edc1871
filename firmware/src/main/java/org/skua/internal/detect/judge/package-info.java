/**
 * The verdict on an event and its measurement, as pure functions of the sums that were pooled over its cells. Nothing
 * here knows of tracks or of the history.
 */
package org.skua.internal.detect.judge;
