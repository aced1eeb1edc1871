package org.skua.internal.detect.group;

import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.track.Tracks;

/** What the grouping stage reads from the stages before it: the frames, their background, and the map of tracks. */
record Sky(History history, Background background, Tracks tracks) {
    Channels channels() {
        return history.channels();
    }
}
