"""What a header says and what the data show: each file has one quirk, and is made here by numpy, scipy or baseband."""

import json
import re
import struct
import zlib

import astropy.units as u
import baseband.data
import numpy as np
import pytest
from astropy.time import Time
from astropy.utils import iers
from baseband import mark5b, vdif
from harness import shared, skua
from results import read_summary, read_table
from scipy.io import wavfile

iers.conf.auto_download = False
CELL = ("--fft-size", 64, "-M", 32)
SAMPLES = 80_000


def info(path, *options):
    return json.loads(skua("info", path, "--json", *options).stdout)


def tone_in_noise(complex_data=True):
    """Unit noise, and a steady tone at an eighth of the sample rate."""
    real, imaginary = np.random.default_rng(1).standard_normal((2, SAMPLES))
    samples = real + 1j * imaginary + np.exp(2j * np.pi * np.arange(SAMPLES) / 8)
    return samples if complex_data else samples.real


def carriers(out):
    return [float(event["frequency_hz"]) for event in read_table(out / "events.csv") if event["class"] == "coherent"]


def advice(out):
    """The warnings, but for the one that every short filterbank gets."""
    return [text for text in read_summary(out)["warnings"] if "PRESTO" not in text]


def write_edv3(path, sideband):
    layout = {"bps": 8, "complex_data": False, "nchan": 1, "edv": 3, "samples_per_frame": 5000}
    band = {"sideband": sideband, "loif_tuning": int(51.25 * 2**24)}
    with vdif.open(path, "ws", sample_rate=32 * u.MHz, time=Time("2020-02-03"), **layout, **band) as file:
        file.write(tone_in_noise(complex_data=False) / 2)
    return path


@pytest.mark.parametrize(
    ("upper", "options", "megahertz"),
    [
        (False, ("--center-frequency", "1400M"), 1396),
        (False, (), 47.25),
        (True, (), 55.25),
        (True, ("--invert-spectrum",), 47.25),
        (False, ("--invert-spectrum",), 47.25),
        (False, ("--no-invert-spectrum",), 55.25),
    ],
)
def test_the_sideband_and_tuning_of_edv_3_place_a_tone(tmp_path, upper, options, megahertz):
    skua("analyze", write_edv3(tmp_path / "x.vdif", upper), *CELL, *options, "--out", tmp_path / "out")
    assert carriers(tmp_path / "out") == [megahertz * 1e6]


def test_swapped_i_and_q_are_put_right(tmp_path):
    samples = tone_in_noise()
    np.stack([samples.imag, samples.real], 1).astype("f4").tofile(tmp_path / "x_100MHz_8Msps.cf32")
    skua("analyze", tmp_path / "x_100MHz_8Msps.cf32", *CELL, "--invert-spectrum", "--out", tmp_path / "out")
    assert carriers(tmp_path / "out") == [101e6]


def test_falling_channels_are_turned_over(tmp_path):
    channels = np.random.default_rng(2).standard_normal((6400, 16, 2)).view(complex)[..., 0] / 2
    channels[:, 2] += 1.5
    layout = {"bps": 4, "complex_data": True, "nchan": 16, "edv": 0, "samples_per_frame": 100}
    with vdif.open(tmp_path / "x.vdif", "ws", sample_rate=1 * u.MHz, time=Time("2020-02-03"), **layout) as file:
        file.write(channels)
    band = ("--sample-rate", "1M", "--center-frequency", "600M", "--invert-spectrum")
    skua("analyze", tmp_path / "x.vdif", "--fft-size", 1, "-M", 64, *band, "--out", tmp_path / "out")
    assert carriers(tmp_path / "out") == [605.5e6]


@pytest.mark.parametrize(("epoch", "seconds"), [(0, 600_000_000), (33, 20_000_000)])
def test_vdif_counts_leap_seconds_as_baseband_does(tmp_path, epoch, seconds):
    layout = {"bps": 8, "nchan": 1, "complex_data": False, "samples_per_frame": 1000, "station": "Ef"}
    header = vdif.VDIFHeader.fromvalues(edv=0, ref_epoch=epoch, seconds=seconds, **layout)
    with vdif.open(tmp_path / "x.vdif", "ws", header0=header, sample_rate=1 * u.kHz) as file:
        file.write(tone_in_noise(complex_data=False)[:4000])
    assert Time(info(tmp_path / "x.vdif")["start"]).isot == header.time.utc.isot[:23]


def test_mark_5b_in_vdif_has_the_levels_that_baseband_gives(tmp_path):
    with mark5b.open(baseband.data.SAMPLE_MARK5B, "rb", kday=56000, nchan=8) as source:
        frames = [vdif.VDIFFrame.from_mark5b_frame(source.read_frame()) for _ in range(3)]
    with open(tmp_path / "x.vdif", "wb") as file:
        for frame in frames:
            frame.tofile(file)
    found = info(tmp_path / "x.vdif", "--samples", 100)
    np.testing.assert_allclose(found["first_samples"], frames[0].data[:100], rtol=1e-6)


@pytest.mark.parametrize(
    ("path", "skipped", "name"),
    [
        (baseband.data.SAMPLE_MARK5B, 1000, "Mark 5B"),
        (baseband.data.SAMPLE_MARK4, 0, "Mark 4"),
        (baseband.data.SAMPLE_MARK4_16TRACK, 0, "Mark 4"),
    ],
)
def test_a_format_that_is_not_read_is_named(tmp_path, path, skipped, name):
    np.fromfile(path, np.uint8, offset=skipped).tofile(tmp_path / "scan")
    assert f"this is {name}" in skua("info", tmp_path / "scan", status=2).stderr


