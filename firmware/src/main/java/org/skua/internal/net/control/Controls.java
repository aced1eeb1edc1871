package org.skua.internal.net.control;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.skua.internal.product.Product;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;

/**
 * The running instrument, as its servers see it. Any thread may call it. The servers check a client's right, with the
 * {@link AccessPolicy}, before they call what changes anything. A method that throws {@link IOException} may take a few
 * seconds; the others return at once.
 */
public interface Controls {
    /** The settings in force. */
    Settings settings();

    /**
     * Checks a change as a whole, and hands it to the next frame border.
     *
     * @param changes the text of each new value, by key
     * @return the settings now in force
     * @throws InputException if it is refused, and then nothing has changed
     */
    Settings change(Map<String, String> changes) throws IOException;

    /** Keeps the live settings for later starts. */
    void save() throws IOException;

    /** Every sensor. The list is the same for the whole run. */
    List<Sensor> sensors();

    /** Starts or stops acquisition. Stopping gives out the last product. Asking twice does no harm. */
    void capture(boolean on) throws IOException;

    /** Gives the listener every product from now on. It is called on the acquisition thread, so it must never wait. */
    void subscribe(Consumer<Product> listener);

    /** One piece of what the archive holds after a product; empty at the end. */
    byte[] archivedAfter(long run, long sequence, long offset) throws IOException;

    /** Begins a clean stop of the process. */
    void halt();

    /**
     * Reads the settings again and tries them. Then it begins a clean stop, after which the instrument starts anew.
     *
     * @throws InputException if the instrument could not start with them, and then it runs on
     */
    void restart() throws IOException;
}
