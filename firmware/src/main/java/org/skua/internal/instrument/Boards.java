package org.skua.internal.instrument;

import java.io.IOException;
import java.util.Optional;
import org.skua.internal.board.Board;
import org.skua.internal.board.BoardConfig;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;

/** Opens the board that some settings describe. Any thread may call it. */
public final class Boards {
    private Boards() {}

    /** Opens the board, or returns empty if the settings ask for a simulated fabric. */
    public static Optional<Board> open(Settings settings) throws IOException {
        if (settings.get(Keys.FABRIC_KIND) != Keys.FabricKind.BOARD) {
            return Optional.empty();
        }
        return Optional.of(Board.open(new BoardConfig(
                Plan.signalOfBoard(settings).sampleRateHz().orElseThrow(),
                settings.get(Keys.UIO_NAME),
                settings.get(Keys.BITSTREAM),
                settings.get(Keys.GPIO_CHIP),
                settings.get(Keys.RUN_LED),
                settings.get(Keys.FAULT_LED),
                settings.get(Keys.ALARM_OUTPUT))));
    }
}
