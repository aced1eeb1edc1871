/** The third stage: follows each find through time to its end, and keeps the map of which track holds each cell. */
package org.skua.internal.detect.track;
