package org.skua.internal.detect.group;

import java.util.List;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.judge.Extent;
import org.skua.internal.detect.judge.Verdict;

/**
 * What is known of an event so far. The detector makes the public {@code Event} from it.
 *
 * @param drift in channels a spectrum
 */
public record Finding(
        long id,
        Verdict verdict,
        int peak,
        Area bounds,
        Extent extent,
        boolean ongoing,
        double drift,
        List<Area> outline) {

    /** Takes the findings. Each event is counted once, and then closed once. */
    public interface Listener {
        void counted(Finding finding);

        void closed(Finding finding);
    }
}
