"""The example scenes and the built-in sky, analysed and held against their truth."""

import functools
import shutil
from types import SimpleNamespace

import numpy as np
import pytest
from harness import ROOT, skua
from playwright.sync_api import expect
from reports import visit
from results import read_table

BUILT_IN = "built-in"
SKIES = ["wide-signals", "sweeps", "impulses", "whistler", BUILT_IN]
MODULATED = {"fm", "fsk", "gmsk", "psk", "chirp"}
PULSED = {"sparks", "radar"}
FLAGS = {"gaussian": 1, "coherent": 2}


@pytest.fixture(scope="module")
def analyse(tmp_path_factory):
    @functools.cache
    def analysed(name):
        folder = tmp_path_factory.mktemp(name)
        # Eleven and a half seconds hold every signal of the built-in sky.
        scene = ["--duration", 11.5, "--bits", 16] if name == BUILT_IN else [ROOT / f"examples/scenes/{name}.toml"]
        options = skua("simulate", *scene, "--out", folder / "scene").stdout.split("analyse with:")[1].split()
        skua("analyze", folder / "scene/scene.sigmf-meta", *options, "--out", folder)
        truth = read_table(folder / "scene/truth.csv")
        shutil.rmtree(folder / "scene")
        return SimpleNamespace(folder=folder, m=int(options[3]), truth=truth, events=read_table(folder / "events.csv"))

    return analysed


def lies_in(event, row, m):
    """Whether an event peaks in the band of a row of the truth, and keeps to its time but for a cell."""
    start = float(row["start_spectrum"]) / m
    end = start + float(row["duration_spectra"]) / m
    in_time = start - 2 <= int(event["first_cell"]) and int(event["last_cell"]) <= end + 1
    return in_time and float(row["lowest_hz"]) <= float(event["frequency_hz"]) <= float(row["highest_hz"])


def events_of(sky, row):
    """The events of its class that lie in it, and in no briefer signal of that class."""

    def owner(event):
        rows = [each for each in sky.truth if each["class"] == event["class"] and lies_in(event, each, sky.m)]
        return min(rows, key=lambda each: float(each["duration_s"]), default=None)

    return [event for event in sky.events if owner(event) is row]


@pytest.mark.parametrize("name", SKIES)
def test_each_signal_gets_its_class_and_nothing_else_is_found(analyse, name):
    sky = analyse(name)
    found = [(row, events_of(sky, row)) for row in sky.truth]
    for row, events in found:
        # Pulses that lie cells apart are events of their own.
        assert len(events) == 1 or (events and row["waveform"] in PULSED), (row, sky.events)
    assert [event for event in sky.events if not any(event in events for _, events in found)] == []


@pytest.mark.parametrize("name", SKIES)
def test_the_basis_and_the_drift_are_those_of_the_signal(analyse, name):
    sky = analyse(name)
    for row in sky.truth:
        for event in events_of(sky, row):
            if row["waveform"] == "sparks":
                assert event["basis"] == "impulses", row
            if row["waveform"] in ("gmsk", "psk"):
                assert event["basis"] == "band_sums", row
            if row["sweep"]:
                # A curved ridge has no one slope, and the truth gives that of its chord.
                slack = 0.1 if row["sweep"] == "linear" else 0.3
                assert float(event["drift_hz_per_s"]) == pytest.approx(float(row["drift_hz_per_s"]), rel=slack), row


def test_wide_transmitters_are_removed_and_the_burst_beside_them_is_kept(analyse):
    sky = analyse("wide-signals")
    flags = np.load(sky.folder / "flags.npy")
    assert {row["waveform"] for row in sky.truth} == MODULATED | {"noise"}
    for row in sky.truth:
        first, cells = (int(float(row[key]) / sky.m) for key in ("start_spectrum", "duration_spectra"))
        channel = int(row["channel"])
        assert np.mean(flags[first : first + cells, channel - 5 : channel + 6] == FLAGS[row["class"]]) > 0.95, row


@pytest.mark.parametrize(
    ("name", "basis", "note"),
    [("wide-signals", "band sums", "modulated transmitter"), ("impulses", "impulses", "do not describe impulses")],
)
def test_the_report_fits_no_one_channel_model_where_neither_is_true(page, analyse, name, basis, note):
    visit(page, analyse(name).folder)
    page.locator("#events tbody tr", has_text="Coherent").filter(has_text=basis).first.click()
    expect(page.locator("#detail-reason")).to_contain_text(f"Decided by {basis}")
    expect(page.locator("#profile-note")).to_contain_text(note)
    expect(page.locator("#profile")).not_to_contain_text("model")
    page.locator("#events tbody tr", has_text="Gaussian").first.click()
    expect(page.locator("#profile")).to_contain_text("Gaussian model")
