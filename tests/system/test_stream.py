"""The SPEAD stream and the archive of a running instrument, as stock tools see them."""

import csv
import json
import os
import socket
import subprocess
import sys
import time

import numpy as np
import pytest
from harness import ROOT, skua
from links import Link
from matplotlib.image import imread
from products import ITEMS, Listener, events_of, flags_of, free_udp_port, read_archive, udp_socket
from running import PATIENCE_SECONDS, Instrument, eventually, light_sky

N, M, CELLS_A_SECOND, CELLS = 64, 97, 100, 900
RATE = N * M * CELLS_A_SECOND
SPECTRA = {"raw_power", "clean_power", "clean_weight", "sk"}


def sky():
    """Noise, a steady carrier, and in the second half a coherent and a Gaussian burst."""
    random = np.random.default_rng(1)
    bins = random.normal(size=(CELLS * M, N, 2)) @ [1, 1j]
    bins[:, 10] += 6
    bins[500 * M : 540 * M, 25] += 4
    bins[650 * M + 40 : 690 * M, 45] *= 3
    return (np.fft.ifft(np.fft.ifftshift(bins, axes=1)) / 20).astype("<c8")


def test_spead2_joins_late_and_gets_what_the_detector_made(tmp_path):
    samples = sky()
    samples.tofile(tmp_path / "sky.cf32")
    options = ["--fft-size", N, "--window", "rect", "--sample-rate", RATE, "--center-frequency", "1420M"]
    skua("analyze", tmp_path / "sky.cf32", *options, "--save-cells", "--out", tmp_path / "offline")
    flags, sk = (np.load(tmp_path / "offline" / name) for name in ("flags.npy", "sk.npy"))
    summary = json.loads((tmp_path / "offline/summary.json").read_text())
    with (tmp_path / "offline/events.csv").open(encoding="utf-8-sig") as table:
        offline_events = [event for event in csv.DictReader(table) if float(event["start_spectrum"]) > 400 * M]
    power = (np.abs(np.fft.fftshift(np.fft.fft(samples), axes=1)) ** 2).reshape(CELLS, M, N).mean(axis=1, dtype=float)

    port = free_udp_port()
    settings = {
        "source.input": "-",
        "source.format": "cf32",
        "source.sample_rate": RATE,
        "source.center_frequency": "1420M",
        "source.real_time": "false",
        "fabric.fft_size": N,
        "fabric.window": "rect",
        "stream.destination": f"127.0.0.1:{port}",
    }
    with Instrument(tmp_path, settings, stdin=subprocess.PIPE) as instrument:
        instrument.process.stdin.write(samples[: 400 * M].tobytes())
        eventually(lambda: instrument.count("stream-products-sent") >= 2)
        with Listener(port) as listener:
            assert listener.described.wait(PATIENCE_SECONDS)
            instrument.process.stdin.write(samples[400 * M :].tobytes())
            instrument.process.stdin.close()
            products = listener.until(lambda product: product["first_cell"] + product["cells"] == CELLS)
        instrument.wait()

    assert 2 <= products[0]["sequence"] <= 4
    assert [product["sequence"] for product in products] == list(range(products[0]["sequence"], 9))
    for product in products:
        assert set(product) == {name for name, _ in ITEMS.values()}
        cells = slice(product["first_cell"], product["first_cell"] + CELLS_A_SECOND)
        kept = flags[cells] < 2
        np.testing.assert_array_equal(flags_of(product), flags[cells])
        np.testing.assert_array_equal(product["clean_weight"], kept.sum(axis=0))
        np.testing.assert_allclose(product["raw_power"], power[cells].mean(axis=0), rtol=1e-4)
        clean = np.ma.array(power[cells], mask=~kept).mean(axis=0).filled(np.nan)
        np.testing.assert_allclose(product["clean_power"], clean, rtol=1e-4)
        np.testing.assert_allclose(product["sk"], sk[cells.start], atol=1e-4)
        assert (product["sk_lower"], product["sk_upper"]) == pytest.approx((summary["sk_lower"], summary["sk_upper"]))
        assert product["first_sample"] == cells.start * M * N
        assert product["time"] == pytest.approx(product["epoch_ns"] / 1e9 + product["sequence"], abs=1e-5)
        assert (product["first_frequency"], product["channel_width"]) == (1420e6 - RATE / 2, RATE / N)
        assert json.loads(product["settings"])["fabric.window"] == "rect"

    events = [event for event in events_of(products) if event["start_spectrum"] > 400 * M]
    assert [(event["class"], event["channel"]) for event in events] == [("coherent", 25), ("gaussian", 45)]
    for event, offline in zip(events, offline_events, strict=True):
        for key in ("start_spectrum", "duration_spectra", "snr", "snr_sigma"):
            assert event[key] == pytest.approx(float(offline[key]), rel=1e-2)
        counts = sum(product[f"{event['class']}_count"] for product in products)
        np.testing.assert_array_equal(counts, np.arange(N) == event["channel"])

    np.testing.assert_equal(read_archive(instrument.storage / "archive")[-len(products) :], products)


