"""skua analyze: its numbers against numpy's, and what it does to the output folder."""

import contextlib
import os
import pty
import signal
import subprocess

import numpy as np
import pytest
from harness import SKUA, shared, skua
from results import (
    CELLS,
    CENTRE,
    COHERENT,
    GAUSSIAN,
    METER_BURST_CELLS,
    METERS,
    RATE,
    SPARE,
    M,
    N,
    numpy_sums,
    read_summary,
    read_table,
    synthetic_samples,
    write_sigmf,
)
from running import eventually

SMALL = ("--fft-size", "16", "-M", "8")
NOISE = np.random.default_rng(2).normal(0, 20, 1 << 14).astype(np.int8)


def contents(folder):
    return {path.relative_to(folder): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture
def noise(tmp_path):
    NOISE.tofile(tmp_path / "noise.cs8")
    return tmp_path / "noise.cs8"


def test_cells_equal_numpys(analysed):
    for name, expected in zip(("s1", "s2", "sk"), numpy_sums(synthetic_samples(), N, M), strict=True):
        np.testing.assert_allclose(np.load(analysed / f"{name}.npy"), expected, rtol=1e-3)


def test_each_burst_is_flagged_and_listed(analysed):
    flags = np.load(analysed / "flags.npy")
    events = read_table(analysed / "events.csv")
    summary = read_summary(analysed)

    assert (flags.dtype, flags.shape) == (np.uint8, (CELLS, N))
    assert (summary["cells"], summary["channels"], summary["left_out_samples"]) == (CELLS, N, SPARE)
    assert summary["events"] == {"gaussian": 1, "coherent": 1, "unresolved": 0}
    assert [event["class"] for event in events] == ["gaussian", "coherent"]
    for flag, burst, event in zip((1, 2), (GAUSSIAN, COHERENT), events, strict=True):
        assert (flags[burst.cells, burst.channel] == flag).all()
        assert int(event["channel"]) == burst.channel
        assert float(event["frequency_hz"]) == CENTRE + (burst.channel / N - 0.5) * RATE
        assert float(event["start_s"]) == pytest.approx(burst.cells.start * M * N / RATE, abs=M * N / RATE)
        assert float(event["duration_spectra"]) == pytest.approx(20 * M, rel=0.1)
        assert float(event["snr"]) == pytest.approx(10, rel=0.15)
        assert event["start_utc"].startswith("2025-03-14T12:00:00.")


def test_a_real_recording_equals_numpy_and_both_meter_bursts_are_flagged(analysed_meters):
    samples = (np.fromfile(shared(METERS), np.uint8) - 127.5).view(complex)
    np.testing.assert_allclose(np.load(analysed_meters / "sk.npy"), numpy_sums(samples, 256, 64)[2], rtol=1e-3)
    flags = np.load(analysed_meters / "flags.npy")
    for cell in METER_BURST_CELLS:
        assert (flags[cell, 115:138] != 0).all()


def test_sums_of_any_scale_give_the_same_events_with_no_seconds_or_hertz(analysed, tmp_path):
    s1, s2 = np.load(analysed / "s1.npy") * 1e-60, np.load(analysed / "s2.npy") * 1e-120
    channels = [5, GAUSSIAN.channel, 60, COHERENT.channel]
    np.savez(tmp_path / "sums.npz", s1=s1[:, channels], s2=s2[:, channels])
    out = tmp_path / "out"
    skua("analyze", tmp_path / "sums.npz", "-M", M, "--save-cells", "--out", out)

    events = read_table(out / "events.csv")
    assert [(event["class"], event["channel"]) for event in events] == [("gaussian", "1"), ("coherent", "3")]
    assert {event[column] for event in events for column in ("start_s", "frequency_hz", "start_utc")} == {""}
    np.testing.assert_allclose(np.load(out / "s2.npy"), s2[:, channels], rtol=1e-6)
    assert read_summary(out)["sample_rate_hz"] is None
    assert not (out / "clean.fil").exists()


def test_sums_of_another_m_get_a_warning(analysed, tmp_path):
    np.savez(tmp_path / "sums.npz", s1=np.load(analysed / "s1.npy"), s2=np.load(analysed / "s2.npy"))
    done = skua("analyze", tmp_path / "sums.npz", "-M", 2 * M, "--out", tmp_path / "out")
    (warning,) = read_summary(tmp_path / "out")["warnings"]
    assert "give -M" in warning and warning in done.stderr


def test_more_channels_than_the_heap_holds_get_one_message(tmp_path, monkeypatch):
    np.savez(tmp_path / "wide.npz", s1=np.ones((1, 200_000), "u1"), s2=np.ones((1, 200_000), "u1"))
    monkeypatch.setenv("SKUA_JAVA_OPTS", "-Xmx64m")
    [line] = skua("analyze", tmp_path / "wide.npz", "--out", tmp_path / "out", status=2).stderr.splitlines()
    assert "200000 channels do not fit" in line
    assert not (tmp_path / "out").exists()


def test_settings_reach_the_detector_and_named_options_win(noise, tmp_path):
    config = tmp_path / "site.toml"
    config.write_text('[fabric]\nfft_size = 64\n[source]\nsample_rate = "16k"\n[detector]\nmask = ["1.9k..2.1k"]\n')
    out = tmp_path / "out"
    with open(noise, "rb") as pipe:
        options = ("--config", config, "--set", "detector.pfa=0.01", "--set", "fabric.accumulation_length=9")
        skua("analyze", "-", "--format", "cs8", *SMALL, *options, "--out", out, stdin=pipe)

    summary = read_summary(out)
    assert (summary["channels"], summary["accumulation_length"], summary["pfa"]) == (16, 8, 0.01)
    assert list(np.flatnonzero((np.load(out / "flags.npy") == 3).all(0))) == [10]


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("noise.cs8", ("-M", "97"), "--fft-size 64 -M 97"),
        ("noise.cs8", ("--start", "1"), "--sample-rate"),
        ("-", ("--format", "cs8", "--start", "3000 samples"), "ends after 2500 samples"),
        ("noise.cs8", ("--stream", "sum"), "one stream"),
        ("-", ("--format", "cs8"), "too short"),
        ("noise.cs8", (*SMALL, "--set", "detector.thresholds=pearson"), "exact"),
        ("noise.cs8", (*SMALL, "--fabric", "board"), "--fabric sim"),
    ],
)
def test_bad_input_gets_one_message_and_leaves_nothing(noise, tmp_path, name, options, words):
    done = skua("analyze", name, *options, "--out", "new/out", status=2, cwd=tmp_path, input="x" * 5000)
    assert words in done.stderr
    assert len(done.stderr.splitlines()) == 1
    assert list(tmp_path.iterdir()) == [noise]


