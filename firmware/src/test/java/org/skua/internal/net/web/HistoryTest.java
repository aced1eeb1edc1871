package org.skua.internal.net.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private static final int ALL = Integer.MAX_VALUE;

    private final History history = new History();
    private History.Cursor cursor = history.resume("");

    @Test
    void whatIsNewComesBeforeTheRestOfThePast() throws InterruptedException {
        add(4, 1, 10);
        cursor = history.resume("");
        assertThat(read(2)).containsExactly(3L, 2L);
        add(2, 1, 10);
        assertThat(read(ALL)).containsExactly(4L, 5L, 1L, 0L);
    }

    @Test
    void aBookmarkResumesWithNoStripTwiceOrMissed() throws InterruptedException {
        add(3, 1, 10);
        cursor = history.resume("");
        read(2);
        add(1, 1, 10);
        cursor = history.resume(history.bookmarkOf(cursor));
        assertThat(read(ALL)).containsExactly(3L, 0L);
    }

    @Test
    void aBookmarkOfAnotherRunOrOfTheFutureStartsAfresh() throws InterruptedException {
        add(2, 1, 10);
        for (String bookmark : List.of(
                new History().bookmarkOf(new History.Cursor(0, 2)), history.bookmarkOf(new History.Cursor(0, 9)))) {
            cursor = history.resume(bookmark);
            assertThat(read(ALL)).containsExactly(1L, 0L);
        }
    }

    @Test
    void aViewerThatFallsBehindSkipsWhatIsTooOld() throws InterruptedException {
        add(10, History.MAX_SECONDS / 2, 10);
        assertThat(read(ALL)).containsExactly(7L, 8L, 9L);
    }

    @Test
    void itsBytesAreBounded() throws InterruptedException {
        add(10, 1, History.MAX_BYTES / 4);
        assertThat(read(ALL)).containsExactly(6L, 7L, 8L, 9L);
    }

    private void add(int strips, double seconds, int bytes) {
        for (int i = 0; i < strips; i++) {
            history.add(seconds * (history.nextId() + 1), new byte[bytes], Optional.empty());
        }
    }

    private List<Long> read(int most) throws InterruptedException {
        List<Long> ids = new ArrayList<>();
        for (var next = history.next(cursor, 0);
                next.isPresent() && ids.size() < most;
                next = history.next(cursor, 0)) {
            ids.add(next.get().id());
            cursor = cursor.including(next.get());
        }
        return ids;
    }
}
