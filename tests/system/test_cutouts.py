"""A cut-out, followed from the samples to the stream, the archive, the fetch, the live page and a report."""

import base64
import subprocess

import numpy as np
import pytest
from harness import skua
from playwright.sync_api import expect
from products import Listener, cutouts_of, events_of, free_udp_port, read_archive, read_records
from reports import visit
from running import PATIENCE_SECONDS, Instrument, eventually
from web import Web

N, M, CELLS = 128, 64, 520
RATE_HZ, CENTER_HZ = 819_200, 100e6
CELL_SECONDS = N * M / RATE_HZ
SPIKE_CELL, SPIKE_CELLS, SPIKE_CHANNELS = 150, 4, slice(90, 96)
BRIGHTEST = [252, 255, 164]

PIXELS = """() => {
  const canvas = document.querySelector("#cutout canvas");
  const [whole, area] = [canvas, document.querySelector("#cutout .u-over")].map((part) => part.getBoundingClientRect());
  const box = [area.left - whole.left, area.top - whole.top, area.width, area.height].map(Math.round);
  return [Array.from(canvas.getContext("2d").getImageData(...box).data), box[2]];
}"""

BAD_GATEWAY_ONCE = """
  const realFetch = fetch;
  window.failures = 0;
  window.fetch = async (url) => (failures ? realFetch(url) : (failures++, new Response("", { status: 502 })));
"""

expect.set_options(timeout=1000 * PATIENCE_SECONDS)


@pytest.fixture(scope="module")
def sky():
    """Spectra of noise under a sloping bandpass, with a 40 ms spike of noise and a carrier: [spectrum, channel]."""
    rng = np.random.default_rng(12)
    spectra = rng.normal(size=(CELLS * M, N, 2)).view(complex)[..., 0] / np.sqrt(2)
    spike = slice(SPIKE_CELL * M, (SPIKE_CELL + SPIKE_CELLS) * M)
    spectra[spike, SPIKE_CHANNELS] *= np.sqrt(1 + np.array([6, 8, 20, 10, 8, 6]))
    spectra[250 * M : 260 * M, 30] += 4
    return spectra


@pytest.fixture(scope="module")
def run(sky, tmp_path_factory):
    """An instrument that has been given the whole sky through a pipe, and what stock spead2 heard of it."""
    folder, port = tmp_path_factory.mktemp("cutouts"), free_udp_port()
    samples = np.fft.ifft(np.fft.ifftshift(sky * np.linspace(1, 3, N), axes=1)).astype(np.complex64)
    settings = {
        "source.input": "-",
        "source.format": "cf32",
        "source.sample_rate": RATE_HZ,
        "source.center_frequency": CENTER_HZ,
        "source.real_time": "false",
        "fabric.fft_size": N,
        "fabric.accumulation_length": M,
        "fabric.window": "rect",
        "stream.destination": f"127.0.0.1:{port}",
    }
    with Listener(port) as listener, Instrument(folder, settings, stdin=subprocess.PIPE) as instrument:
        instrument.process.stdin.write(samples.tobytes())
        instrument.process.stdin.flush()
        heard = listener.until(lambda product: product["first_cell"] >= 300)
        eventually(lambda: instrument.count("archive-products-stored") >= len(heard))
        # The page is fed by a thread of its own, which may be behind the stream and the archive.
        eventually(lambda: Web(instrument).get(f"/api/cutout?id={spike_of(heard)['id']}").status == 200)
        yield instrument, heard


def spike_of(products):
    [spike] = [event for event in events_of(products) if event["class"] == "gaussian"]
    return spike


def test_stock_spead2_gives_the_power_that_numpy_finds_and_only_for_the_natural_burst(run, sky):
    _, heard = run
    assert sorted(event["class"] for event in events_of(heard)) == ["coherent", "gaussian"]
    [(id_, cutout)] = cutouts_of(heard).items()
    assert id_ == spike_of(heard)["id"]

    cells, channels = cutout["first_cells"], cutout["first_channels"]
    assert set(np.diff(cells)) == set(np.diff(channels)) == {1}
    assert cells[0] <= SPIKE_CELL - 8 and cells[-1] >= SPIKE_CELL + SPIKE_CELLS + 7
    assert channels[0] <= SPIKE_CHANNELS.start - 8 and channels[-1] >= SPIKE_CHANNELS.stop + 7
    truth = (np.abs(sky) ** 2).reshape(CELLS, M, N).mean(axis=1)[np.ix_(cells, channels)]
    # The background is a mean of some 64 cells of 64 spectra, so it is good to 1.6 %.
    np.testing.assert_allclose(cutout["power"], truth, rtol=0.08)
    assert sum(product["skipped_cutouts"] for product in heard) == 0


