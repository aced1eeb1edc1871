"""`skua simulate`, read back with the sigmf package and measured with numpy."""

import numpy as np
import pytest
import sigmf
from harness import ROOT, skua
from results import read_table
from scipy.signal import get_window

SCENES = ROOT / "examples/scenes"
SMALL = 'sample_rate = "1 MHz"\nduration = "5000 samples"\n'


def recording(folder):
    opened = sigmf.sigmffile.fromfile(str(folder / "scene.sigmf-meta"))
    opened.validate()
    return opened


def simulate(tmp_path, text, *options, status=0):
    (tmp_path / "scene.toml").write_text(text)
    return skua("simulate", tmp_path / "scene.toml", "--out", tmp_path / "out", *options, status=status)


@pytest.fixture(scope="module")
def pair(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pair")
    skua("simulate", SCENES / "paper-pair.toml", "--out", folder)
    return folder


def test_the_papers_pair_is_where_and_what_the_truth_says(pair):
    spectra = recording(pair).read_samples().reshape(-1, 256) * get_window("hann", 256)
    power = np.abs(np.fft.fftshift(np.fft.fft(spectra), axes=1)) ** 2
    power /= power[:10000].mean()
    truth = read_table(pair / "truth.csv")
    assert [(row["class"], row["snr"], row["duration_spectra"]) for row in truth] == [
        ("gaussian", "5", "3540"),
        ("coherent", "5", "3540"),
    ]
    for row, kurtosis in zip(truth, (1, 11 / 36), strict=True):
        start, channel = int(row["start_spectrum"]), int(row["channel"])
        on = power[start : start + 3540, channel]
        assert on.mean() - 1 == pytest.approx(5, rel=0.06)
        assert on.var() / on.mean() ** 2 == pytest.approx(kurtosis, rel=0.1)
        assert power[start + 3540 :, channel].mean() == pytest.approx(1, rel=0.05)
    assert [note["core:sample_start"] for note in recording(pair).get_annotations()] == [10050 * 256] * 2


def test_analysis_finds_the_truth_and_each_leaves_the_others_files(pair):
    skua("analyze", pair / "scene.sigmf-meta", "--fft-size", 256, "--out", pair)
    skua("simulate", SCENES / "paper-pair.toml", "--out", pair)
    events = sorted(read_table(pair / "events.csv"), key=lambda event: int(event["channel"]))
    for event, row in zip(events, read_table(pair / "truth.csv"), strict=True):
        assert event["class"] == row["class"]
        assert float(event["frequency_hz"]) == pytest.approx(float(row["frequency_hz"]), abs=4000)
        assert float(event["snr"]) == pytest.approx(5, rel=0.15)
        assert float(event["duration_spectra"]) == pytest.approx(3540, rel=0.05)


@pytest.mark.parametrize(("bits", "kind"), [(8, "complex = true"), (16, "complex = false")])
def test_integers_are_the_floats_rounded_and_clipped(tmp_path, bits, kind):
    scene = f"{SMALL}{kind}\nreceiver.noise_rms = 0.4"
    assert simulate(tmp_path, scene).stderr == ""
    floats = np.array(recording(tmp_path / "out").read_samples()).view(np.float32)
    assert "clipped" in simulate(tmp_path, scene, "--bits", bits).stderr
    integers = np.array(recording(tmp_path / "out").read_samples()).view(np.float32)
    step = 2.0 ** (1 - bits)
    assert np.abs(integers - np.clip(floats, -1, 1 - step)).max() <= step / 2


def test_a_name_stays_text_and_a_carrier_ends_with_the_recording(tmp_path):
    simulate(tmp_path, SMALL + """carrier = [{channel = 9, snr = 1, start = "1 ms", name = '=1+1, "é"'}]""")
    [row] = read_table(tmp_path / "out/truth.csv")
    assert (row["name"], row["duration_s"]) == ('\'=1+1, "é"', "0.004")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("sample_rat = 1e6", [], "Did you mean 'sample_rate'?"),
        (SMALL, ["--duration", "1e7 h"], "has room for"),
    ],
)
def test_bad_input_gets_one_message_and_leaves_nothing(tmp_path, text, options, message):
    [line] = simulate(tmp_path, text, *options, status=2).stderr.splitlines()
    assert message in line
    assert not (tmp_path / "out").exists()
