"""The times of a live pipe, against the system's time at which its writer took the samples."""

import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest
from archives import assert_seamless, stored
from products import flags_of
from running import Instrument, eventually

RATE, N, M = 256_000, 256, 32
CELL_SECONDS = N * M / RATE
BOUND_SECONDS = 0.5
STALL_SECONDS = 6
SETTINGS = {
    "source.input": "-",
    "source.format": "cu8",
    "source.sample_rate": RATE,
    "fabric.fft_size": N,
    "fabric.accumulation_length": M,
    "product.seconds": 0.1,
}
NOISE = np.random.default_rng(1).normal(127.5, 15, (512, 2 * N * M)).round().astype(np.uint8)


class Dongle(threading.Thread):
    """Writes a block of cells when it is due, or as soon after as it can. `taken` is the end of the latest."""

    def __init__(self, pipe, slowness, block):
        super().__init__(daemon=True)
        self.pipe, self.slowness, self.block = pipe, slowness, block
        self.taken, self.cells = time.time(), 0
        self.stall, self.stalled_at = None, None
        self.stopping = threading.Event()

    def run(self):
        with self.pipe:
            while not self.stopping.is_set():
                if self.stall and not self.stalled_at:
                    self.stalled_at = self.taken
                    time.sleep(STALL_SECONDS)
                    self.taken += STALL_SECONDS if self.stall == "loses" else 0
                self.taken += self.block * CELL_SECONDS * (1 + self.slowness)
                time.sleep(max(0, self.taken - time.time()))
                self.pipe.write(NOISE[self.cells % len(NOISE) :][: self.block].tobytes())
                self.pipe.flush()
                self.cells += self.block

    def await_seconds(self, seconds):
        goal = self.cells + seconds / CELL_SECONDS
        eventually(lambda: self.cells >= goal)


def play(folder, slowness=0, stall=None, settings=None, block=1):
    with Instrument(folder, SETTINGS | (settings or {}), stdin=subprocess.PIPE) as run:
        run.logged("waiting for samples")
        dongle = Dongle(run.process.stdin, slowness, block)
        dongle.start()
        eventually(lambda: run.sensor("clock-steering") != "waiting")
        # The product under way takes the step that makes up for the delay of the start.
        settled = run.count("products-made") + 2
        dongle.stall = stall
        dongle.await_seconds(10 if stall else 24)
        if stall == "loses" and not settings:
            eventually(lambda: run.count("frames-unusable"))
        sensors = {name: run.count(name) for name in ("frames-lost", "frames-unusable", "pipe-stalls", "clock-faults")}
        corrections = run.count("clock-corrections")
        dongle.stopping.set()
        run.wait()
    products = stored(run.storage)
    error = products[-1]["time"] + products[-1]["cells"] * CELL_SECONDS - dongle.taken
    return SimpleNamespace(
        products=products,
        settled=products[settled:],
        error=error,
        sensors=sensors,
        corrections=corrections,
        dongle=dongle,
    )


@pytest.fixture(scope="module")
def plays(tmp_path_factory):
    """They mostly wait, so they all play at once."""
    cases = {
        "loses": {"stall": "loses"},
        "keeps": {"stall": "keeps"},
        "not live": {"stall": "loses", "settings": {"source.real_time": False}},
        "slow": {"slowness": 0.03},
        # The blocks of rtl_sdr, and cells that are 3% longer, so that the two beat every 17 s.
        "blocks": {"block": 16, "settings": {"fabric.accumulation_length": 528}},
    }
    with ThreadPoolExecutor(len(cases)) as pool:
        yield {name: pool.submit(play, tmp_path_factory.mktemp("time"), **case) for name, case in cases.items()}


def test_the_time_that_a_stalled_pipe_lost_is_marked_and_later_times_are_right(plays):
    played = plays["loses"].result()
    assert abs(played.error) < BOUND_SECONDS
    assert played.sensors["pipe-stalls"] == 1
    assert played.sensors["frames-lost"] * CELL_SECONDS == pytest.approx(STALL_SECONDS, abs=BOUND_SECONDS)
    marked = [product for product in played.products if product["lost_frames"]]
    lost = played.sensors["frames-lost"] + played.sensors["frames-unusable"]
    assert sum(product["lost_frames"] for product in marked) == lost
    assert sum(np.all(flags_of(product) == 3, axis=1).sum() for product in marked) >= lost
    assert marked[0]["time"] == pytest.approx(played.dongle.stalled_at, abs=BOUND_SECONDS)


def test_a_writer_that_catches_up_has_lost_nothing(plays):
    played = plays["keeps"].result()
    assert abs(played.error) < BOUND_SECONDS
    assert_seamless(played.products)
    assert not any(played.sensors.values())


def test_a_pipe_that_is_said_not_to_be_live_is_left_alone(plays):
    played = plays["not live"].result()
    assert_seamless(played.products)
    assert len({product["epoch_ns"] for product in played.products}) == 1


def test_blocks_that_beat_with_the_cells_are_neither_a_loss_nor_a_drift(plays):
    played = plays["blocks"].result()
    assert_seamless(played.products)
    assert not any(played.sensors.values())
    assert played.corrections <= 2  # The start takes one, and a busy machine may take another.


def test_a_sample_clock_that_is_off_is_followed_in_small_recorded_steps(plays):
    played = plays["slow"].result()
    assert abs(played.error) < BOUND_SECONDS
    assert_seamless(played.products)
    steps = np.array([product["clock_step"] for product in played.settled[1:]])
    assert np.abs(steps).max() <= 0.1
    assert steps.sum() > 0.2
    assert np.diff([product["epoch_ns"] for product in played.settled]) / 1e9 == pytest.approx(steps)
