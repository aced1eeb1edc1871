"""Modulated, drifting and impulsive signals as voltages: transmitters are removed, and natural bursts are kept."""

import csv
import json
import wave

import numpy as np
import pytest
from harness import shared, skua
from signals import QAM16, QPSK, Sky, bell, between

ON = (90.3, 120.6)


def analyze(folder, path, *options):
    skua("analyze", path, "--out", folder / "out", *options)
    with open(folder / "out" / "events.csv", newline="", encoding="utf-8") as table:
        return list(csv.DictReader(table)), np.load(folder / "out" / "flags.npy")


def play(folder, sky, *options):
    """Analyses a sky at one cell a second, through a bandpass that rises and falls by 13 dB and has a ripple."""
    turn = 2 * np.pi / sky.n
    sky.samples(lambda f: 10 ** (0.65 * np.sin(f * turn)) * (1 + 0.3 * np.sin(7 * f * turn))).tofile(
        folder / "sky.cf32"
    )
    sizes = ["--fft-size", sky.n, "-M", sky.m, "--sample-rate", sky.n * sky.m]
    return analyze(folder, folder / "sky.cf32", *sizes, *options)


def classes(events):
    return sorted(event["class"] for event in events)


def type_iii(t, f):
    return 5 * bell((t - 105 + f / 5) / 3)


TRANSMITTERS = {
    "16-QAM": lambda s: s.add("T", s.shaped(QAM16, 8), 10, 11, ON),
    "16-QAM from the first sample": lambda s: s.add("T", s.shaped(QAM16, 8), 10, 11),
    "unfiltered BPSK": lambda s: s.add("T", s.symbols([1, -1], 16), 1e4, -20, ON),
    "MSK": lambda s: s.add("T", s.tone(s.symbols([-4, 4], 8)), 4, 5, ON),
    "QPSK over half the band": lambda s: s.add("T", s.shaped(QPSK, 2), 3, 0, ON),
    "slots that fill no cell": lambda s: s.add("T", s.shaped(QPSK, 8) * (s.time % 1.7 < 0.6), 20, 10, ON),
    "a sweeping jammer": lambda s: s.add("T", s.tone(40 * (s.time * 3 % 1)), 5, -20, ON),
    "FM on the band's edge": lambda s: s.add("T", s.tone(2 * s.programme(1)), 10, 63, ON),
}

BURSTS = {
    "a type III burst in stripes": lambda t, f: type_iii(t, f) * (1.05 + np.sin(f / 1.3)),
    "a U burst": lambda t, f: 5 * bell((f - 30 + (t - 110) ** 2 / 10) / 2.5) * between(t, 88, 132),
    "a dispersed pulse in part of the band": lambda t, f: 20 * bell((t - 100 + f / 12) / 0.15) * bell((f - 10) / 20),
    "a scintillating pulse": lambda t, f: 15 * bell((t - 100.4) / 0.15) * np.maximum(np.sin(f / 8), 0),
    "a spike 50 dB up": lambda t, f: 1e5 * bell((f - 10) / 6) * bell((t - 110) / 4),
    "a faint flash": lambda t, f: 0.15 * between(t, 100.5, 110.5),
}


@pytest.mark.parametrize("name", TRANSMITTERS)
def test_a_transmitter_is_one_coherent_event_and_is_removed(tmp_path, name):
    sky = TRANSMITTERS[name](Sky(1, cells=160))
    events, flags = play(tmp_path, sky)
    assert classes(events) == ["coherent"]
    assert sky.left("T", flags) < 0.03


@pytest.mark.parametrize("name", BURSTS)
def test_a_natural_burst_is_one_event_and_is_kept(tmp_path, name):
    sky = Sky(2, cells=160).glow("N", BURSTS[name])
    events, flags = play(tmp_path, sky)
    assert classes(events) == ["unresolved" if "faint" in name else "gaussian"]
    assert sky.left("N", flags) > 0.98
    assert (flags >= 2).mean() < 0.005


def test_without_band_sums_a_wide_transmitter_passes_for_noise(tmp_path):
    sky = Sky(1, cells=160)
    sky.add("T", sky.shaped(QPSK, 2), 3, 0, ON)
    assert classes(play(tmp_path, sky, "--set", "fabric.band_sums=false")[0]) == ["gaussian"]


