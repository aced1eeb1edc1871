"""Nothing that a client, the network or a kill does may cost a frame or a stored product."""

import contextlib
import random
import socket
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from archives import assert_seamless, frames_in, settings_of, stored
from harness import skua
from running import Instrument, Wire, eventually, light_sky


@pytest.fixture
def run(tmp_path):
    """An instrument whose archive must, after the test, hold every sample that it took."""
    with Instrument(tmp_path, light_sky(tmp_path)) as instrument:
        instrument.await_more("frames-received", 1)
        yield instrument
        instrument.await_more("products-made", 2)
        assert instrument.count("frames-lost") == 0
        frames = instrument.count("frames-received")
        instrument.halt()
    products = stored(instrument.storage)
    assert_seamless(products)
    assert frames_in(products) >= frames


def test_a_client_that_never_reads(run):
    with Wire(run.port) as wire:
        names = [words[0] for words in wire.ask("sensor-list")[1]]
    with socket.socket() as deaf:
        deaf.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2048)
        deaf.connect(("127.0.0.1", run.port))
        deaf.sendall("".join(f"?sensor-sampling {name} period 0.001\n" for name in names).encode())
        deaf.sendall(b"?config-list\n" * 1000)
        eventually(lambda: run.count("control-clients-dropped") == 1)


def test_a_hundred_clients_at_once_and_then_too_many(run):
    def work(wire):
        assert wire.ask("sensor-sampling", "frames-received", "period", 0.1)[0][0] == "ok"
        assert wire.ask("config-set", "product.events_per_second", wire.socket.fileno())[0] == ["ok"]
        return [wire.ask("sensor-value")[0][0] for _ in range(5)]

    port = run.port
    with contextlib.ExitStack() as stack:
        wires = [stack.enter_context(Wire(port)) for _ in range(100)]
        with ThreadPoolExecutor(100) as pool:
            assert list(pool.map(work, wires)) == [["ok"] * 5] * 100
        for _ in range(28):
            stack.enter_context(Wire(port)).until("#version-connect")
        assert stack.enter_context(Wire(port)).read() == ["#disconnect", "there are 128 clients already"]
        assert wires[0].ask("client-list")[0] == ["ok", "128"]

    def has_room():
        with Wire(port) as wire:
            return wire.read()[0] == "#version-connect"

    eventually(has_room)


def test_idle_onlookers_cannot_lock_the_operator_out(tmp_path):
    settings = light_sky(tmp_path) | {"access.token": "correct-horse-7"}
    with Instrument(tmp_path, settings) as run, contextlib.ExitStack() as stack:
        onlookers = [stack.enter_context(Wire(run.port)) for _ in range(128)]

        def admitted():
            wire = stack.enter_context(Wire(run.port))
            return wire if wire.read()[0] == "#version-connect" else time.sleep(0.5)

        assert eventually(admitted).ask("authenticate", "correct-horse-7")[0] == ["ok"]
        assert onlookers[0].until("#disconnect") == ["making room for another client"]


def test_garbage_and_oversized_lines(run):
    generator = random.Random(5)
    with Wire(run.port) as wire:
        for _ in range(200):
            wire.socket.sendall(generator.randbytes(1000) + b"\n")
            assert wire.ask("watchdog")[0] == ["ok"]
        wire.socket.sendall(b"?config-set[9] detector.mask " + b"1" * 20_000)
        assert wire.until("!config-set[9]") == ["invalid", "the line is longer than 16384 bytes"]
        wire.socket.sendall(b"1" * 20_000_000 + b"\n")
        assert wire.ask("watchdog")[0] == ["ok"]
    with Wire(run.port) as browser:
        browser.socket.sendall(b"POST / HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n?halt\n")
        assert browser.until("#disconnect") == ["this port speaks KATCP, not HTTP"]


def test_a_thousand_reconfigurations(run):
    generator = random.Random(7)
    choices = {
        "fabric.fft_size": [64, 128, 256],
        "fabric.accumulation_length": [16, 24, 40],
        "fabric.window": ["hann", "rect"],
        "fabric.s3": ["true", "false"],
        "fabric.band_sums": ["true", "false"],
        "detector.pfa": ["0.01", "0.0001"],
        "detector.design": ["fixed", "evolving"],
        "product.suspect": ["keep", "remove"],
    }
    with Wire(run.port) as wire:
        now = {key: wire.ask("config-get", key)[0][1] for key in choices}
        asked = [now]
        for _ in range(1000):
            change = {key: str(generator.choice(choices[key])) for key in generator.sample(sorted(choices), 3)}
            assert wire.ask("config-set", *(word for pair in change.items() for word in pair))[0] == ["ok"]
            asked.append(asked[-1] | change)

    def made():
        return [{key: settings_of(product)[key] for key in choices} for product in stored(run.storage)]

    eventually(lambda: made()[-1] == asked[-1])
    position = 0
    for settings in made():
        position = asked.index(settings, position)  # each whole, and in the order asked
    products = stored(run.storage)
    assert len({product["generation"] for product in products}) > 20
    for product in products:
        assert str(product["fft_size"]) == settings_of(product)["fabric.fft_size"]
        assert str(product["accumulation_length"]) == settings_of(product)["fabric.accumulation_length"]


def test_a_dead_destination_that_comes_to_life(run):
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        address = probe.getsockname()
    assert run.ask("config-set", "stream.destination", f"127.0.0.1:{address[1]}") == ["ok"]
    run.await_more("stream-refusals", 5)
    assert "stream" not in run.sensor("device-problems")
    with socket.socket(type=socket.SOCK_DGRAM) as receiver:
        receiver.bind(address)
        receiver.settimeout(60)
        assert receiver.recv(9000).startswith(b"\x53\x04")
    sent = run.count("stream-products-sent")
    assert run.ask("config-set", "stream.destination", "off") == ["ok"]
    assert run.count("stream-products-sent") >= sent


def test_kills_at_random_moments(tmp_path):
    generator = random.Random(11)
    promised = {}
    for attempt in range(5):
        with Instrument(tmp_path, light_sky(tmp_path)) as run:
            assert run.sensor("settings-fault") == ""
            assert run.ask("config-get", "product.events_per_second")[1] in {"100", "1", "2"}
            run.await_more("archive-products-stored", 2)
            promised[run.count("run-id")] = run.count("archive-products-stored")
            with Wire(run.port) as wire:
                saves = b"".join(b"?config-set product.events_per_second %d\n?config-save\n" % n for n in (1, 2))
                wire.socket.sendall(saves * 100)
                time.sleep(generator.uniform(0, 0.1 * attempt))
                run.process.kill()

    products = stored(run.storage)
    assert list(dict.fromkeys(product["run"] for product in products)) == list(promised)
    for run_id, count in promised.items():
        of_run = [product for product in products if product["run"] == run_id]
        assert len(of_run) >= count
        assert_seamless(of_run)
    skua("export", run.storage, "--out", tmp_path / "exported")
