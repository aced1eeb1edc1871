"""report.html in a browser."""

import json

import numpy as np
import pytest
from harness import skua
from playwright.sync_api import expect
from reports import click, picture, visit
from results import CELLS, COHERENT, GAUSSIAN, METER_BURST_CELLS, RATE, M, N, read_table, synthetic_samples, write_sigmf

FLAG_COLOURS = {"gaussian": (0x56, 0xB4, 0xE9), "coherent": (0xD5, 0x5E, 0x00), "suspect": (0xF0, 0xE4, 0x42)}


def seen_at(pixels, time, frequency):
    """The flag whose hue is at a place, given as shares of the axes; None for grey."""
    colour = pixels[int(time * pixels.shape[0]), int(frequency * pixels.shape[1])]
    if np.ptp(colour) < 30:
        return None
    return max(FLAG_COLOURS, key=lambda name: np.corrcoef(colour, FLAG_COLOURS[name])[0, 1])


def place(burst):
    return (burst.cells.start + 10) / CELLS, (burst.channel + 0.5) / N


def time_span(page):
    return page.locator("#waterfall").evaluate("({current: {plot: {scales: {x}}}}) => x.max - x.min")


def test_the_bursts_are_seen_in_their_colours_and_under_them_in_power(page, analysed):
    visit(page, analysed)
    page.get_by_label("Event outlines").uncheck()
    flagged = picture(page)
    assert [seen_at(flagged, *place(burst)) for burst in (GAUSSIAN, COHERENT)] == ["gaussian", "coherent"]

    page.get_by_label("Flags").uncheck()
    grey = picture(page)
    time, frequency = place(COHERENT)
    assert seen_at(grey, time, frequency) is None
    assert grey[int(time * grey.shape[0]), int(frequency * grey.shape[1]), 0] > np.median(grey) + 100


def test_both_meter_bursts_are_seen(page, analysed_meters):
    visit(page, analysed_meters)
    page.get_by_label("Event outlines").uncheck()
    pixels = picture(page)
    for cell in METER_BURST_CELLS:
        assert seen_at(pixels, (cell + 0.5) / 64, 0.52) in ("coherent", "suspect")


def test_an_event_is_picked_on_the_waterfall_or_in_the_sorted_table(page, analysed):
    visit(page, analysed)
    for burst, title in (COHERENT, "Coherent event at 433.36 MHz"), (GAUSSIAN, "Gaussian event at 432.66 MHz"):
        click(page, *place(burst))
        expect(page.locator("#detail-title")).to_contain_text(title)

    page.get_by_role("button", name="Start").click()
    page.locator("#events tbody tr").first.click()
    expect(page.locator("#detail-title")).to_contain_text("Coherent")
    expect(page.locator("#profile .u-label")).to_contain_text(["Gaussian model", "Coherent model", "Measured"])
    _, gaussian, coherent, measured = np.array(page.locator("#profile").evaluate("box => box.current.plot.data"))
    assert np.abs(measured - coherent).mean() < np.abs(measured - gaussian).mean() / 4
    power = page.locator("#power").evaluate("box => box.current.plot.data[1]")
    assert 10 < max(power) < 14


def test_the_waterfall_zooms(page, analysed):
    visit(page, analysed)
    whole = time_span(page)
    box = page.locator("#waterfall .u-over").bounding_box()
    page.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + 0.6 * box["height"])
    page.mouse.down()
    page.mouse.move(box["x"] + 0.6 * box["width"], box["y"] + 0.9 * box["height"], steps=3)
    page.mouse.up()
    assert 0.19 < time_span(page) / whole < 0.21
    assert seen_at(picture(page), 0.5, (place(GAUSSIAN)[1] - 0.1) / 0.3) == "gaussian"

    page.get_by_role("button", name="Show all").click()
    assert time_span(page) == whole
    page.get_by_role("button", name="Zoom in").click()
    assert 0.49 < time_span(page) / whole < 0.51


@pytest.mark.parametrize(("rate", "column"), [((), "start_spectrum"), (("--sample-rate", RATE), "start_s")])
def test_a_part_has_the_times_of_its_table_and_names_its_stream(page, tmp_path, rate, column):
    samples = synthetic_samples()
    header = b"HDR_SIZE 4096\nNBIT -32\nNDIM 2\nNPOL 2\n".ljust(4096, b"\0")
    (tmp_path / "x.dada").write_bytes(header + np.stack([0 * samples, samples], 1).astype("c8").tobytes())
    part = ("--stream", 1, "--start", f"{20 * M * N} samples")
    skua("analyze", tmp_path / "x.dada", "--fft-size", N, "-M", M, *rate, *part, "--out", tmp_path / "out")
    visit(page, tmp_path / "out")

    shown = page.locator("#events tbody td:nth-child(3)").all_inner_texts()
    listed = [float(event[column]) for event in read_table(tmp_path / "out/events.csv")]
    assert [float(text) for text in shown] == pytest.approx(listed, rel=2e-3)
    click(page, (GAUSSIAN.cells.start - 10) / (CELLS - 20), place(GAUSSIAN)[1])
    expect(page.locator("#detail-title")).to_contain_text("Gaussian")
    expect(page.locator("#facts")).to_contain_text("reading --stream 1")
    expect(page.locator("#settings")).not_to_contain_text("source.stream")
    assert "source.stream" in json.loads((tmp_path / "out/summary.json").read_text())["settings"]


def test_white_is_the_strongest_power_where_a_signal_fills_most_of_the_time(page, tmp_path):
    samples = np.random.default_rng(3).standard_normal((100 * M * N, 2), "f4").view("c8").ravel()
    samples[40 * M * N :] *= 100
    skua("analyze", write_sigmf(tmp_path / "x", samples), "--fft-size", N, "-M", M, "--out", tmp_path)
    visit(page, tmp_path)
    assert 0 < float(page.locator("#scale-high").inner_text().split()[0]) < 3


def test_it_fits_a_phone(page, analysed):
    page.set_viewport_size({"width": 360, "height": 740})
    visit(page, analysed)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_it_says_when_the_cells_are_too_few_to_trust_the_events(page, tmp_path):
    np.random.default_rng(1).normal(size=2 * 16 * 8 * 5).astype(np.float32).tofile(tmp_path / "short.cf32")
    skua("analyze", tmp_path / "short.cf32", "--fft-size", 16, "-M", 8, "--out", tmp_path / "out")
    visit(page, tmp_path / "out")
    expect(page.get_by_text("too few cells")).to_be_visible()


def test_text_stays_text_even_where_no_cell_is_usable(page, tmp_path):
    name = '=1+1,<!--<script>{{data}}<img src=x onerror=alert(1)>&amp;".cf32'
    np.zeros(4096, np.complex64).tofile(tmp_path / name)
    out = tmp_path / "out"
    skua("analyze", tmp_path / name, "--fft-size", 16, "-M", 8, "--out", out)
    visit(page, out)

    expect(page.locator("#name")).to_have_text(name)
    expect(page.locator("img")).to_have_count(0)
    expect(page.locator("#event-count")).to_have_text("No event was found.")
    expect(page.locator("#few-cells")).to_be_hidden()
    assert not any("=" in table.read_text() for table in out.glob("*.csv"))
