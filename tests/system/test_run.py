"""The life of `skua run`: its sources, its ways to stop, and its refusals to start."""

import shutil
import signal
import socket
import subprocess
import time

import numpy as np
import pytest
from archives import assert_seamless, frames_in, stored
from harness import ROOT, skua
from running import Instrument, eventually, light_sky, run_arguments

DONGLE = {"source.input": "-", "source.format": "cu8", "source.sample_rate": "2.4M", "source.center_frequency": "868M"}


def cu8_noise(cells):
    return np.random.default_rng(1).normal(127.5, 15, 2 * 1024 * 97 * cells).round().astype(np.uint8).tobytes()


def test_the_default_sky_gives_both_kinds_of_event_and_ctrl_c_loses_nothing(tmp_path):
    # A test runner that was started in the background passes on an ignored SIGINT.
    with Instrument(tmp_path, prefix=["env", "--default-signal=INT"]) as run:
        began = time.time()
        eventually(lambda: run.count("events-gaussian") and run.count("events-coherent") > 1)
        run.logged(r"\| \d+ frames, 0 lost \| events")
        assert float(run.sensor("clock-offset")) > -0.05  # no frame comes before its samples were taken
        run.process.send_signal(signal.SIGINT)
        run.wait()
    products = stored(run.storage)
    assert_seamless(products)
    assert frames_in(products) == int(run.logged(r"stopped \| (\d+) frames"))
    assert all(0 < product["cells"] * product["cell_seconds"] <= 1 for product in products)
    assert began < products[0]["time"] < time.time()


def test_the_duration_ends_a_run(tmp_path):
    done = skua(*run_arguments(tmp_path, light_sky(tmp_path)), "--duration", 2)
    assert f"stopped | {frames_in(stored(tmp_path / 'state'))} frames" in done.stderr
    assert done.stdout == ""


@pytest.mark.parametrize("fabric", ["sim", "rtl"])
def test_a_replayed_scene_ends_by_itself_with_the_papers_pair(tmp_path, fabric):
    if fabric == "rtl" and not shutil.which("verilator"):
        pytest.skip("Verilator is absent; ./check hil installs it")
    scene = ROOT / "examples/scenes/paper-pair.toml"
    settings = {"source.input": scene, "source.real_time": False, "fabric.fft_size": 256, "fabric.kind": fabric}
    done = skua(*run_arguments(tmp_path, settings), timeout=900)
    assert "stopped | 220 frames, 0 lost | events: 1 gaussian, 1 coherent, 0 unresolved" in done.stderr
    assert_seamless(stored(tmp_path / "state"))


def test_a_recording_plays_no_faster_than_it_was_taken(tmp_path):
    recording = tmp_path / "capture.cu8"
    recording.write_bytes(cu8_noise(3))
    began = time.monotonic()
    skua(*run_arguments(tmp_path, {"source.input": recording, "source.sample_rate": "100k"}))
    assert time.monotonic() - began > 2.5
    assert frames_in(stored(tmp_path / "state")) == 3


def test_a_dongles_pipe_is_a_live_instrument(tmp_path):
    with Instrument(tmp_path, DONGLE, stdin=subprocess.PIPE) as run:
        dongle = run.process.stdin
        dongle.write(cu8_noise(100))
        dongle.flush()
        eventually(lambda: run.count("frames-received") >= 95)
        assert float(run.sensor("adc-level")) == pytest.approx(20 * np.log10(15 / 128), abs=0.2)
        assert "pipe" in run.ask("restart")[1]
        dongle.write(cu8_noise(20) + bytes([128] * 999))
        dongle.close()
        run.wait()
    products = stored(run.storage)
    assert_seamless(products)
    assert frames_in(products) == 120


@pytest.mark.parametrize("cells", [0, 20])
def test_sigterm_stops_a_run_whose_pipe_is_silent(tmp_path, cells):
    with Instrument(tmp_path, DONGLE, stdin=subprocess.PIPE) as run, run.process.stdin as dongle:
        run.logged("waiting for samples")
        if cells:
            dongle.write(cu8_noise(cells))
            eventually(lambda: run.count("frames-received") >= 15)
        run.process.terminate()
        run.wait()
    assert frames_in(stored(run.storage)) >= min(cells, 15)


@pytest.mark.parametrize(
    ("settings", "cure"),
    [
        ({"fabric.fft_sise": 256}, "Did you mean fabric.fft_size?"),
        ({"fabric.fft_size": 1000}, "a power of two"),
        ({"control.listen": "0.0.0.0:0"}, "access.token"),
        ({"web.listen": "[::]:0"}, "access.trusted_networks"),
        ({"source.input": "absent.cu8"}, "does not exist"),
        ({"fabric.kind": "board"}, "source.sample_rate"),
    ],
)
def test_bad_settings_get_one_message_and_leave_nothing_behind(tmp_path, settings, cure):
    done = skua(*run_arguments(tmp_path, settings), "--duration", 1, status=2, cwd=tmp_path)
    assert cure in done.stderr
    assert len(done.stderr.splitlines()) == 1
    assert not (tmp_path / "state").exists()


def test_a_port_that_is_taken_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as holder:
        address = f"127.0.0.1:{holder.getsockname()[1]}"
        done = skua(*run_arguments(tmp_path, {"control.listen": address}), "--duration", 1, status=2)
    assert f"cannot listen on {address}" in done.stderr
