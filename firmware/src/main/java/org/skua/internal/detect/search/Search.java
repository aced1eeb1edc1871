package org.skua.internal.detect.search;

import java.util.function.Consumer;
import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Taken;

/**
 * Runs all the searches. Each passes what it finds to one consumer, which must mark those cells as {@link Taken} before
 * it returns, so that nothing is found twice.
 */
public final class Search {
    /** The most boxes that are added beside one faint track: enough for both ends and both sides. */
    private static final int MOST_GROWTHS = 4;

    private final History history;
    private final Consumer<Find> found;
    private final Steadiness steadiness;
    private final BoxTest test;
    private final NarrowSearch narrow;
    private final WideSearch wide;
    private final StandingSearch standing;
    private final Growth growth;

    public Search(History history, Background background, Taken taken, Consumer<Find> found) {
        this.history = history;
        this.found = found;
        Channels channels = history.channels();
        Pyramid pyramid = new Pyramid(channels.count);
        Scatter scatter = new Scatter(channels, pyramid, taken);
        steadiness = new Steadiness(history, background, taken);
        test = new BoxTest(channels, background, taken, scatter);
        narrow = new NarrowSearch(history, background, taken, test, found);
        wide = new WideSearch(history, background, taken, pyramid, scatter, test, found);
        standing = new StandingSearch(history, steadiness, new Bump(channels, background, taken), found);
        growth = new Growth(test);
    }

    public Steadiness steadiness() {
        return steadiness;
    }

    /**
     * Looks at the first frames as a whole, for signals that are on throughout them. The caller must then search those
     * frames one by one.
     */
    public void start() {
        standing.start();
        for (long cell = history.oldest(); cell <= history.newest(); cell++) {
            wide.learnScatter(cell);
        }
    }

    /** Searches the single channels of a frame. Frames come in order. */
    public void narrow(long cell) {
        narrow.search(cell);
    }

    /**
     * Searches a frame for wide and for standing signals. Frames come in order, well behind those of {@link #narrow}.
     */
    public void wide(long cell) {
        wide.search(cell);
        standing.search(cell);
    }

    /** Searches all the history in a channel that had no background until now. */
    public void searchAgain(int channel) {
        standing.start(channel);
        for (long cell = history.oldest(); cell <= history.newest(); cell++) {
            narrow.searchAgain(channel, cell);
        }
    }

    /**
     * Looks beside a faint track for more of the same transient, up to {@code lastCell}, which the wide search must
     * have seen.
     *
     * @param amongMany whether the track lies at the rim of a bright signal, among many other faint tracks, which calls
     *     for a stricter threshold
     */
    public void beside(Area track, long lastCell, boolean amongMany) {
        Area bounds = new Area(0, history.channels().count - 1, history.oldest(), lastCell);
        for (int i = 0; i < MOST_GROWTHS; i++) {
            Area box = growth.beside(track, bounds, amongMany);
            if (box == null) {
                return;
            }
            found.accept(new Find.Power(test.trim(box, box), true, true));
        }
    }
}