def test_signed_bytes_in_a_wav_get_the_option_that_reads_them(tmp_path):
    wavfile.write(
        tmp_path / "x.wav", 8000, np.rint(15 * tone_in_noise().view(float)).astype("i1").view("u1").reshape(-1, 2)
    )
    [warning] = info(tmp_path / "x.wav")["warnings"]
    skua("analyze", tmp_path / "x.wav", *CELL, *re.search(r"(--format) ([\w-]+)", warning).groups(), "--out", tmp_path)
    assert (carriers(tmp_path), advice(tmp_path)) == ([1000], [])


def test_the_same_sound_in_both_channels_is_not_mirrored(tmp_path):
    sound = np.rint(1000 * tone_in_noise(complex_data=False)).astype("i2")
    wavfile.write(tmp_path / "x.wav", 8000, np.stack([sound, sound], 1))
    skua("analyze", tmp_path / "x.wav", *CELL, "--out", tmp_path)
    assert carriers(tmp_path) == [1000]
    assert "--format wav-real" in advice(tmp_path)[0]


def assert_shape_24_is_advised_and_finds_the_burst(path, out):
    assert "--set detector.shape=24." in skua("analyze", path, "-M", 64, "--out", out).stderr
    skua("analyze", path, "-M", 64, "--set", "detector.shape=24", "--out", out)
    assert advice(out) == []
    assert [(event["class"], event["channel"]) for event in read_table(out / "events.csv")] == [("gaussian", "20")]


def test_sums_of_averaged_spectra_get_their_shape(tmp_path):
    power = np.random.default_rng(3).gamma(24, 1 / 24, (200, 64, 32))
    power[100:120, :, 20] *= 5
    np.savez(tmp_path / "x.npz", s1=power.sum(1), s2=(power**2).sum(1))
    assert_shape_24_is_advised_and_finds_the_burst(tmp_path / "x.npz", tmp_path / "out")


@pytest.mark.parametrize(("bits", "stored", "stamp"), [(16, "<i2", 1_700_000_000), (24, "<i4", 1_700_000_000_000)])
def test_sdrangel_files_open_in_both_widths_and_both_units_of_time(tmp_path, bits, stored, stamp):
    values = np.random.default_rng(4).integers(-(2 ** (bits - 2)), 2 ** (bits - 2), (8, 1, 2))
    header = struct.pack("<IQQII", 2_000_000, 10_489_750_000, stamp, bits, 0)
    (tmp_path / "x").write_bytes(header + struct.pack("<I", zlib.crc32(header)) + values.astype(stored).tobytes())
    found = info(tmp_path / "x")
    assert (found["sample_rate_hz"], found["center_frequency_hz"]) == (2e6, 10.48975e9)
    assert (found["start"], found["full_scale"]) == ("2023-11-14T22:13:20Z", 2 ** (bits - 1))
    assert found["first_samples"] == values.tolist()


@pytest.mark.parametrize(
    ("name", "options", "hertz"),
    [
        ("edv3_lower_sideband.vdif", (*CELL, "--center-frequency", "1400M"), 1396e6),
        (
            "descending_channels.vdif",
            ("--fft-size", 1, "-M", 64, "--sample-rate", "6.25M", "--center-frequency", "600M", "--invert-spectrum"),
            746.875e6,
        ),
        ("signed_bytes_2Msps.wav", (*CELL, "--format", "wav-signed"), 250e3),
        ("audio_137914500Hz_20-29-20_24-09-2022.wav", CELL, 137_920_500),
    ],
)
def test_the_shared_cases_have_one_tone_in_its_place(tmp_path, name, options, hertz):
    skua("analyze", shared(f"cases/{name}"), *options, "--out", tmp_path)
    assert carriers(tmp_path) == [hertz]


@pytest.mark.parametrize(
    ("name", "rate", "frequency", "start"),
    [
        ("epoch2000.vdif", 1e3, None, "2015-11-05T00:53:16Z"),
        ("sdrangel24.sdriq", 2e6, 1420e6, "2023-11-14T22:13:20Z"),
        ("name-f1.626000e+09-s2.000000e+06-t20240816101500.cfile", 2e6, 1626e6, "2024-08-16T10:15:00Z"),
        ("2023-08-05_18-02-45_2400000SPS_137100000Hz.s16", 2.4e6, 137.1e6, "2023-08-05T18:02:45Z"),
        ("gqrx_20230806_151838_1420405000_2400000_fc.raw", 2.4e6, 1420.405e6, "2023-08-06T15:18:38Z"),
    ],
)
def test_the_shared_cases_have_their_axes(name, rate, frequency, start):
    found = info(shared(f"cases/{name}"))
    assert (found["sample_rate_hz"], found["center_frequency_hz"], found["start"]) == (rate, frequency, start)


def test_the_shared_cases_of_power_are_told(tmp_path):
    assert "detected power" in skua("info", shared("cases/detected_power_no_state.dada"), status=2).stderr
    assert_shape_24_is_advised_and_finds_the_burst(shared("cases/preaveraged_N24_M64.npz"), tmp_path)