def test_a_second_run_replaces_the_first_and_spares_other_files(noise, tmp_path):
    (tmp_path / "sk.npy").write_text("mine")
    skua("analyze", noise, *SMALL, "--sample-rate", "1M", "--out", tmp_path)
    assert (tmp_path / "clean.fil").exists()
    skua("analyze", noise, *SMALL, "--out", tmp_path)

    assert {path.name for path in tmp_path.iterdir()} == {"noise.cs8", "sk.npy", *read_summary(tmp_path)["files"]}
    assert not (tmp_path / "clean.fil").exists()
    assert (tmp_path / "sk.npy").read_text() == "mine"


@pytest.mark.parametrize("locale", [{"LC_ALL": "C"}, {"LC_ALL": "", "LANG": "C.UTF-8", "LC_TIME": "xx_XX.UTF-8"}])
def test_names_beyond_ascii_work_in_any_locale(tmp_path, locale):
    folder = tmp_path / "données"
    folder.mkdir()
    NOISE.tofile(folder / "天.cs8")
    done = skua("analyze", "天.cs8", *SMALL, "--out", "é", cwd=folder, env=os.environ | locale)
    assert done.stdout.splitlines()[0] == read_summary(folder / "é")["input"] == "天.cs8"


def test_no_result_replaces_the_input(tmp_path):
    write_sigmf(tmp_path / "events", NOISE.astype(np.float32))
    before = contents(tmp_path)
    done = skua("analyze", tmp_path / "events.sigmf-data", *SMALL, "--out", tmp_path, status=2)
    assert "replace the input" in done.stderr
    assert contents(tmp_path) == before


@contextlib.contextmanager
def analysis_under_way(out):
    """An analysis that waits on its pipe with its files open."""
    command = [SKUA, "analyze", "-", "--format", "cs8", *SMALL, "--out", out]
    # A shell starts its background jobs deaf to SIGINT, and their children inherit that.
    options = {"stdin": subprocess.PIPE, "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(command, **options) as process:
        try:
            process.stdin.write(NOISE.tobytes() * 16)
            process.stdin.flush()
            eventually(lambda: list(out.glob(".*/flags.npy")), "the staged files")
            yield process
        finally:
            process.kill()


def test_ctrl_c_leaves_earlier_results_as_they_were(noise, tmp_path):
    out = tmp_path / "out"
    skua("analyze", noise, *SMALL, "--out", out)
    before = contents(out)
    with analysis_under_way(out) as process:
        assert "another skua" in skua("analyze", noise, *SMALL, "--out", out, status=2).stderr
        process.send_signal(signal.SIGINT)
        assert process.wait(120) == 128 + signal.SIGINT
    assert contents(out) == before


def test_the_next_run_clears_what_a_killed_one_left(noise, tmp_path):
    out = tmp_path / "out"
    with analysis_under_way(out) as process:
        process.kill()
    skua("analyze", noise, *SMALL, "--out", out)
    assert {path.name for path in out.iterdir()} == set(read_summary(out)["files"])


def test_a_terminal_gets_a_progress_bar_and_standard_output_the_summary(noise, tmp_path):
    ours, theirs = pty.openpty()
    command = [SKUA, "analyze", noise, "--fft-size", "16", "--out", tmp_path / "out"]
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=theirs, text=True, timeout=300, check=True)
    os.close(theirs)
    with open(ours, "rb", buffering=0) as terminal:
        assert b"100%" in terminal.read(1 << 16)
    assert "the last 432 samples" in done.stdout
    assert "100%" not in done.stdout