def test_the_drift_of_a_burst_is_the_slope_of_its_ridge(tmp_path):
    sky = Sky(3, cells=160).glow("N", type_iii)
    (burst,), _ = play(tmp_path, sky)
    assert float(burst["drift_hz_per_s"]) == pytest.approx(-5 * sky.m, rel=0.03)


def test_the_seam_of_the_band_is_a_place_like_any_other(tmp_path):
    sky = Sky(9, cells=160)
    sky.add("T", sky.tone(), 30, -64, (70, 110))
    for start in range(122, 150, 10):
        sky.add("T", sky.shaped(QPSK, 8), 20, 63, (start + 0.1, start + 0.9))
    sky.glow("N", lambda t, f: 20 * bell((t % 10 - 5) / 0.5) * bell(f / 1.5) * between(t, 80, 110))
    events, flags = play(tmp_path, sky)
    assert classes(events) == ["coherent", *["gaussian"] * 3, *["unresolved"] * 3]
    assert sky.left("N", flags) > 0.98


def test_a_burst_that_crosses_a_link_keeps_its_drift_and_its_shape(tmp_path):
    sky = Sky(3, cells=170)
    sky.add("T", sky.shaped(QPSK, 12), 20, 10, (70, 160)).glow("N", type_iii)
    events, flags = play(tmp_path, sky)
    assert classes(events) == ["coherent", "gaussian"]
    burst = next(event for event in events if event["class"] == "gaussian")
    # The link hides a part of the ridge.
    assert float(burst["drift_hz_per_s"]) == pytest.approx(-5 * sky.m, rel=0.1)
    assert sky.left("T", flags) < 0.01
    # The link holds an eighth of the band.
    assert sky.left("N", flags) > 0.85
    assert (flags[sky.power(sky.parts["N"]) < 0.001] == 1).mean() < 0.005


@pytest.mark.parametrize("during", [(0, np.inf), ON])
def test_twenty_stations_side_by_side_are_twenty_events(tmp_path, during):
    sky = Sky(4, cells=130)
    for station in range(20):
        sky.add("T", sky.tone(0.3 * sky.programme(0.3)), 3 + 3 * (station * 7 % 20), 5 * station - 49.7, during)
    events, _ = play(tmp_path, sky)
    assert classes(events) == ["coherent"] * 20


def test_sparks_are_removed_and_the_burst_beneath_them_is_kept(tmp_path):
    sky = Sky(5, cells=160)
    sky.add("T", sky.sparks(0.25), 3).glow("N", type_iii)
    events, flags = play(tmp_path, sky)
    assert classes(events).count("gaussian") == 1
    assert {event["basis"] for event in events if event["class"] != "gaussian"} == {"impulses"}
    # A spark that is no brighter than the burst in its cell stays, and a cell in five holds a spark.
    assert sky.left("T", flags) < 0.12
    assert sky.left("N", flags) > 0.75


@pytest.mark.parametrize("bits", [1, 2])
def test_coarse_samples_of_noise_are_no_transmitter(tmp_path, bits):
    noise = Sky(6, cells=100).noise().view(float) * np.sqrt(2)
    samples = np.sign(noise) * np.where((abs(noise) > 0.98) & (bits == 2), 3.3, 1)
    samples.astype(np.float32).tofile(tmp_path / "coarse.cf32")
    events, flags = analyze(tmp_path, tmp_path / "coarse.cf32", "--fft-size", 128, "-M", 64)
    assert events == []
    assert (flags != 0).mean() < 0.005


