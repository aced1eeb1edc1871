"""A running `skua run` for system tests: on free loopback ports, with a scratch folder, and always stopped."""

import re
import socket
import subprocess
import time

from harness import SKUA

PATIENCE_SECONDS = 120
UNESCAPES = {"\\": "\\", "_": " ", "0": "\0", "n": "\n", "r": "\r", "e": "\x1b", "t": "\t", "@": ""}


def eventually(condition, what="the condition"):
    """Waits until the condition gives something true, and returns that."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return result


def run_arguments(folder, settings):
    """The arguments of a run that disturbs nothing else on this machine. A setting of None keeps its default."""
    quiet = {
        "storage.directory": folder / "state",
        "control.listen": "127.0.0.1:0",
        "web.listen": "127.0.0.1:0",
        "stream.destination": "off",
    }
    chosen = {key: value for key, value in (quiet | settings).items() if value is not None}
    return ["run", *(word for key, value in chosen.items() for word in ("--set", f"{key}={value}"))]


class Wire:
    """KATCP on a bare socket, for tests that need to see or send the very bytes."""

    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=PATIENCE_SECONDS)
        self.lines = self.socket.makefile("rb")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.lines.close()
        self.socket.close()

    def read(self):
        """The words of the next line; none once the server has closed."""
        words = self.lines.readline().decode().split()
        return [re.sub(r"\\(.)", lambda escape: UNESCAPES[escape[1]], word) for word in words]

    def until(self, head):
        while (words := self.read())[0] != head:
            pass
        return words[1:]

    def ask(self, name, *arguments):
        """The arguments of the reply, and those of each of its informs."""
        escaped = [str(argument).replace("\\", "\\\\").replace(" ", "\\_") or "\\@" for argument in arguments]
        self.socket.sendall(" ".join([f"?{name}", *escaped]).encode() + b"\n")
        informs = []
        while (words := self.read())[0] != f"!{name}":
            if words[0] == f"#{name}":
                informs.append(words[1:])
        return words[1:], informs


class Logging:
    """A `process` that writes its `log_file`, and is killed at the end of a `with`."""

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        if self.process.stdout:
            self.process.stdout.close()

    @property
    def log(self):
        return self.log_file.read_text()

    def logged(self, pattern):
        """Waits for a pattern in the log, and returns its last match."""

        def found():
            running = self.process.poll() is None
            matches = re.findall(pattern, self.log)
            assert matches or running, self.log
            return matches

        return eventually(found, pattern)[-1]


class Instrument(Logging):
    """Use it in a `with`. `prefix` goes before the command, `arguments` after, and the rest to Popen."""

    def __init__(self, folder, settings=None, arguments=(), prefix=(), **popen):
        self.storage = folder / "state"
        self.log_file = folder / "run.log"
        command = [*prefix, SKUA, *run_arguments(folder, settings or {}), *arguments]
        with self.log_file.open("wb") as log:
            self.process = subprocess.Popen(command, stdout=log, stderr=log, **({"stdin": subprocess.DEVNULL} | popen))

    @property
    def port(self):
        return int(self.logged(r"KATCP on \S+:(\d+)\n"))

    def ask(self, name, *arguments):
        """The arguments of the reply to one request, on a connection of its own."""
        with Wire(self.port) as wire:
            return wire.ask(name, *arguments)[0]

    def sensor(self, name):
        with Wire(self.port) as wire:
            return wire.ask("sensor-value", name)[1][0][4]

    def count(self, name):
        return int(self.sensor(name))

    def await_more(self, name, more):
        """Waits until a counter has risen by so much."""
        goal = self.count(name) + more
        eventually(lambda: self.count(name) >= goal, f"{name} to reach {goal}")

    def wait(self):
        """Waits for a clean end."""
        assert self.process.wait(PATIENCE_SECONDS) == 0, self.log
        assert "\tat " not in self.log, self.log

    def halt(self):
        assert self.ask("halt") == ["ok"]
        self.wait()


def subfolder(parent, name):
    (parent / name).mkdir()
    return parent / name


def light_sky(folder):
    """Settings for endless noise in real time, which costs little even on a crowded machine: 120 frames a second."""
    scene = folder / "light.toml"
    scene.write_text('sample_rate = "250 kHz"\ncenter_frequency = "100 MHz"\nfft_size = 128\n')
    return {"source.input": scene, "fabric.fft_size": 128, "fabric.accumulation_length": 16, "product.seconds": 0.1}