def test_a_multicast_receiver_follows_changes_of_shape_and_thinning(tmp_path):
    group, port = "239.255.71.48", free_udp_port()
    settings = {
        "instrument.name": "Göttingen 空",
        "product.seconds": 0.2,
        "stream.destination": f"{group}:{port}",
        "stream.multicast_interface": "lo",
        "stream.multicast_ttl": 0,
    }
    with Listener(port, group) as listener, Instrument(tmp_path, settings) as instrument:
        first = listener.next()
        assert instrument.ask("config-set", "fabric.fft_size", 4096, "stream.spectra_every", 2) == ["ok"]
        listener.until(lambda product: product["channels"] == 4096)
        later = [listener.next() for _ in range(4)]

    assert json.loads(first["instrument"]) == "Göttingen 空"
    assert first["clean_power"].shape == (1024,)
    for product in later:
        assert flags_of(product).shape == (product["cells"], 4096)
        assert product["gaussian_count"].shape == (4096,)
        assert set(first) - set(product) == (SPECTRA if product["sequence"] % 2 else set())


def test_a_set_pace_holds_and_sheds_what_would_come_late(tmp_path):
    pace = 48_000
    with Link() as link:
        settings = light_sky(tmp_path) | link.settings | {"stream.bits_per_second": pace}
        with Instrument(tmp_path, settings) as instrument:
            eventually(lambda: link.datagrams)
            before = time.monotonic(), instrument.count("stream-bytes-sent")
            instrument.await_more("stream-bytes-sent", 15_000)
            sent = instrument.count("stream-bytes-sent") - before[1]
            seconds = time.monotonic() - before[0]
            eventually(lambda: instrument.count("stream-products-dropped"))
            assert instrument.count("archive-products-lost") == 0

    assert 8 * (sent - 1452) <= pace * seconds


def test_the_stream_follows_a_name_to_its_new_address_and_outlives_the_name_server(tmp_path):
    hosts = tmp_path / "hosts"
    hosts.write_text("127.0.0.1 home\n")
    java = f"-Djdk.net.hosts.file={hosts} -Dsun.net.inetaddr.ttl=0 -Dsun.net.inetaddr.negative.ttl=0"
    with udp_socket() as old, socket.socket(type=socket.SOCK_DGRAM) as new:
        port = old.getsockname()[1]
        new.bind(("127.0.0.2", port))
        for address in old, new:
            address.settimeout(PATIENCE_SECONDS)
        settings = light_sky(tmp_path) | {"stream.destination": f"home:{port}"}
        with Instrument(tmp_path, settings, env=os.environ | {"SKUA_JAVA_OPTS": java}) as instrument:
            assert old.recv(9000)
            hosts.write_text("127.0.0.2 home\n")
            assert new.recv(9000)

            hosts.write_text("")
            instrument.await_more("stream-products-sent", 45)  # longer than from one look-up to the next
            assert instrument.count("stream-send-errors") == 0


def test_the_example_plots_the_default_sky(tmp_path):
    address = f"127.0.0.1:{free_udp_port()}"
    picture = tmp_path / "stream.png"
    with Instrument(tmp_path, {"stream.destination": address}):
        example = [sys.executable, "-W", "error", ROOT / "examples/plot_stream.py", address]
        subprocess.run([*example, "--products", "3", "--out", picture], check=True, timeout=PATIENCE_SECONDS)

    # The steady carrier is a line in the colour of coherent cells, from the top of the flags' panel to its bottom.
    pixels = imread(picture)[..., :3]
    reddish = pixels[..., 0] - pixels[..., 1] > 0.15
    assert reddish[: len(pixels) // 3].sum(axis=0).max() > len(pixels) / 5
