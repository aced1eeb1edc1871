"""`skua receive`, on a link that the test can cut and fill with garbage."""

import json
import random
import re
import signal
import socket
import subprocess
import threading
from contextlib import contextmanager

import numpy as np
import pytest
from harness import SKUA, skua
from products import read_archive, udp_socket
from running import PATIENCE_SECONDS, Instrument, eventually


class Link:
    """Passes datagrams on to the port in `to`, or loses them while that is None."""

    def __init__(self):
        self.socket = udp_socket()
        self.socket.settimeout(0.1)
        self.settings = {"product.seconds": 0.1, "stream.destination": f"127.0.0.1:{self.socket.getsockname()[1]}"}
        self.to = None
        self.closing = False
        self.thread = threading.Thread(target=self._relay)

    def __enter__(self):
        self.thread.start()
        return self

    def __exit__(self, *_):
        self.closing = True
        self.thread.join()
        self.socket.close()

    def _relay(self):
        while not self.closing:
            try:
                datagram = self.socket.recv(9000)
            except TimeoutError:
                continue
            if port := self.to:
                self.socket.sendto(datagram, ("127.0.0.1", port))


class Receiver:
    def __init__(self, out, process, log_file):
        self.out, self.process, self.log_file = out, process, log_file
        self.port = int(eventually(lambda: re.search(r"listening on \S+:(\d+)\n", self.log), "the receiver")[1])

    @property
    def log(self):
        return self.log_file.read_text()

    def catch_up(self, instrument):
        """Waits until a product is stored that the instrument has yet to send."""
        run, sent = instrument.count("run-id"), instrument.count("stream-products-sent")

        def stored():
            products = (product for folder in self.out.glob("*/") for product in read_archive(folder))
            return any(product["run"] == run and product["sequence"] > sent for product in products)

        eventually(stored, "the receiver to catch up")

    def interrupt(self):
        """Ctrl-C; gives the summary."""
        self.process.send_signal(signal.SIGINT)
        summary = self.process.communicate(timeout=PATIENCE_SECONDS)[0]
        assert self.process.returncode == 0 and "\tat " not in self.log, self.log
        return summary


@contextmanager
def receiving(folder, *arguments):
    # A shell that runs the tests in the background hands down an ignored SIGINT.
    command = ["env", "--default-signal=INT", SKUA, "receive", "127.0.0.1:0", "--out", folder / "sky", *arguments]
    with (folder / "receive.log").open("w") as log:
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, text=True)
    try:
        yield Receiver(folder / "sky", process, folder / "receive.log")
    finally:
        process.kill()
        process.wait()


def subfolder(parent, name):
    (parent / name).mkdir()
    return parent / name


def test_two_instruments_of_one_hostile_name_get_an_archive_each_among_garbage(tmp_path):
    name = "../../Up $(x)"
    with receiving(tmp_path) as receiver:
        settings = {"instrument.name": name, "product.seconds": 0.1, "stream.destination": f"127.0.0.1:{receiver.port}"}
        noise = random.Random(1)
        with udp_socket() as garbage:
            for head in 20 * [b"", bytes.fromhex("5304020600000004"), bytes.fromhex("530402060000ffff")]:
                garbage.sendto(head + noise.randbytes(noise.randrange(500)), ("127.0.0.1", receiver.port))
        with Instrument(subfolder(tmp_path, "a"), settings), Instrument(subfolder(tmp_path, "b"), settings):
            eventually(lambda: len(list(receiver.out.glob("*/*.skua"))) == 2)
            refused = skua("receive", "127.0.0.1:0", "--out", receiver.out, "--duration", 1, status=2)
            summary = receiver.interrupt()

    assert "another Skua is writing" in refused.stderr
    assert "60 datagrams" in summary
    folders = sorted(receiver.out.glob("up-x-????????"))
    assert len(folders) == 2
    for folder in folders:
        products = read_archive(folder)
        assert {(json.loads(p["instrument"]), p["instrument_id"]) for p in products} == {
            (name, int(folder.name[-8:], 16))
        }
        assert f"{folder.name}: {len(products)} products" in summary


def test_gaps_are_reported_or_filled_across_a_cut_link_and_restarts(tmp_path):
    with Link() as link, Instrument(tmp_path, link.settings) as instrument:
        control = instrument.port

        def cut(receiver):
            link.to = receiver.port
            receiver.catch_up(instrument)
            link.to = None
            instrument.await_more("stream-products-sent", 10)
            link.to = receiver.port
            receiver.catch_up(instrument)

        with receiving(tmp_path) as receiver:
            cut(receiver)
            unfilled = receiver.interrupt()
            assert "gap of" in receiver.log
        (folder,) = receiver.out.glob("skua-*")
        before = [product["sequence"] for product in read_archive(folder)]
        assert f"{len(before)} products, {before[-1] - before[0] + 1 - len(before)} missing" in unfilled

        # The first address refuses connections, as that of another instrument which is down would.
        with socket.socket() as dead:
            dead.bind(("127.0.0.1", 0))
            fetch = ["--fetch", f"127.0.0.1:{dead.getsockname()[1]}", "--fetch", f"127.0.0.1:{control}"]
            with receiving(tmp_path, *fetch) as receiver:
                cut(receiver)
                link.to = None
                instrument.halt()
                with Instrument(tmp_path, link.settings | {"control.listen": f"127.0.0.1:{control}"}) as again:
                    again.await_more("stream-products-sent", 5)
                    link.to = receiver.port
                    receiver.catch_up(again)
                    filled = receiver.interrupt()
                    again.halt()

    received = read_archive(folder)[len(before) :]
    assert re.search(r"\(\d+ fetched\), 0 missing", filled)
    assert len({product["run"] for product in received}) == 2
    np.testing.assert_equal(received, read_archive(instrument.storage / "archive")[before[-1] + 1 :][: len(received)])


def test_a_duration_with_no_instrument_ends_with_a_hint(tmp_path):
    done = skua("receive", "127.0.0.1:0", "--out", tmp_path / "sky", "--duration", 0.2)

    assert "stream.destination" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "cure"),
    [
        (["127.0.0.1:{taken}"], "free port"),
        (["239.255.71.48:0", "--interface", "no-such"], "no network interface"),
    ],
)
def test_bad_input_gets_one_message_and_leaves_nothing(tmp_path, arguments, cure):
    with udp_socket() as taken:
        words = [word.format(taken=taken.getsockname()[1]) for word in arguments]
        done = skua("receive", *words, "--out", tmp_path / "sky", "--duration", 1, status=2)

    assert cure in done.stderr and len(done.stderr.splitlines()) == 1
    assert not (tmp_path / "sky").exists()
