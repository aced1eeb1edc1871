"""The files for other tools, read back by those tools."""

import json
from pathlib import Path

import numpy as np
import pytest
import sigmf
from harness import skua
from results import CELLS, CENTRE, COHERENT, GAUSSIAN, RATE, M, N, read_mask, read_table, synthetic_samples, write_sigmf

MJD = 60748.5
CELL_SECONDS = N * M / RATE


def test_sigpyproc_reads_the_cleaned_spectrum(analysed):
    readers = pytest.importorskip("sigpyproc.readers", reason="sigpyproc needs Python 3.12 or later")
    file = readers.FilReader(analysed / "clean.fil")
    header = file.header
    assert (header.nchans, header.nsamples, header.tstart) == (N, CELLS, MJD)
    assert header.tsamp == pytest.approx(CELL_SECONDS)
    assert header.foff == pytest.approx(-RATE / N / 1e6)
    assert header.fch1 == pytest.approx((CENTRE + RATE / 2 - RATE / N) / 1e6, abs=1e-9)

    clean = np.asarray(file.read_block(0, CELLS).data).T[:, ::-1]
    power = np.load(analysed / "s1.npy") / M
    kept = np.load(analysed / "flags.npy") <= 1
    np.testing.assert_allclose(clean[kept], power[kept], rtol=1e-6)
    assert clean[GAUSSIAN.cells, GAUSSIAN.channel].min() > 5 * np.median(power)
    np.testing.assert_allclose(clean[COHERENT.cells, COHERENT.channel], np.median(power), rtol=0.1)


def test_the_presto_mask_covers_the_carrier_and_nothing_else(analysed):
    mask = read_mask(analysed / "clean_rfifind.mask")
    assert (mask.mjd, mask.spectra, mask.masked.shape) == (MJD, 30, (7, N))
    assert mask.seconds == pytest.approx(30 * CELL_SECONDS)
    assert (mask.low_mhz, mask.width_mhz) == pytest.approx(((CENTRE - RATE / 2) / 1e6, RATE / N / 1e6), abs=1e-9)
    assert list(np.flatnonzero(mask.masked[:, COHERENT.channel])) == [4, 5]
    assert not np.delete(mask.masked, range(COHERENT.channel - 2, COHERENT.channel + 3), axis=1).any()


def test_the_mask_comes_with_the_statistics_of_the_filterbank(analysed):
    clean = np.frombuffer((analysed / "clean.fil").read_bytes().split(b"HEADER_END")[1], "<f4").reshape(CELLS, N)
    intervals = np.split(clean[:, ::-1], range(30, CELLS, 30))
    assert list(np.fromfile(analysed / "clean_rfifind.stats", "<i4", 3)) == [N, 7, 30]
    _, means, deviations = np.fromfile(analysed / "clean_rfifind.stats", "<f4", offset=20).reshape(3, 7, N)
    np.testing.assert_allclose(means, [interval.mean(0) for interval in intervals], rtol=1e-5)
    np.testing.assert_allclose(deviations, [interval.std(0) for interval in intervals], rtol=1e-3)

    lines = (analysed / "clean_rfifind.inf").read_text().splitlines()
    info = {line[:40].strip(): line[41:] for line in lines if line[40:41] == "="}
    assert float(info["Epoch of observation (MJD)"]) == MJD
    assert int(info["Number of bins in the time series"]) == CELLS


def test_sigmf_reads_the_events_as_annotations(analysed):
    recording = sigmf.fromfile(analysed / "events.sigmf-meta")
    recording.validate()
    assert recording.get_captures()[0]["core:frequency"] == CENTRE
    annotations = recording.get_annotations()
    assert [annotation["core:label"] for annotation in annotations] == ["gaussian", "coherent"]
    for burst, annotation in zip((GAUSSIAN, COHERENT), annotations, strict=True):
        assert annotation["core:sample_start"] == pytest.approx(burst.cells.start * M * N, abs=M * N)
        assert annotation["core:sample_count"] == pytest.approx(20 * M * N, rel=0.1)
        frequency = CENTRE + (burst.channel / N - 0.5) * RATE
        assert 0 < frequency - annotation["core:freq_lower_edge"] < 3 * RATE / N
        assert 0 < annotation["core:freq_upper_edge"] - frequency < 3 * RATE / N


