package org.skua.internal.host.receive;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.skua.internal.settings.Endpoint;

/**
 * What a {@link Receiver} is asked to do.
 *
 * @param listen an address of this machine, or a multicast group
 * @param multicastInterface the name or an address of the interface to join on, or empty for the system's choice
 * @param quotaBytes for each instrument
 * @param fetchFrom the control ports of instruments that may be asked for what was missed
 * @param fetchThinned whether to fetch only the spectra that the stream would have carried
 * @param metrics where to serve them, if anywhere
 */
public record ReceiverOptions(
        Endpoint listen,
        String multicastInterface,
        Path out,
        long quotaBytes,
        int maxInstruments,
        List<Endpoint> fetchFrom,
        boolean fetchThinned,
        Optional<Endpoint> metrics) {}
