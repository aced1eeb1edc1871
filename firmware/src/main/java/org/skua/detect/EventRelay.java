package org.skua.detect;

import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.group.Finding;
import org.skua.internal.detect.judge.Extent;

/** Gives what the stages find to a user's listener, in the public types, which the stages do not know. */
record EventRelay(DetectorListener listener) implements Finding.Listener {
    @Override
    public void counted(Finding finding) {
        listener.counted(toEvent(finding));
    }

    @Override
    public void closed(Finding finding) {
        listener.closed(toEvent(finding));
    }

    private static Event toEvent(Finding finding) {
        Area bounds = finding.bounds();
        Extent extent = finding.extent();
        return new Event(
                finding.id(),
                EventClass.valueOf(finding.verdict().kind().name()),
                finding.peak(),
                bounds.firstChannel(),
                bounds.lastChannel(),
                bounds.firstCell(),
                bounds.lastCell(),
                extent.startSpectrum(),
                extent.durationSpectra(),
                extent.durationSigma(),
                extent.snr(),
                extent.snrSigma(),
                finding.verdict().evidence(),
                finding.ongoing(),
                Event.Basis.valueOf(finding.verdict().basis().name()),
                finding.drift(),
                finding.outline().stream()
                        .map(box ->
                                new Event.Box(box.firstCell(), box.lastCell(), box.firstChannel(), box.lastChannel()))
                        .toList());
    }
}