def test_the_occupancy_table_sums_up_the_flags_and_the_events(analysed):
    rows = read_table(analysed / "occupancy.csv")
    column = {name: np.array([float(row[name]) for row in rows]) for name in rows[0]}
    flags, power = np.load(analysed / "flags.npy"), np.load(analysed / "s1.npy") / M
    expected = {
        "flagged_share": (flags > 0).mean(0),
        "gaussian_share": (flags == 1).mean(0),
        "coherent_share": (flags == 2).mean(0),
        "suspect_share": (flags == 3).mean(0),
        "removed_share": (flags > 1).mean(0),
        "gaussian_events": np.arange(N) == GAUSSIAN.channel,
        "coherent_events": np.arange(N) == COHERENT.channel,
        "raw_power": power.mean(0),
        "clean_power": power.mean(0, where=flags <= 1),
    }
    for name, values in expected.items():
        np.testing.assert_allclose(column[name], values, rtol=1e-5, err_msg=name)


def test_annotations_count_stored_samples_across_a_gap(tmp_path):
    cell = N * M
    meta = Path(write_sigmf(tmp_path / "gap", np.delete(synthetic_samples(), slice(20 * cell, 30 * cell))))
    document = json.loads(meta.read_text())
    document["captures"][0]["core:global_index"] = 0
    document["captures"].append({"core:sample_start": 20 * cell, "core:global_index": 30 * cell})
    meta.write_text(json.dumps(document))
    skua("analyze", meta, "--fft-size", N, "-M", M, "--out", tmp_path)

    assert (np.load(tmp_path / "flags.npy")[20:30] == 3).all()
    annotation = sigmf.fromfile(tmp_path / "events.sigmf-meta").get_annotations()[-1]
    assert annotation["core:sample_start"] == pytest.approx((COHERENT.cells.start - 10) * cell, abs=cell)


def test_the_filterbank_and_its_inf_tell_where_the_telescope_looked(tmp_path):
    readers = pytest.importorskip("sigpyproc.readers", reason="sigpyproc needs Python 3.12 or later")
    cards = "NBIT -32\nNDIM 2\nTSAMP 1\nSOURCE B1919 21\nTELESCOPE PKS\nRA 19:21:44.815\nDEC -00:30:02.25\n"
    (tmp_path / "x.dada").write_bytes(cards.encode().ljust(4096, b"\0") + synthetic_samples().tobytes())
    done = skua("analyze", tmp_path / "x.dada", "--fft-size", 16, "-M", 32, "--out", tmp_path)

    header = readers.FilReader(tmp_path / "clean.fil").header
    assert (header.source, header.telescope) == ("B1919_21", "Parkes")
    assert header.coord.ra.hour == pytest.approx(19 + 21 / 60 + 44.815 / 3600, abs=1e-9)
    packed = (tmp_path / "clean.fil").read_bytes().split(b"src_dej")[1][:8]
    assert np.frombuffer(packed, "<f8") == -3002.25
    values = [line[41:].strip() for line in (tmp_path / "clean_rfifind.inf").read_text().splitlines()]
    assert values[1:6] == ["Parkes", "Skua", "B1919_21", "19:21:44.8150", "-00:30:02.2500"]
    assert header.nsamples > 2400 and "PRESTO" not in done.stderr


def test_a_filterbank_too_short_for_presto_gets_a_warning(analysed):
    [warning] = json.loads((analysed / "summary.json").read_text())["warnings"]
    assert f"holds {CELLS} spectra, fewer than the 2400" in warning
