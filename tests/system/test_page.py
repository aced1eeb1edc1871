"""The live page in a real browser."""

import json
import subprocess
from collections import Counter

import pytest
from playwright.sync_api import expect
from running import PATIENCE_SECONDS, Instrument, eventually
from web import Web, events

NAME = "<img src=x onerror=alert(1)> & mast"
TOKEN = "correct-horse-7"
RIGHT = {"Authorization": f"Bearer {TOKEN}"}
GAUSSIAN, COHERENT, SUSPECT, CLEAN = [0x56, 0xB4, 0xE9], [0xD5, 0x5E, 0], [0xF0, 0xE4, 0x42], [0x2F, 0xC7, 0x9B]
PICKED = [0xE6, 0xE9, 0xED]

# Channel 64 is at 99.75 MHz, a quarter of the way across, and channel 192 at 100.25 MHz. A cell lasts 25 ms.
SCENE = """
sample_rate = "1 MHz"
center_frequency = "100 MHz"
fft_size = 256

[[burst]]
class = "coherent"
channel = 64
snr = 30
start = "80 cells"
duration = "8 cells"
every = "40 cells"

[[burst]]
class = "gaussian"
channel = 192
snr = 10
start = "80 cells"
duration = "8 cells"
every = "40 cells"
"""

PLACES_OF_COLOUR = """([id, colour]) => {
    const canvas = document.querySelector(`#${id} canvas`);
    const whole = canvas.getBoundingClientRect();
    const area = document.querySelector(`#${id} .u-over`).getBoundingClientRect();
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const places = [];
    for (let i = 0; i < data.length; i += 4) {
        if (!colour.every((value, k) => Math.abs(data[i + k] - value) < 4)) continue;
        places.push((whole.left + ((i / 4) % canvas.width) / devicePixelRatio - area.left) / area.width);
    }
    return places;
}"""

expect.set_options(timeout=1000 * PATIENCE_SECONDS)


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    (folder / "scene.toml").write_text(SCENE)
    settings = {"source.input": folder / "scene.toml", "fabric.fft_size": 256, "instrument.name": NAME}
    with Instrument(folder, settings | {"access.token": TOKEN}) as instrument:
        yield instrument


@pytest.fixture
def stopped(run):
    """The instrument, with some bursts behind it and nothing more to come."""
    web = Web(run)
    eventually(lambda: web.sensor("events-gaussian") >= 2 and web.sensor("events-coherent") >= 2, "events")
    web.post("/api/capture", {"capturing": False}, **RIGHT)
    yield web
    web.post("/api/capture", {"capturing": True}, **RIGHT)


def places(page, plot, colour):
    """How far across a plot each pixel of a colour is, from 0 to 1, once there is any."""
    return eventually(lambda: page.evaluate(PLACES_OF_COLOUR, [plot, colour]), f"{colour} in {plot}")


def has_colour_at(page, plot, colour, place):
    return any(abs(each - place) < 0.02 for each in places(page, plot, colour))


def test_the_past_is_there_when_the_page_opens_and_all_is_in_its_place(stopped, page):
    complaints = []
    page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    page.goto(stopped.url)

    expect(page.locator("#state")).to_have_text("Capture stopped")
    expect(page.locator("h1")).to_have_text(NAME)
    expect(page.locator("#events-gaussian")).to_have_text(str(stopped.sensor("events-gaussian")))
    for plot in ["waterfall", "by-frequency"]:
        assert has_colour_at(page, plot, COHERENT, 0.25) and not has_colour_at(page, plot, COHERENT, 0.75)
        assert has_colour_at(page, plot, GAUSSIAN, 0.75) and not has_colour_at(page, plot, GAUSSIAN, 0.25)
    assert min(places(page, "by-time", GAUSSIAN)) > 0
    assert len(places(page, "spectrum", CLEAN)) > 100
    assert len(places(page, "sk", SUSPECT)) > 100
    expect(page.get_by_role("img", name="Power (dB) against Frequency (MHz)")).to_be_visible()

    coherent = page.locator("#events tbody tr", has_text="99.750").last
    cells = [text.split(" ±")[0] for text in coherent.locator("td").all_inner_texts()]
    assert cells[0].startswith("Coherent")
    assert [float(text) for text in cells[3:]] == pytest.approx([30, 8 * 97 * 0.256], rel=0.15)

    area = page.locator("#waterfall .u-over")
    area.click(position={"x": 0.75 * area.bounding_box()["width"], "y": 5})
    page.get_by_label("Zoom in").click()
    eventually(lambda: has_colour_at(page, "waterfall", GAUSSIAN, 0.5), "the zoom")
    assert page.locator("img").count() == 0
    assert complaints == []


