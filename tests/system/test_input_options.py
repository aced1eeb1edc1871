"""A part of an input, several files, two polarisations, an inverted band, and a recording that is short."""

import json
import re
import shutil
from datetime import datetime

import astropy.units as u
import baseband.data
import numpy as np
import pytest
from astropy.time import Time
from astropy.utils import iers
from baseband import dada, guppi, vdif
from harness import shared, skua
from results import COHERENT, GAUSSIAN, RATE, M, N, numpy_sums, read_summary, read_table, synthetic_samples, write_sigmf
from running import run_arguments
from signals import QPSK, Sky

iers.conf.auto_download = False
START = Time("2021-03-04T05:06:07", scale="utc")
CELL = ("--fft-size", N, "-M", M)
PFA = 0.0013499


def classes(out):
    return [(event["class"], int(event["channel"])) for event in read_table(out / "events.csv")]


def write_pair(path, first, second, dimensions=2):
    """Two polarisations as PSRDADA floats."""
    header = f"HDR_SIZE 4096\nNBIT -32\nNDIM {dimensions}\nNPOL 2\nTSAMP 1\n".encode().ljust(4096, b"\0")
    path.write_bytes(header + np.stack([first, second], 1).astype("c8" if dimensions == 2 else "f4").tobytes())
    return path


@pytest.mark.parametrize("piped", [False, True])
def test_a_part_has_numpys_sums_and_the_times_of_the_whole(analysed, tmp_path, piped):
    samples, first, count = synthetic_samples(), 20 * M * N + 37, 110 * M * N
    meta, out = write_sigmf(tmp_path / "x", samples), tmp_path / "out"
    part = ("--start", f"{first} samples", "--duration", count / RATE, "--save-cells", "--out", out)
    with open(tmp_path / "x.sigmf-data", "rb") as pipe:
        skua(
            "analyze",
            *(("-", "--format", "cf32", "--sample-rate", RATE) if piped else (meta,)),
            *CELL,
            *part,
            stdin=pipe,
        )

    np.testing.assert_allclose(np.load(out / "s1.npy"), numpy_sums(samples[first : first + count], N, M)[0], rtol=1e-3)
    [event], whole = read_table(out / "events.csv"), read_table(analysed / "events.csv")[0]
    assert float(event["start_spectrum"]) == pytest.approx(GAUSSIAN.cells.start * M, abs=M / 2)
    assert float(event["start_s"]) == pytest.approx(float(event["start_spectrum"]) * N / RATE, abs=1e-6)
    [annotation] = json.loads((out / "events.sigmf-meta").read_text())["annotations"]
    assert annotation["core:sample_start"] == first + int(event["first_cell"]) * M * N
    if not piped:
        lag = datetime.fromisoformat(event["start_utc"]) - datetime.fromisoformat(whole["start_utc"])
        assert lag.total_seconds() == pytest.approx(float(event["start_s"]) - float(whole["start_s"]), abs=2e-6)


def test_sums_are_cut_and_turned_over_with_their_band_sums(analysed, tmp_path):
    sums = {name: np.load(analysed / f"{name}.npy") for name in ("s1", "s2", "b2")}
    np.savez(tmp_path / "x.npz", **sums)
    part = ("--sample-rate", RATE, "--start", 20 * M * N / RATE, "--invert-spectrum", "--window", "hann")
    skua("analyze", tmp_path / "x.npz", "-M", M, *part, "--save-cells", "--out", tmp_path)

    np.testing.assert_allclose(np.load(tmp_path / "s1.npy"), sums["s1"][20:, ::-1], rtol=1e-6)
    np.testing.assert_allclose(np.load(tmp_path / "b2.npy")[:, :63], sums["b2"][20:, 62::-1], rtol=1e-6)
    carrier = read_table(tmp_path / "events.csv")[1]
    assert float(carrier["frequency_hz"]) == -(COHERENT.channel / N - 0.5) * RATE
    assert float(carrier["start_spectrum"]) == pytest.approx(COHERENT.cells.start * M, abs=M / 2)


@pytest.mark.parametrize("module", [dada, guppi, vdif])
def test_a_sequence_by_baseband_is_one_input_and_a_lost_file_is_a_gap(tmp_path, module):
    real, imaginary = np.random.default_rng(1).normal(0, 1 if module is vdif else 20, (2, 4 * 512, 2, 2))
    names = [str(tmp_path / f"scan{number}.{module.__name__.split('.')[1]}") for number in (8, 9, 10, 11)]
    layout = {
        dada: {"bps": 8, "complex_data": True, "npol": 2, "nchan": 2},
        guppi: {"sample_shape": (2, 2), "pktsize": 256, "frames_per_file": 1},
        vdif: {"bps": 8, "complex_data": True, "nthread": 2, "nchan": 2, "edv": 1, "file_size": 2 * (32 + 2048)},
    }[module]
    with module.open(names, "ws", sample_rate=512 * u.kHz, samples_per_frame=512, time=START, **layout) as file:
        file.write(real + 1j * imaginary)
    with module.open(names, "rs") as file:
        power = np.abs(file.read()[:, 1].reshape(-1, 64, 2)) ** 2

    given = [names[3], names[0], names[1]]
    skua("analyze", *given, "--fft-size", 1, "-M", 64, "--stream", 1, "--save-cells", "--out", tmp_path / "out")

    expected = power.sum(1)
    expected[16:24] = 0
    np.testing.assert_allclose(np.load(tmp_path / "out/s1.npy"), expected, rtol=1e-5)
    assert (np.load(tmp_path / "out/flags.npy")[16:24] == 3).all()
    summary = read_summary(tmp_path / "out")
    assert summary["start_utc"] == "2021-03-04T05:06:07Z"
    assert any("512 samples are missing" in text for text in summary["warnings"])


