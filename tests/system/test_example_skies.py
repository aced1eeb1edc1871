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


def cells_of(row, m):
    """The onset and the end of a row of the truth, in cells."""
    start = float(row["start_spectrum"]) / m
    return start, start + float(row["duration_spectra"]) / m


def could_be(event, row, m):
    """Whether an event has the class of a row of the truth, peaks in its band, and has its middle in its time."""
    # Impulses are never Gaussian, and are coherent only with proof of a transmitter.
    impulses = event["basis"] == "impulses" and event["class"] != "gaussian"
    of_its_class = impulses if row["waveform"] in PULSED else event["class"] == row["class"] and not impulses
    start, end = cells_of(row, m)
    in_time = start - 1 <= (int(event["first_cell"]) + int(event["last_cell"]) + 1) / 2 <= end + 1
    in_band = float(row["lowest_hz"]) <= float(event["frequency_hz"]) <= float(row["highest_hz"])
    return of_its_class and in_time and in_band


def events_of(sky, row):
    """The events that could be it, and could be no briefer signal."""

    def owner(event):
        rows = [each for each in sky.truth if could_be(event, each, sky.m)]
        return min(rows, key=lambda each: float(each["duration_s"]), default=None)

    return [event for event in sky.events if owner(event) is row]


def skies(shortfalls):
    """Every sky. One in which the detector is known to fall short must fail, so that a cure is noticed."""
    return [
        pytest.param(name, marks=pytest.mark.xfail(reason=shortfalls[name], raises=AssertionError, strict=True))
        if name in shortfalls
        else name
        for name in SKIES
    ]


@pytest.mark.parametrize("name", SKIES)
def test_each_lasting_signal_is_one_event_of_its_class_and_no_other_event_is_gaussian(analyse, name):
    sky = analyse(name)
    found = [(row, events_of(sky, row)) for row in sky.truth if row["waveform"] not in PULSED]
    for row, events in found:
        assert len(events) == 1, (row, sky.events)
    others = [event for event in sky.events if not any(event in events for _, events in found)]
    assert [event for event in others if event["class"] == "gaussian"] == []


@pytest.mark.parametrize("name", skies({"whistler": "a faint click is split, and one piece has no basis"}))
def test_pulses_are_impulses_and_nothing_else_is_found(analyse, name):
    sky = analyse(name)
    found = [events_of(sky, row) for row in sky.truth]
    # Pulses that lie cells apart are events of their own.
    assert all(found), sky.events
    assert [event for event in sky.events if not any(event in events for events in found)] == []


@pytest.mark.parametrize(
    "name",
    skies(
        {
            "wide-signals": "the FSK packet takes cells of noise before its onset",
            "impulses": "the radar takes cells of noise after its last pulse",
            BUILT_IN: "a GMSK packet takes cells of noise before its onset",
        }
    ),
)
def test_an_event_keeps_to_the_time_of_its_signal_but_for_a_cell(analyse, name):
    sky = analyse(name)
    for row in sky.truth:
        start, end = cells_of(row, sky.m)
        for event in events_of(sky, row):
            assert start - 2 <= int(event["first_cell"]), (row, event)
            assert int(event["last_cell"]) <= end + 1, (row, event)


@pytest.mark.parametrize("name", SKIES)
def test_the_basis_and_the_drift_are_those_of_the_signal(analyse, name):
    sky = analyse(name)
    for row in sky.truth:
        for event in events_of(sky, row):
            if row["waveform"] in MODULATED:
                assert event["basis"] in ("sk", "s3", "band_sums"), row
            if row["sweep"]:
                # A curved ridge has no one slope, and the truth gives that of its chord.
                slack = 0.1 if row["sweep"] == "linear" else 0.3
                assert float(event["drift_hz_per_s"]) == pytest.approx(float(row["drift_hz_per_s"]), rel=slack), row


def test_the_report_gives_a_drift_only_to_the_signals_that_sweep(page, analyse):
    sky = analyse(BUILT_IN)
    visit(page, sky.folder)
    drifts = page.locator("#events tbody td:nth-child(6)").all_inner_texts()
    assert len(drifts) == len(sky.events)
    assert [drift for drift in drifts if drift not in ("none", "\N{EN DASH}")] == ["−68 kHz/s", "−410 kHz/s"]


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