def test_the_archive_the_fetch_and_the_route_hold_the_same(run):
    instrument, heard = run
    id_ = spike_of(heard)["id"]
    sent = cutouts_of(heard)[id_]
    status, text = instrument.ask("archive-fetch", heard[0]["run"], 0)
    served = Web(instrument).get(f"/api/cutout?id={id_}").json

    assert status == "ok"
    for products in read_archive(instrument.storage / "archive"), read_records(base64.b64decode(text)):
        np.testing.assert_equal(cutouts_of(products)[id_], sent)
    levels = np.frombuffer(base64.b64decode(served["levels"]), np.uint8).reshape(served["times"], -1)
    np.testing.assert_allclose(10 ** ((served["lowest_db"] + served["step_db"] * levels) / 10), sent["power"])


@pytest.mark.parametrize(("query", "status"), [("id=999", 404), ("id=-1", 400), ("", 400), ("id=" + "9" * 30, 400)])
def test_the_route_refuses_what_it_does_not_have(run, query, status):
    reply = Web(run[0]).get(f"/api/cutout?{query}")
    assert (reply.status, list(reply.json)) == (status, ["error"])


def assert_shows(page, cutout):
    """The brightest pixel is drawn in the brightest colour, with time across and frequency up."""
    expect(page.locator("#cutout-note")).to_contain_text("A pixel is 1 cell by 1 channel.")
    expect(page.locator("#cutout-high")).to_have_text(f"{10 * np.log10(cutout['power'].max()):.1f} dB")

    def brightest_places():
        values, width = page.evaluate(PIXELS)
        picture = np.reshape(values, (-1, width, 4))[::-1, :, :3].swapaxes(0, 1)
        places = np.argwhere((np.abs(picture - BRIGHTEST) < 6).all(axis=2)) / picture.shape[:2]
        return len(places) and [places.mean(axis=0)]

    [place] = eventually(brightest_places, "the picture")
    shape = cutout["power"].shape
    assert tuple((place * shape).astype(int)) == np.unravel_index(cutout["power"].argmax(), shape)


def test_a_click_on_the_live_page_shows_it(run, page):
    instrument, heard = run
    page.goto(Web(instrument).url)
    expect(page.locator("#events .pictured")).to_have_text("Gaussian")
    expect(page.locator("#close-up")).to_be_hidden()

    page.locator("#events tbody tr", has_text="Gaussian").click()
    assert_shows(page, cutouts_of(heard)[spike_of(heard)["id"]])
    expect(
        page.get_by_role("img", name="Frequency (MHz) against Time from the event's first cell (ms)")
    ).to_be_visible()

    page.locator("#events tbody tr", has_text="Coherent").click()
    expect(page.locator("#cutout-note")).to_contain_text("No cut-out")
    expect(page.locator("#cutout")).to_be_hidden()


def test_the_live_page_asks_again_after_an_answer_that_is_not_the_instruments(run, page):
    instrument, heard = run
    page.add_init_script(BAD_GATEWAY_ONCE)
    page.goto(Web(instrument).url)
    page.locator("#events .pictured").click()
    page.locator("#flatten").click()  # This sky has ended, so nothing else would make the page draw again.
    assert_shows(page, cutouts_of(heard)[spike_of(heard)["id"]])
    assert page.evaluate("failures") == 1


def test_an_export_writes_it_and_its_report_shows_it(run, page, tmp_path):
    instrument, heard = run
    spike = spike_of(heard)
    sent = cutouts_of(heard)[spike["id"]]
    skua("export", instrument.storage, "--out", tmp_path)

    [file] = tmp_path.glob("*/cutouts/*.npz")
    written = np.load(file)
    assert file.stem == str(spike["id"])
    np.testing.assert_allclose(written["power"], sent["power"], rtol=1e-6)
    np.testing.assert_allclose(written["frequency"], CENTER_HZ + (sent["first_channels"] - N / 2) * RATE_HZ / N)
    np.testing.assert_allclose(np.diff(written["time"]), CELL_SECONDS, rtol=1e-4)

    visit(page, file.parent.parent)
    page.locator("#events tbody tr", has_text="Coherent").click()
    expect(page.locator("#close-up")).to_be_hidden()
    page.locator("#events tbody tr", has_text="Gaussian").click()
    assert_shows(page, sent)
    expect(page.locator("#power-note")).to_contain_text("Each step is 1 cell.")

    # The peak of a very long event can drift out of its picture, whose rows then say nothing of that channel.
    page.evaluate("picked.set(Object.assign(picked.event, { channel: 5 }))")
    expect(page.locator("#power-note")).to_contain_text("no cut-out of this channel")
