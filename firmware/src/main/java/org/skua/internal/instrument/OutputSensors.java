package org.skua.internal.instrument;

import static org.skua.internal.instrument.Health.faultCounter;
import static org.skua.internal.instrument.Sensors.fault;
import static org.skua.internal.net.control.Sensor.Type.FLOAT;
import static org.skua.internal.net.control.Sensor.Type.INTEGER;
import static org.skua.internal.net.control.Sensor.Type.STRING;
import static org.skua.internal.net.control.Sensor.counter;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.net.control.Sensor.Reading;
import org.skua.internal.net.control.Sensor.Status;
import org.skua.internal.product.archive.ArchiveStatus;
import org.skua.internal.product.archive.Holdings;

/** The declaration of the sensors of the stream and the archive. Names are promised for ever. */
final class OutputSensors {
    private OutputSensors() {}

    // spotless:off
    static List<Sensor> of(Outputs outputs) {
        return List.of(
                Sensor.of("stream-fault", STRING, "", "Why nothing can be sent, while that lasts",
                        () -> fault(outputs.isStreaming(), outputs.streamStatus().fault())),
                counter("stream-products-sent", "Products sent", () -> outputs.streamStatus().productsSent()),
                counter("stream-bytes-sent", "Bytes of SPEAD sent", () -> outputs.streamStatus().bytesSent()),
                faultCounter("stream-products-dropped", "Products that met a full queue or a send error",
                        () -> outputs.streamStatus().productsDropped()),
                counter("stream-send-errors", "Times that the system refused to send",
                        () -> outputs.streamStatus().sendErrors()),
                counter("stream-refusals", "Times that the destination answered that nobody listens",
                        () -> outputs.streamStatus().refusals()),
                Sensor.of("archive-fault", STRING, "", "Why nothing can be stored, while that lasts",
                        () -> fault(outputs.archiveStatus().isPresent(),
                                outputs.archiveStatus().flatMap(ArchiveStatus::fault))),
                counter("archive-products-stored", "Products stored",
                        () -> archived(outputs, ArchiveStatus::productsStored)),
                faultCounter("archive-products-lost", "Products that met a full queue or a fault of the disk",
                        () -> archived(outputs, ArchiveStatus::productsLost)),
                Sensor.of("archive-size", INTEGER, "B", "What the archive holds",
                        () -> Reading.nominal(archived(outputs, ArchiveStatus::storedBytes))),
                Sensor.of("archive-reach", FLOAT, "s", "How far back whole products go",
                        () -> seconds(outputs, Holdings::reachSeconds)),
                Sensor.of("archive-events-reach", FLOAT, "s", "How far back events and counters go",
                        () -> seconds(outputs, Holdings::eventsReachSeconds)),
                Sensor.of("archive-capacity", FLOAT, "s", "How long the quota or the disk lasts at the present rate",
                        () -> seconds(outputs, Holdings::capacitySeconds)),
                counter("archive-products-trimmed", "Old products cut down to their events and counters, to make room",
                        () -> archived(outputs, status -> status.holdings().productsTrimmed())),
                counter("archive-products-deleted", "Old products deleted, whole or trimmed, to make room",
                        () -> archived(outputs, status -> status.holdings().productsDeleted())),
                counter("archive-bytes-deleted", "Bytes freed by trimming and deleting",
                        () -> archived(outputs, status -> status.holdings().bytesDeleted())));
    }
    // spotless:on

    private static Reading seconds(Outputs outputs, ToDoubleFunction<Holdings> span) {
        return outputs.archiveStatus()
                .map(status -> span.applyAsDouble(status.holdings()))
                .map(seconds -> Double.isFinite(seconds) ? Reading.nominal(seconds) : new Reading(Status.UNKNOWN, 0.0))
                .orElse(new Reading(Status.INACTIVE, 0.0));
    }

    private static long archived(Outputs outputs, ToLongFunction<ArchiveStatus> count) {
        return outputs.archiveStatus().map(count::applyAsLong).orElse(0L);
    }
}
