"""No thread dies and leaves an instrument that looks well. A debugger makes them throw, wherever they are."""

import os
import re
import socket
import subprocess

import pytest
from harness import ROOT
from running import PATIENCE_SECONDS, Instrument, eventually, light_sky

DEBUGGABLE = {"SKUA_JAVA_OPTS": "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0"}


def throw_in(run, *threads):
    port = run.logged(r"dt_socket at address: (\d+)\n")
    subprocess.run(["java", ROOT / "tests/ThrowIn.java", port, *threads], check=True, timeout=PATIENCE_SECONDS)


def is_silent(listener):
    """Whether nothing comes for four of the monitor's periods."""
    listener.settimeout(2)
    try:
        return not listener.recv(100)
    except TimeoutError:
        return True


def test_dead_threads_fail_the_instrument_and_starve_the_watchdog_until_a_restart(tmp_path):
    env = os.environ | DEBUGGABLE | {"NOTIFY_SOCKET": f"@{tmp_path}"}
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
        systemd.bind(f"\0{tmp_path}")
        systemd.settimeout(PATIENCE_SECONDS)
        with Instrument(tmp_path, light_sky(tmp_path), env=env) as run:
            eventually(lambda: systemd.recv(100) == b"WATCHDOG=1")
            assert (run.count("thread-faults"), run.sensor("threads-dead")) == (0, "")

            # The control port's thread outlives its fault. The other two are idle, and a fault in a wait is fatal.
            assert run.ask("capture-stop") == ["ok"]
            throw_in(run, "katcp", "archive", "web-feed")
            eventually(lambda: run.count("thread-faults") == 3)
            eventually(
                lambda: re.search(r"(archive|web-feed) \(java.lang.OutOfMemoryError", run.sensor("threads-dead"))
            )
            assert "katcp" not in run.sensor("threads-dead")
            assert run.sensor("device-status") == "fail"
            eventually(lambda: is_silent(systemd), "the watchdog to starve")

            throw_in(run, "monitor")
            eventually(lambda: run.count("thread-faults") == 4)

            assert run.ask("restart") == ["ok"]
            eventually(lambda: run.log.count("KATCP on") == 2)
            assert run.sensor("threads-dead") == ""
            run.await_more("archive-products-stored", 1)
            systemd.settimeout(PATIENCE_SECONDS)
            eventually(lambda: systemd.recv(100) == b"WATCHDOG=1")


@pytest.mark.parametrize("thread", ["acquisition", "sim-fabric-0"])
def test_without_acquisition_the_process_ends_as_a_failure(tmp_path, thread):
    with Instrument(tmp_path, light_sky(tmp_path), env=os.environ | DEBUGGABLE) as run:
        run.await_more("frames-received", 1)
        throw_in(run, thread)
        assert run.process.wait(PATIENCE_SECONDS) == 1
        assert "OutOfMemoryError" in run.log or "memory" in run.log