def own_whistler(folder):
    """Six seconds at 32 kHz: a noise-like tone that falls from 5 to 1.5 kHz between 2.2 and 3.0 s, among clicks."""
    rng = np.random.default_rng(7)
    seconds = np.arange(6 * 32000) / 32000
    hertz = np.fft.fftfreq(seconds.size, 1 / 32000)
    fall = 1500 + 3500 * np.clip((3 - seconds) / 0.8, 0, 1) ** 2
    hiss = np.fft.ifft(np.fft.fft(rng.standard_normal(seconds.size)) * (abs(hertz) < 400))
    whistler = 14 * (hiss * np.exp(2j * np.pi * np.cumsum(fall) / 32000)).real * between(seconds, 2.2, 3)
    impulses = np.zeros(seconds.size)
    impulses[rng.integers(0, seconds.size, 72)] = 150
    clicks = np.fft.ifft(np.fft.fft(impulses) * between(abs(hertz), 4000, 15000)).real
    with wave.open(str(folder / "whistler.wav"), "wb") as sound:
        sound.setparams((1, 2, 32000, 0, "NONE", ""))
        sound.writeframes((100 * (rng.standard_normal(seconds.size) + whistler + clicks)).astype("<i2").tobytes())
    return folder / "whistler.wav"


@pytest.mark.parametrize("source", [own_whistler, lambda _: shared("cases/clicks_and_whistler.wav")])
def test_a_whistler_among_clicks_is_its_own_event_and_is_kept(tmp_path, source):
    events, flags = analyze(tmp_path, source(tmp_path), "--fft-size", 64, "-M", 16)
    (whistler,) = [event for event in events if event["class"] == "gaussian"]
    assert float(whistler["start_s"]) == pytest.approx(2.2, abs=0.04)
    assert float(whistler["duration_s"]) == pytest.approx(0.8, abs=0.07)
    assert float(whistler["drift_hz_per_s"]) < -2000
    assert (flags[78:93, 2:7] == 1).any(axis=1).all()
    assert (flags[78:93, :7] >= 2).mean() < 0.03
    # A click's event holds no cell of time that is quiet all over the clicks' band.
    for event in events:
        if event is not whistler:
            held = flags[int(event["first_cell"]) : int(event["last_cell"]) + 1, 8:31]
            assert (held >= 2).any(axis=1).all(), event


def own_fsk(folder, deviation, snr):
    """Two seconds at 48 kHz: 20 bursts of 4-FSK at 4800 baud, 30 ms in every 60, from 0.48 s."""
    rng = np.random.default_rng(8)
    seconds = np.arange(96000) / 48000
    hertz = np.convolve(np.repeat(rng.choice([-3, -1, 1, 3], 9600), 10) * deviation / 3, np.ones(8) / 8, "same")
    on = between(seconds, 0.48, 1.65) & ((seconds - 0.48) % 0.06 < 0.03)
    noise = rng.standard_normal(2 * seconds.size).view(complex) / np.sqrt(2)
    (np.sqrt(snr) * np.exp(2j * np.pi * np.cumsum(hertz) / 48000) * on + noise).astype("c8").tofile(folder / "fsk.cf32")
    return folder / "fsk.cf32"


@pytest.mark.parametrize(
    ("source", "fft_size"),
    [
        (lambda folder: own_fsk(folder, 1900, 1e3), 16),
        (lambda folder: own_fsk(folder, 5000, 1e6), 64),
        (lambda _: shared("cases/fsk_bursts_48ksps.cs16"), 16),
        (lambda _: shared("cases/fsk_wide_bursts_48ksps.cs16"), 64),
    ],
)
def test_bursts_of_fsk_are_all_coherent_and_all_annotated(tmp_path, source, fft_size):
    events, _ = analyze(tmp_path, source(tmp_path), "--fft-size", fft_size, "-M", 16, "--sample-rate", 48000)
    assert set(classes(events)) == {"coherent"}
    cell = fft_size * 16 / 48000
    for event in events:
        start, end = float(event["start_s"]), float(event["start_s"]) + float(event["duration_s"])
        assert start == pytest.approx(int(event["first_cell"]) * cell, abs=2 * cell)
        assert end == pytest.approx((int(event["last_cell"]) + 1) * cell, abs=2 * cell)
    notes = json.loads((tmp_path / "out" / "events.sigmf-meta").read_text())["annotations"]
    spans = [(note["core:sample_start"], note["core:sample_start"] + note["core:sample_count"]) for note in notes]
    for burst in range(20):
        first = 23040 + 2880 * burst
        assert any(start <= first + fft_size and end >= first + 1440 - fft_size for start, end in spans)