@pytest.mark.parametrize("dimensions", [1, 2])
def test_the_sums_of_two_polarisations_equal_numpys(tmp_path, dimensions):
    rng = np.random.default_rng(2)
    pair = rng.standard_normal((2, 100 * M * N, dimensions)) @ [1, 1j][:dimensions]
    with open(write_pair(tmp_path / "x.dada", *pair, dimensions), "rb") as pipe:
        skua("analyze", "-", *CELL, "--stream", "sum", "--save-cells", "--out", tmp_path, stdin=pipe)

    spectra = np.fft.fft(pair.reshape(2, -1, M, N) * np.hanning(N + 1)[:-1])
    power = (np.abs(np.fft.fftshift(spectra, -1) if dimensions == 2 else spectra[..., : N // 2]) ** 2).sum(0)
    for order in 1, 2, 3:
        np.testing.assert_allclose(np.load(tmp_path / f"s{order}.npy"), (power**order).sum(1), rtol=1e-4)
    np.testing.assert_allclose(np.load(tmp_path / "b2.npy")[:, -1], (power.sum(2) ** 2).sum(1), rtol=1e-4)
    # The real-valued bin has half the shape, so by its own law its SK is 1 too.
    np.testing.assert_allclose(np.load(tmp_path / "sk.npy")[:, [0, 9]].mean(0), 1, atol=0.08)
    assert read_summary(tmp_path)["settings"]["detector.shape"] == "2"


@pytest.mark.parametrize(
    ("gain", "told"),
    [(lambda f: 1 + 0 * f, False), (lambda f: 4 + 0 * f, True), (lambda f: 4 ** np.sin(2 * np.pi * f / N), True)],
    ids=["equal", "6 dB apart", "ripple of 6 dB"],
)
def test_summed_noise_keeps_the_false_alarm_rate_at_any_gains(tmp_path, gain, told):
    write_pair(tmp_path / "x.dada", Sky(3, cells=300).samples(), Sky(4, cells=300).samples(gain))
    skua("analyze", tmp_path / "x.dada", *CELL, "--stream", "sum", "--save-cells", "--out", tmp_path)

    sk, summary = np.load(tmp_path / "sk.npy"), read_summary(tmp_path)
    expected = PFA * sk.size
    for outside in sk < summary["sk_lower"], sk > summary["sk_upper"]:
        assert outside.sum() == pytest.approx(expected, abs=4 * np.sqrt(expected))
    assert sk.mean() == pytest.approx(1, abs=0.01)
    assert classes(tmp_path) == []
    assert any("weighted" in text for text in summary["warnings"]) == told


def test_summed_polarisations_give_the_true_classes(tmp_path):
    first, second = Sky(5), Sky(6)
    for sky in first, second:
        sky.glow("burst", lambda t, f: 6 * ((t >= 80) & (t < 95) & (abs(f + 40) < 3)))
    first.add("carrier in one", first.tone(), 10, at=-10, during=(110, 125))
    link = first.shaped(QPSK, 8)
    for sky in first, second:
        sky.add("link in both", link, 10, at=35, during=(150, 170))
    write_pair(tmp_path / "x.dada", first.samples(), 2 * second.samples())
    skua("analyze", tmp_path / "x.dada", *CELL, "--stream", "sum", "--out", tmp_path)

    found = classes(tmp_path)
    assert [name for name, _ in found] == ["gaussian", "coherent", "coherent"]
    assert [channel - N // 2 for _, channel in found] == [pytest.approx(-40, abs=3), -10, pytest.approx(35, abs=8)]


def test_a_short_recording_gets_cells_that_show_its_bursts_from_a_file_or_a_pipe(tmp_path):
    write_sigmf(tmp_path / "x", synthetic_samples())
    with open(tmp_path / "x.sigmf-data", "rb") as pipe:
        skua("analyze", "-", "--format", "cf32", "--out", tmp_path / "piped", stdin=pipe)
    done = skua("analyze", tmp_path / "x", "--out", tmp_path / "out")

    summary = read_summary(tmp_path / "out")
    assert summary["cells"] >= 64
    assert f"--fft-size {summary['fft_size']} -M {summary['accumulation_length']}" in done.stderr
    assert [name for name, _ in classes(tmp_path / "out")] == ["gaussian", "coherent"]
    np.testing.assert_array_equal(np.load(tmp_path / "piped/flags.npy"), np.load(tmp_path / "out/flags.npy"))


def test_short_noise_of_two_bits_gets_no_fft_so_short_that_it_looks_coherent(tmp_path):
    skua("analyze", baseband.data.SAMPLE_VDIF, "--stream", "4+5", "--out", tmp_path)
    assert classes(tmp_path) == []


def test_a_size_that_a_settings_file_names_is_kept_though_it_is_the_default(tmp_path):
    (tmp_path / "site.toml").write_text("fabric.fft_size = 1024\n")
    skua(
        "analyze",
        write_sigmf(tmp_path / "x", synthetic_samples()),
        "--config",
        tmp_path / "site.toml",
        "--out",
        tmp_path,
    )
    assert (read_summary(tmp_path)["fft_size"], read_summary(tmp_path)["accumulation_length"]) == (1024, 97)


@pytest.mark.parametrize("name", ["pwm.complex16s", "20200813T065220Z_77500_HB9ODP_iq.wav", "homematic.complex32s"])
def test_real_transmitters_are_coherent_with_no_option(tmp_path, name):
    skua("analyze", shared(f"recordings/{name}"), "--out", tmp_path)
    assert {name for name, _ in classes(tmp_path)} == {"coherent"}


def test_impulses_that_merge_get_the_advice_of_cells_that_part_them(tmp_path):
    random = np.random.default_rng(7)
    samples = random.standard_normal((400_000, 2), "f4").view("c8").ravel()
    starts = np.arange(3016, len(samples) - 100, 8000)  # clear of the edges of a 64-point window
    samples[starts[:, None] + np.arange(40)] *= 30
    recording = write_sigmf(tmp_path / "x", samples)

    merged = skua("analyze", recording, "--out", tmp_path / "merged")
    advice = re.search(r"one long event.* try (--fft-size \d+ -M \d+)", merged.stderr)[1]
    parted = skua("analyze", recording, *advice.split(), "--out", tmp_path / "parted")

    assert "one long event" not in parted.stderr
    annotations = json.loads((tmp_path / "parted/events.sigmf-meta").read_text())["annotations"]
    for start in starts:
        assert any(0 <= start - each["core:sample_start"] < each["core:sample_count"] for each in annotations)
    assert read_summary(tmp_path / "parted")["removed_share"] < read_summary(tmp_path / "merged")["removed_share"] / 2


def exported(folder):
    skua("export", folder / "state", "--out", folder / "out")
    [summary] = (folder / "out").rglob("summary.json")
    return summary.parent


FALLING_CARRIER = """
sample_rate = "1.28 MHz"
center_frequency = "100 MHz"
fft_size = 256
accumulation_length = 32
duration = "140 cells"

[[burst]]
waveform = "tone"
frequency = "100.3 MHz"
to_frequency = "100.2 MHz"
snr = 20
start = "500 ms"
duration = "250 ms"
"""


@pytest.mark.parametrize(("fabric", "complex_data"), [("sim", True), ("rtl", False)])
def test_the_instrument_turns_an_inverted_band_over(tmp_path, fabric, complex_data):
    if fabric == "rtl" and not shutil.which("verilator"):
        pytest.skip("Verilator is absent; ./check hil installs it")
    (tmp_path / "sky.toml").write_text(f"complex = {str(complex_data).lower()}{FALLING_CARRIER}")
    source = {"source.input": tmp_path / "sky.toml", "source.real_time": False, "source.invert_spectrum": True}
    cell = {"fabric.fft_size": 256, "fabric.accumulation_length": 32}
    settings = source | cell | {"fabric.kind": fabric, "detector.mask": "99.5M..99.5M"}
    skua(*run_arguments(tmp_path, settings), timeout=900)
    out = exported(tmp_path)

    [event] = read_table(out / "events.csv")
    assert event["class"] == "coherent"
    assert 99.7e6 <= float(event["frequency_hz"]) <= 99.8e6
    assert float(event["drift_hz_per_s"]) == pytest.approx(4e5, rel=0.1)
    occupancy = read_table(out / "occupancy.csv")
    assert [float(row["frequency_hz"]) for row in occupancy if float(row["suspect_share"]) == 1] == [99.5e6]
    assert float(occupancy[127]["frequency_hz"]) == 100e6


def test_the_instrument_adds_the_polarisations_of_a_pattern_of_files(tmp_path):
    sky = Sky(7)
    first = sky.add("carrier", sky.tone(), 10, at=16, during=(110, 125)).samples()
    for number, pair in enumerate(np.split(np.stack([first, Sky(8).samples()]), 2, axis=1)):
        write_pair(tmp_path / f"x{number}.dada", *pair)
    source = {"source.input": tmp_path / "x?.dada", "source.stream": "sum", "source.invert_spectrum": True}
    cell = {"source.real_time": False, "fabric.fft_size": N, "fabric.accumulation_length": M}
    skua(*run_arguments(tmp_path, source | cell))
    out = exported(tmp_path)
    assert classes(out) == [("coherent", N // 2 - 16)]
    assert read_summary(out)["cells"] == 200
