package org.skua.internal.host.output;

import java.time.Duration;
import org.skua.detect.Event;

/**
 * An event on a uniform time axis. Its UTC is its time on that axis plus the correction.
 *
 * @param correction how far the clock that dated the event was ahead of the axis
 */
public record DatedEvent(Event event, Duration correction) {}
