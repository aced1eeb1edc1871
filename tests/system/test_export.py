"""skua export, on what skua run stored of a recording that analyze has seen too."""

from datetime import datetime, timedelta

import numpy as np
import pytest
import sigmf
from harness import skua
from playwright.sync_api import expect
from results import CELLS, RATE, M, N, read_mask, read_summary, read_table
from running import run_arguments

CELL_SECONDS = N * M / RATE
PRODUCT_CELLS = 10


@pytest.fixture(scope="module")
def storage(analysed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("instrument")
    settings = {
        "source.input": analysed.parent / "bursts.sigmf-meta",
        "source.real_time": "false",
        "fabric.fft_size": N,
        "fabric.accumulation_length": M,
        "product.seconds": PRODUCT_CELLS * CELL_SECONDS,
    }
    skua(*run_arguments(folder, settings))
    return folder / "state"


def export(storage, out, *options):
    skua("export", storage, "--out", out, *options)
    (folder,) = out.iterdir()
    return folder


@pytest.fixture(scope="module")
def exported(storage, tmp_path_factory):
    return export(storage, tmp_path_factory.mktemp("exported"), "--mask-interval", 3)


def test_it_gives_what_analyze_gives(exported, analysed):
    np.testing.assert_array_equal(np.load(exported / "flags.npy"), np.load(analysed / "flags.npy"))
    for ours, theirs in zip(*(read_table(folder / "events.csv") for folder in (exported, analysed)), strict=True):
        assert ours["class"] == theirs["class"]
        for column in "channel", "start_spectrum", "duration_spectra", "snr", "frequency_hz":
            assert float(ours[column]) == pytest.approx(float(theirs[column]), rel=1e-4)
    masks = [read_mask(folder / "clean_rfifind.mask") for folder in (exported, analysed)]
    np.testing.assert_array_equal(masks[0].masked, masks[1].masked)
    assert masks[0].seconds == pytest.approx(masks[1].seconds)
    sigmf.fromfile(exported / "events.sigmf-meta").validate()


def test_its_filterbank_has_one_spectrum_for_each_product(exported, analysed):
    clean = np.frombuffer((exported / "clean.fil").read_bytes().split(b"HEADER_END")[1], "<f4").reshape(-1, N)[:, ::-1]
    shape = (CELLS // PRODUCT_CELLS, PRODUCT_CELLS, N)
    kept = np.load(analysed / "flags.npy").reshape(shape) <= 1
    sums = np.load(analysed / "s1.npy").reshape(shape).sum(1, where=kept)
    some = kept.any(1)
    np.testing.assert_allclose(clean[some], sums[some] / M / kept.sum(1)[some], rtol=1e-5)


def test_a_cutout_shows_the_cells_that_its_axes_name(exported, analysed):
    pictured = [row for row in read_table(exported / "events.csv") if row["class"] != "coherent"]
    assert read_summary(exported)["cutouts"] == len(pictured) > 0
    s1 = np.load(analysed / "s1.npy")
    for event in pictured:
        with np.load(exported / "cutouts" / f"{event['id']}.npz") as picture:
            cells = s1[np.ix_(picture["cell"].astype(int), picture["channel"].astype(int))]
            assert np.corrcoef(picture["power"].ravel(), cells.ravel())[0, 1] > 0.99
            assert picture["time"][0] < datetime.fromisoformat(event["start_utc"]).timestamp() < picture["time"][-1]
            assert float(event["frequency_hz"]) in picture["frequency"]


def test_a_time_range_takes_its_cells_and_events(storage, exported, tmp_path):
    start = datetime.fromisoformat(read_summary(exported)["start_utc"])
    first, end = (start + timedelta(seconds=(cell - 0.5) * CELL_SECONDS) for cell in (125, 183))
    part = export(storage, tmp_path, "--from", first.isoformat(), "--to", end.isoformat())

    np.testing.assert_array_equal(np.load(part / "flags.npy"), np.load(exported / "flags.npy")[125:183])
    (event,) = read_table(part / "events.csv")
    assert event["start_utc"][:24] == read_table(exported / "events.csv")[1]["start_utc"][:24]


def test_its_report_shows_an_events_power_and_says_why_there_is_no_profile(page, exported):
    page.goto((exported / "report.html").as_uri())
    expect(page.locator("#power canvas")).to_be_visible()
    expect(page.locator("#profile-note")).to_contain_text("does not store")