def test_a_row_leads_to_the_outline_of_its_event_and_says_why_it_has_its_class(stopped, page):
    """The page gets the instrument's own feed up to its first strip, into which the test puts one event."""
    feed = ""
    with stopped.open("GET", "/api/live") as stream:
        for name, data, _ in events(stream):
            if name == "strip":
                start = data["start"] - 2000 * data["cell_seconds"]
                times = {"start": start, "onset": start, "utc": 1.8e9, "cells": 1200, "ongoing": False}
                place = {"channel": 70, "first_channel": 64, "last_channel": 191}
                outline = [0, 96, 400, 32, 400, 32, 400, 64, 800, 0, 400, 32]
                shape = {"outline": outline, "drift": -16800, "travel": -128}
                measures = {"duration": 29.8, "duration_sigma": 0.01, "snr": 12.34, "snr_sigma": 0.1}
                data["events"] = [
                    {"id": 1, "class": "coherent", "basis": "band_sums"} | times | place | shape | measures
                ]
            feed += f"event: {name}\ndata: {json.dumps(data)}\n\n"
            if name == "strip":
                break
    page.route("**/api/live*", lambda route: route.fulfill(body=feed, content_type="text/event-stream"))
    page.goto(stopped.url)
    page.get_by_label("Time shown").select_option("10")

    row = page.locator("#events tbody tr", has_text="band sums")
    expect(row).to_contain_text("−17 kHz/s")
    row.press("Enter")
    expect(page.locator("#picked")).to_contain_text("summed over its band, is too steady to be noise")
    expect(page.get_by_label("Time shown")).to_have_value("30")
    expect(row).to_be_focused()
    page.get_by_label("Time shown").select_option("60")

    def sides():
        """The eighths of the band at which the line runs along time. A bounding box would have only two."""
        counts = Counter(round(place, 4) for place in places(page, "waterfall", PICKED))
        return {round(8 * place) for place, count in counts.items() if count > 30}

    eventually(lambda: sides() == {2, 3, 5, 6}, "the outline")
    row.click()
    expect(page.locator("#picked")).to_contain_text("Pick an event")
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.locator("#latest .scroll").evaluate("box => box.scrollWidth <= box.clientWidth")


def test_the_form_changes_all_or_nothing_and_needs_the_token(run, page):
    web = Web(run)
    urls = []
    page.on("request", lambda request: urls.append(request.url))
    page.goto(web.url)
    outcome, apply = page.locator("#outcome"), page.get_by_role("button", name="Apply")
    page.get_by_label("fabric.fft_size").fill("512")
    declared = web.get("/api/settings").json["settings"]
    assert page.locator("#form [name]").count() == sum(setting["live"] for setting in declared.values())

    page.get_by_label("detector.pfa").fill("<b>7</b>")
    apply.click()
    expect(outcome).to_contain_text("enter the token")
    page.get_by_label("Token").fill(TOKEN)
    apply.click()
    expect(outcome).to_contain_text("<b>7</b>")
    expect(page.get_by_label("detector.pfa")).to_have_attribute("aria-invalid", "true")
    assert web.values()["fabric.fft_size"] == "256"

    web.post("/api/settings", {"fabric.window": "rect"}, **RIGHT)
    expect(page.get_by_label("fabric.window")).to_have_value("rect")
    page.get_by_label("detector.pfa").fill("2e-3")
    apply.click()
    expect(page.get_by_label("detector.pfa")).to_have_value("0.002")
    expect(page.locator("#facts")).to_contain_text("512 channels")
    assert has_colour_at(page, "waterfall", COHERENT, 0.25)

    page.get_by_role("button", name="Save").click()
    expect(outcome).to_have_text("Saved.")
    assert any("512" in file.read_text() for file in run.storage.glob("*.toml"))
    assert not any(TOKEN in url for url in urls)


def test_it_fits_a_phone(run, page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(Web(run).url)
    assert has_colour_at(page, "waterfall", COHERENT, 0.25)
    for summary in page.locator("summary").all():
        summary.click()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.locator("#events").bounding_box()["width"] <= 360


def test_it_comes_back_by_itself_after_a_restart(tmp_path, page):
    with Instrument(tmp_path, {"instrument.name": "before"}) as run:
        web = Web(run)
        page.goto(web.url)
        expect(page.locator("#state")).to_have_text("Live")
    expect(page.locator("#state")).to_contain_text("No connection")
    settings = {"instrument.name": "after", "web.listen": f"127.0.0.1:{web.port}", "fabric.fft_size": 64}
    with Instrument(tmp_path, settings):
        expect(page.locator("h1")).to_have_text("after")
        expect(page.locator("#facts")).to_contain_text("64 channels")
        page.get_by_role("button", name="Stop capture").click()
        expect(page.locator("#state")).to_have_text("Capture stopped")


def test_a_pipe_with_no_rate_is_shown_in_channels_and_its_silence_is_told(tmp_path, page):
    settings = {"source.input": "-", "source.format": "cs8", "fabric.fft_size": 64, "fabric.accumulation_length": 16}
    with Instrument(tmp_path, settings, stdin=subprocess.PIPE) as run, run.process.stdin as pipe:
        pipe.write(bytes(2 * 64 * 16 * 400))
        pipe.flush()
        page.goto(Web(run).url)
        expect(page.get_by_role("img", name="Age (cells) against Channel")).to_be_visible()
        expect(page.locator("#spectrum-note")).to_contain_text("No usable cell")
        expect(page.locator("#warnings")).to_contain_text("adc-level")
        expect(page.locator("#vitals div", has_text="Work shed").locator("dd")).to_have_text("none")
        expect(page.locator("#device-status")).to_have_text("degraded")
