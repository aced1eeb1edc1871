"""The packaged firmware, on this machine and on an emulated Cortex-A9."""

import os
import re
import select
import socket

import pytest
import running
from fake_board import CELLS, RING_ADDRESS, SYNC_WORD, FakeBoard, M, N
from results import read_table
from running import PATIENCE_SECONDS, Instrument, eventually, run_arguments

SCENE = """
sample_rate = "1 MHz"
fft_size = 64
duration = "200 cells"
receiver = { edge_db = 6, ripple_db = 1, drift_db = 0.2, drift_period = "2 s" }
carrier = [{ channel = 8, snr = 10 }]
burst = [
    { class = "gaussian", channel = 20, snr = 5, start = "80.6 cells", duration = "3540 spectra" },
    { class = "coherent", channel = 31.3, snr = 5, start = "80.6 cells", duration = "3540 spectra" },
    { class = "gaussian", channel = 42, snr = 10, start = "130 cells", duration = "30 cells", shape = "bell" },
    { class = "coherent", channel = 54, snr = 80, start = "150.2 cells", duration = "20 spectra" },
]
"""


@pytest.fixture
def scene(tmp_path):
    (tmp_path / "scene.toml").write_text(SCENE)
    return tmp_path / "scene.toml"


def test_arm_makes_the_same_samples(installed, arm, scene, tmp_path, arm_path):
    for out, env in (tmp_path, {}), (arm_path, arm):
        done = installed.skua("simulate", scene, "--duration", "90 cells", "--out", out, env=env)
        assert "UseSuperWord" not in done.stderr
    assert (arm_path / "scene.sigmf-data").read_bytes() == (tmp_path / "scene.sigmf-data").read_bytes()


def test_arm_warns_if_its_faulty_vectoriser_is_left_on(installed, arm):
    as_by_hand = arm | {"SKUA_JAVA_OPTS": arm["SKUA_JAVA_OPTS"] + " -XX:+UseSuperWord"}
    assert "Start it with -XX:-UseSuperWord" in installed.skua("--version", env=as_by_hand).stderr


def test_arm_finds_the_same_events(installed, arm, scene, tmp_path, arm_path):
    def events(folder, env):
        settings = {"source.input": scene, "source.real_time": "false", "fabric.fft_size": 64}
        installed.skua(*run_arguments(folder, settings), env=env)
        installed.skua("export", folder / "state", "--out", folder / "out")
        [table] = (folder / "out").glob("*/events.csv")
        return read_table(table)

    on_pc, on_arm = events(tmp_path, {}), events(arm_path, arm)
    assert len(on_pc) == 5
    assert {event["class"] for event in on_pc} == {"gaussian", "coherent"}
    for expected, found in zip(on_pc, on_arm, strict=True):
        for column in expected.keys() - {"start_utc"}:
            # Each processor's libm may round differently, which can move the last digit of a measurement.
            if found[column] != expected[column]:
                assert "." in found[column] + expected[column], column
                assert float(found[column]) == pytest.approx(float(expected[column]), rel=1e-3), column


@pytest.mark.parametrize("processor", ["pc", "arm"])
def test_the_red_pitaya_profile_drives_a_board_and_feeds_the_watchdog(installed, processor, request, monkeypatch):
    folder = request.getfixturevalue("arm_path" if processor == "arm" else "tmp_path")
    board = FakeBoard(folder / "board")
    env = os.environ | (request.getfixturevalue("arm") if processor == "arm" else {"SKUA_JAVA_OPTS": "-Xmx96m"})
    env["SKUA_JAVA_OPTS"] += f" -Dskua.board.root={board.root}"
    # One socket of each kind that systemd may name.
    env["NOTIFY_SOCKET"] = str(folder / "notify") if processor == "pc" else f"@{folder}"
    # Cells of 15 s keep the driver from taking a slow test for a hung fabric.
    settings = {
        "board.bitstream": board.root / "skua.bin",
        "fabric.fft_size": N,
        "source.sample_rate": N * M / 15,
        "product.seconds": 60,
        "board.warm_up_seconds": 3,
    }
    profile = ["--config", installed.profiles / "red-pitaya/skua.toml"]
    monkeypatch.setattr(running, "SKUA", installed.command)
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
        systemd.bind(env["NOTIFY_SOCKET"].replace("@", "\0"))
        systemd.settimeout(PATIENCE_SECONDS)

        def told(state):
            return eventually(lambda: systemd.recv(100) == state, state)

        with Instrument(folder, settings, profile, env=env) as run:
            assert told(b"EXTEND_TIMEOUT_USEC=120000000")
            assert told(b"READY=1")
            assert (board.root / "lib/firmware/skua/loading.bit.bin").read_bytes().endswith(SYNC_WORD[::-1])
            assert board["RING_BASE_HIGH"] << 32 | board["RING_BASE_LOW"] == RING_ADDRESS
            assert board["CONTROL"] & 1
            eventually(lambda: board.gpio(968) == "0", "the alarm to be claimed")

            board.deliver()
            eventually(lambda: board["CONSUMED"] == CELLS and board.gpio(968) == "1", "the alarm")
            eventually(lambda: run.count("frames-received") == CELLS and run.count("events-coherent") > 30)
            assert run.count("frames-lost") == 0
            # This fabric has no band sums, and the default settings ask for them.
            assert run.sensor("band-sums") == "0"
            eventually(lambda: float(run.sensor("temperature")) > 0, "the temperature")
            assert float(run.sensor("temperature")) == pytest.approx(53.03, abs=0.05)
            assert told(b"WATCHDOG=1") and told(b"WATCHDOG=1")

            drain(systemd)
            run.process.terminate()
            assert told(b"STOPPING=1")
            run.wait()
    assert board["CONTROL"] == 0
    assert [board.gpio(number) for number in (960, 961, 968)] == ["0"] * 3


