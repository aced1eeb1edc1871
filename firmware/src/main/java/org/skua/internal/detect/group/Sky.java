package org.skua.internal.detect.group;

import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.track.Tracks;

/** What this stage reads of those before it. */
record Sky(History history, Background background, Tracks tracks) {
    Channels channels() {
        return history.channels();
    }
}
