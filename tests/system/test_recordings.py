"""`skua info` against the packages that define the formats: they write each file, and read it back for comparison."""

import json
import subprocess
from datetime import datetime

import astropy.units as u
import baseband.data
import numpy as np
import pytest
import sigmf
from astropy.time import Time
from astropy.utils import iers
from baseband import dada, guppi, vdif
from harness import SKUA, shared, skua
from scipy.io import wavfile

iers.conf.auto_download = False
START = Time("2021-03-04T05:06:07", scale="utc")


def info(path, *options, samples=100_000):
    return json.loads(skua("info", path, "--json", "--samples", samples, *options).stdout)


def samples_of(found):
    """As [time, channel]."""
    values = np.array(found["first_samples"], dtype=np.float32)
    return values[..., 0] + 1j * values[..., 1] if found["complex"] else values


def noise(shape, sigma, complex_data=True):
    real, imaginary = np.random.default_rng(1).normal(0, sigma, (2, *shape))
    return (real + 1j * imaginary).astype(np.complex64) if complex_data else real.astype(np.float32)


def assert_equals_baseband(reader, path, stream, **options):
    with reader.open(path, "rs", squeeze=False, **options) as file:
        expected, rate, start = file.read()[:, stream], file.sample_rate, file.start_time
    found = info(path, "--stream", stream, samples=len(expected) + 1)
    assert found["samples"] == len(expected)
    np.testing.assert_allclose(samples_of(found), expected, rtol=3e-7)
    assert found["sample_rate_hz"] == pytest.approx(rate.to_value(u.Hz))
    assert abs((Time(datetime.fromisoformat(found["start"])) - start).sec) < 2e-6
    return found


@pytest.mark.parametrize(
    ("bits", "complex_data", "channels", "edv"),
    [(1, False, 4, 0), (2, False, 1, 3), (4, True, 2, False), (8, True, 1, 1)],
)
def test_vdif_equals_baseband(tmp_path, bits, complex_data, channels, edv):
    per_frame = 20000 if edv == 3 else 400
    layout = {"bps": bits, "complex_data": complex_data, "nchan": channels, "nthread": 2, "edv": edv}
    with vdif.open(
        tmp_path / "x.vdif",
        "ws",
        sample_rate=5 * per_frame * u.Hz,
        samples_per_frame=per_frame,
        time=START + 0.6 * u.s,
        squeeze=False,
        **layout,
    ) as file:
        file.write(noise((4 * per_frame, 2, channels), 1.5, complex_data))
    assert_equals_baseband(
        vdif, (tmp_path / "x.vdif").rename(tmp_path / "nameless"), 1, sample_rate=5 * per_frame * u.Hz
    )


@pytest.mark.parametrize(("complex_data", "channels"), [(True, 3), (False, 1)])
def test_dada_equals_baseband(tmp_path, complex_data, channels):
    layout = {"bps": 8, "complex_data": complex_data, "npol": 2, "nchan": channels, "squeeze": False}
    with dada.open(
        tmp_path / "x.dada", "ws", sample_rate=2 * u.MHz, samples_per_frame=600, time=START, **layout
    ) as file:
        file.write(noise((600, 2, channels), 20, complex_data))
    assert_equals_baseband(dada, tmp_path / "x.dada", 1)


@pytest.mark.parametrize(
    ("polarisations", "channels", "extra"),
    [(2, 4, {}), (2, 4, {"channels_first": False}), (2, 2, {"directio": 1}), (1, 4, {}), (2, 1, {})],
)
def test_guppi_equals_baseband(tmp_path, polarisations, channels, extra):
    layout = {"sample_shape": (polarisations, channels), "pktsize": 256, "squeeze": False, **extra}
    with guppi.open(
        tmp_path / "x.raw", "ws", sample_rate=1 * u.MHz, samples_per_frame=256, time=START, **layout
    ) as file:
        file.write(noise((768, polarisations, channels), 20, channels > 1))
    assert_equals_baseband(guppi, tmp_path / "x.raw", polarisations - 1)


@pytest.mark.parametrize(
    ("reader", "path", "stream"),
    [
        (dada, baseband.data.SAMPLE_DADA, 1),
        (dada, baseband.data.SAMPLE_MEERKAT_DADA, 1),
        (guppi, baseband.data.SAMPLE_PUPPI, 1),
        (vdif, baseband.data.SAMPLE_VDIF, 4),
    ],
)
def test_telescope_recordings_equal_baseband(reader, path, stream):
    assert_equals_baseband(reader, path, stream)


def test_meerkat_heaps_equal_numpy():
    path = shared("recordings/sample_mkbf.dada")
    heap = np.fromfile(path, np.int8, offset=4096).reshape(2, 1024, 256, 2)[1]
    found = info(path, "--stream", 1, samples=256)
    np.testing.assert_array_equal(samples_of(found), (heap[..., 0] + 1j * heap[..., 1]).T)


