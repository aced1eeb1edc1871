package org.skua.internal.fabric;

/**
 * Settings as they were committed.
 *
 * @param number counts the settings that the driver accepted, from 0
 * @param tag what the fabric writes in its frames. It changes at each start too, so that a frame left in the ring by an
 *     earlier run is never taken for a new one.
 */
record Generation(int number, int tag, FabricSettings settings, FrameLayout layout) {}