class JitLog:
    """Runs the firmware on a fake board with the compiler and the options that the launcher gives a 32-bit ARM."""

    def __init__(self, installed, folder, more_options=""):
        self.folder, self.board, self.log = folder, FakeBoard(folder / "board", band_sums=True), folder / "jit.log"
        [as_on_arm] = re.findall(r'jit="(-XX:-UseSuperWord.*)"', installed.command.read_text())
        options = f"-Xmx96m -XX:-TieredCompilation {as_on_arm} {more_options} -Dskua.board.root={self.board.root}"
        self.env = os.environ | {"SKUA_JAVA_OPTS": f"{options} -Xlog:jit+compilation=debug:file={self.log}"}

    def run(self, warm_up_seconds):
        """What the compiler logged before the frames came, and what it logged while they did."""
        self.board["PRODUCED"] = self.board["CONSUMED"] = 0
        settings = {"fabric.kind": "board", "fabric.fft_size": N, "source.sample_rate": N * M / 15}
        settings |= {"product.seconds": 60, "board.warm_up_seconds": warm_up_seconds}
        with Instrument(self.folder, settings, env=self.env) as run:
            run.logged("KATCP on")
            before = self.log.read_text()
            self.board.deliver()
            eventually(lambda: run.count("frames-received") == CELLS)
            during = self.log.read_text()[len(before) :]
            assert (run.sensor("band-sums"), run.count("frames-lost")) == ("1", 0)
        return before, during


def methods_of_the_chain(log):
    return set(re.findall(r"org\.skua\S*\.(?:detect[.a-z]*|statistics|product|fabric|board)\.\w+::\w+", log))


def test_the_chain_is_compiled_before_the_fabric_starts(installed, tmp_path, monkeypatch):
    """Little of the code that real frames and bursts make hot is new after the warm-up."""
    monkeypatch.setattr(running, "SKUA", installed.command)
    # With no inlining and no compiling in the background, what is compiled follows from the counts of calls alone.
    jit = JitLog(installed, tmp_path, "-XX:-Inline -Xbatch")

    cold, used = jit.run(0)
    hot = methods_of_the_chain(used) - methods_of_the_chain(cold)
    warmed, _ = jit.run(100)
    warm = methods_of_the_chain(warmed)
    assert len(hot) > 20
    assert len(hot - warm) <= len(hot) // 10, sorted(hot - warm)
    assert ".spead." in warmed


def test_real_frames_do_not_send_compiled_code_back_to_the_interpreter(installed, tmp_path, monkeypatch):
    """They come from another class of fabric than those of the warm-up, and take branches that it never took."""
    monkeypatch.setattr(running, "SKUA", installed.command)
    warmed, during = JitLog(installed, tmp_path).run(100)

    assert len(methods_of_the_chain(warmed)) > 100
    # A line with % is about the entry into one running loop, which is dropped in the ordinary course.
    discarded = [line for line in during.splitlines() if "made not entrant" in line and " % " not in line]
    # Loading a class can still discard a method that had counted on its absence. Without the launcher's options, the
    # driver and every stage of the detector are discarded at once.
    assert len(methods_of_the_chain("\n".join(discarded))) <= 3, discarded


def drain(systemd):
    """The kernel queues only a few datagrams, and the firmware does not wait for room."""
    while select.select([systemd], [], [], 0)[0]:
        systemd.recv(100)


def test_the_zynqmp_profile_is_sound_and_says_what_a_missing_board_needs(installed, tmp_path):
    profile = ["--config", installed.profiles / "zynqmp/skua.toml"]
    env = {"SKUA_JAVA_OPTS": f"-Dskua.board.root={tmp_path}"}
    [line] = installed.skua(*run_arguments(tmp_path, {}), *profile, env=env, status=1).stderr.splitlines()
    assert "no UIO device named 'skua'" in line
