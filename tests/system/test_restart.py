"""No settings file makes `?restart` end the process: it is refused, or the instrument goes back to what worked."""

import fcntl
import json
import os
import socket

import pytest
from running import Instrument, Wire, eventually, light_sky

FROM_THE_FILE = dict.fromkeys(["storage.directory", "control.listen", "web.listen"])


class Restartable(Instrument):
    """An instrument whose settings are all in its file."""

    def __init__(self, folder):
        self.folder = folder
        self.good = light_sky(folder) | {
            "storage.directory": folder / "state",
            "control.listen": "127.0.0.1:0",
            "web.listen": "127.0.0.1:0",
        }
        self.config = folder / "skua.toml"
        self.write({})
        super().__init__(
            folder, FROM_THE_FILE, ["--config", self.config], env=os.environ | {"SKUA_JAVA_OPTS": "-Xmx96m"}
        )

    def write(self, changes):
        self.config.write_text("".join(f"{k} = {json.dumps(str(v))}\n" for k, v in (self.good | changes).items()))

    def refusal(self):
        """Asks for a restart, sees that the same run goes on, and returns the reason."""
        before = self.sensor("run-id")
        outcome, *reason = self.ask("restart")
        assert outcome == "fail"
        self.await_more("frames-received", 1)
        assert (self.sensor("run-id"), self.count("thread-faults")) == (before, 0)
        return reason[0]

    def restart(self, changes, starts=1):
        self.write(changes)
        goal = self.log.count("page on") + starts
        with Wire(self.port) as wire:
            assert wire.ask("restart")[0] == ["ok"]
        eventually(lambda: self.log.count("page on") >= goal or self.process.poll() is not None)
        assert self.process.poll() is None, self.log
        self.await_more("archive-products-stored", 1)


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("restart")
    (folder / "bad.toml").write_text("sample_rate = 'fast'")
    (folder / "short.cu8").write_bytes(bytes(range(250)) * 4)
    (folder / "empty.cu8").touch()
    (folder / "plain.cu8").write_bytes(bytes(range(256)) * 100)
    os.mkfifo(folder / "fifo")
    with Restartable(folder) as instrument:
        instrument.await_more("frames-received", 1)
        yield instrument
        instrument.halt()


BOARD = {"fabric.kind": "board", "source.input": "", "source.sample_rate": "125M"}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"fabric.fft_sise": 256}, "Did you mean fabric.fft_size"),
        ({"detector.pfa": 2}, "detector.pfa must be"),
        ({"detector.thresholds": "pearson"}, "Pearson"),
        ({"fabric.fft_size": 65536}, "heap"),
        ({"fabric.fft_size": 4}, "FFT size cannot be 4"),
        ({"source.input": "{}/absent.cu8"}, "does not exist"),
        ({"source.input": "{}/bad.toml"}, "sample_rate"),
        ({"source.input": "{}/empty.cu8"}, "empty"),
        ({"source.input": "{}/short.cu8"}, "one cell needs 2048"),
        ({"source.input": "{}/plain.cu8", "detector.mask": "1M..2M"}, "not known"),
        ({"source.input": "{}/fifo"}, "pipe"),
        ({"source.input": "-"}, "pipe"),
        ({"control.listen": "0.0.0.0:0"}, "access.token"),
        ({"storage.directory": "{}/bad.toml/state"}, "cannot keep an archive"),
        (BOARD | {"source.sample_rate": ""}, "source.sample_rate"),
        (BOARD | {"board.bitstream": "{}/absent.bit"}, "no bitstream"),
        (BOARD | {"board.bitstream": "{}/plain.cu8"}, "not a bitstream"),
    ],
)
def test_faulty_settings_are_refused_with_the_cause(run, changes, cause):
    run.write({key: str(value).format(run.folder) for key, value in changes.items()})
    assert cause in run.refusal()


def test_a_file_that_cannot_be_read_is_refused(run):
    run.config.write_text("[fabric")
    assert "line 1" in run.refusal()
    run.config.unlink()
    assert "does not exist" in run.refusal()


def test_what_another_program_holds_is_refused(run):
    with socket.create_server(("127.0.0.1", 0)) as holder:
        taken = f"127.0.0.1:{holder.getsockname()[1]}"
        run.write({"web.listen": taken})
        assert f"cannot listen on {taken}" in run.refusal()
    for port in (taken, f"127.0.0.1:{run.port}"):
        run.write({"web.listen": port, "control.listen": port})
        assert f"cannot listen on {port}" in run.refusal()

    archive = run.folder / "other/archive"
    archive.mkdir(parents=True)
    with (archive / ".lock").open("w") as lock:
        fcntl.lockf(lock, fcntl.LOCK_EX)
        run.write({"storage.directory": archive.parent})
        assert "another Skua" in run.refusal()


def test_its_own_ports_and_folder_are_no_obstacle(run):
    control, web = run.port, int(run.logged(r"page on http://\S+:(\d+)/"))
    (run.folder / "link").symlink_to("state")
    swapped = {"control.listen": f"127.0.0.1:{web}", "web.listen": f"127.0.0.1:{control}"}
    run.restart(swapped | {"storage.directory": run.folder / "link"})
    assert (run.port, run.sensor("restart-fault")) == (web, "")


def test_a_fault_that_shows_on_opening_brings_the_old_settings_back_and_is_told(run):
    run.restart({"fabric.window": "rect"})
    run.restart(BOARD | {"board.uio_name": "absent"})
    assert "absent" in run.sensor("restart-fault")
    assert "restart-fault" in run.sensor("device-problems")
    assert [run.ask("config-get", key)[1] for key in ("fabric.kind", "fabric.window")] == ["sim", "rect"]
    run.restart({})
    assert run.sensor("restart-fault") == ""