@pytest.mark.parametrize(
    ("datatype", "stored", "name"),
    [
        ("cf32_le", "<f4", "x.sigmf-meta"),
        ("ci16_be", ">i2", "x.sigmf-data"),
        ("cu8", "u1", "x.sigmf"),
        ("rf64_le", "<f8", "x"),
        ("ri32_le", "<i4", "x.sigmf"),
    ],
)
def test_sigmf_equals_the_sigmf_package(tmp_path, datatype, stored, name):
    np.random.default_rng(2).uniform(0, 200, 1200).astype(stored).tofile(tmp_path / "x.sigmf-data")
    fields = {"core:datatype": datatype, "core:sample_rate": 2.5e6, "core:num_channels": 3}
    recording = sigmf.SigMFFile(data_file=tmp_path / "x.sigmf-data", global_info=fields)
    recording.add_capture(0, {"core:frequency": 1.42e9, "core:datetime": "2021-03-04T05:06:07.25Z"})
    recording.tofile(tmp_path / name if name == "x.sigmf" else tmp_path / "x")
    expected = sigmf.fromfile(str(tmp_path / name), autoscale=False).read_samples()[:, 2]

    found = info(tmp_path / name, "--stream", 2)

    # The package leaves unsigned codes as they are stored.
    np.testing.assert_array_equal(samples_of(found)[:, 0], expected - (127.5 + 127.5j if datatype == "cu8" else 0))
    assert (found["sample_rate_hz"], found["center_frequency_hz"]) == (2.5e6, 1.42e9)
    assert found["start"] == "2021-03-04T05:06:07.250Z"


def test_a_real_sigmf_recording_equals_the_sigmf_package():
    path = shared("recordings/adsb_offair_2m.sigmf-meta")
    found = info(path, samples=20_000)
    np.testing.assert_array_equal(samples_of(found)[:, 0], sigmf.fromfile(str(path)).read_samples(count=20_000))
    assert found["samples"] == 400_000


@pytest.mark.parametrize(("stored", "zero"), [("u1", 128), ("<i2", 0), ("<f4", 0)])
def test_wav_equals_scipy(tmp_path, stored, zero):
    data = np.random.default_rng(3).uniform(0, 255, (501, 2)).astype(stored)
    wavfile.write(tmp_path / "x.wav", 48000, data)
    found = info(tmp_path / "x.wav")
    np.testing.assert_array_equal(np.float32(found["first_samples"]), np.float32(data[:, None]) - zero)
    assert found["sample_rate_hz"] == 48000


@pytest.mark.parametrize(
    ("save", "stored", "order", "scale"),
    [
        (np.savez, ">f8", "F", 1e-120),
        (np.savez_compressed, "<u8", "F", 1e17),
        (np.savez_compressed, "<f2", "C", 1),
        (np.savez, np.longdouble, "C", 1e100),
    ],
)
def test_sums_equal_numpy(tmp_path, save, stored, order, scale):
    s1 = (scale * np.random.default_rng(4).uniform(50, 150, (7, 5))).astype(stored, order=order)
    save(tmp_path / "x.npz", s1=s1, s2=s1, note="not a sum")
    found = info(tmp_path / "x.npz")
    assert (found["cells"], found["channels"], found["has_s3"]) == (7, 5, False)
    np.testing.assert_allclose(found["first_s1"], s1[0].astype(float), rtol=1e-7)


def test_a_wav_of_numpys_default_integers_is_refused_with_the_cure(tmp_path):
    wavfile.write(tmp_path / "x.wav", 48000, np.arange(100, dtype=np.int64))
    assert "Save them as floats" in skua("info", tmp_path / "x.wav", status=2).stderr


def test_a_pickled_array_is_refused(tmp_path):
    np.savez(tmp_path / "x.npz", s1=np.array([[{}]], dtype=object), s2=np.ones((1, 1)))
    refusal = skua("info", tmp_path / "x.npz", status=2)
    assert "pickled" in refusal.stderr
    assert refusal.stdout == ""


def test_a_pipe_is_described_without_waiting_for_its_end():
    command = [SKUA, "info", "-", "--format", "cu8", "--sample-rate", "2400 kHz"]
    with subprocess.Popen(["yes"], stdout=subprocess.PIPE) as endless:
        done = subprocess.run(command, stdin=endless.stdout, capture_output=True, text=True, timeout=300, check=True)
    assert "2.4 MS/s" in done.stdout
    assert "first samples: (-6.5, -117.5)" in done.stdout


@pytest.mark.parametrize(
    ("name", "samples", "rate", "frequency", "first", "warning"),
    [
        ("rtlsdr_868.950M_1M6_samples2.cu8", 1048576, 1.6e6, 868.95e6, [1.5, 13.5], "clipped"),
        ("pwm.complex16s", 1037684, None, None, [0, 0], "coarsely quantised"),
        ("homematic.complex32s", 117396, None, None, [-4, -8], None),
        ("20200813T065220Z_77500_HB9ODP_iq.wav", 360960, 12001, 77500, [-10567, 913], None),
        ("headers-only/sample_blc.raw", 0, 2929687.5, 11467.28515625e6, None, "cut short"),
    ],
)
def test_real_recordings_open_with_no_option(name, samples, rate, frequency, first, warning):
    found = info(shared(f"recordings/{name}"), samples=1)
    assert (found["samples"], found["sample_rate_hz"], found["center_frequency_hz"]) == pytest.approx(
        (samples, rate, frequency)
    )
    assert found["first_samples"] == ([[first]] if first else [])
    assert [warning in text for text in found["warnings"]] == ([True] if warning else [])
