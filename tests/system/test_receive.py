"""`skua receive`, on a link that the test can cut, slow down and fill with garbage."""

import json
import random
import re
import shutil
import socket

import numpy as np
import pytest
from archives import positions, stored
from disks import mounting
from harness import ROOT, skua
from links import Link
from products import read_archive, udp_socket
from receiving import Receiver
from running import Instrument, eventually, light_sky, subfolder


def inventory(folder):
    (archive,) = json.loads(skua("info", folder, "--json").stdout)["archives"]
    return archive


def cut_stream(link, instrument, receiver):
    """Loses some products between two that arrive."""
    link.stream_to = receiver.port
    receiver.await_more("products_stored_total", 2)
    link.stream_to = None
    instrument.await_more("stream-products-sent", 10)
    link.stream_to = receiver.port
    eventually(lambda: receiver.metric("open_gaps"), "a gap")


def refuse_reads(request, seen):
    """Spoils each ?archive-read, so that the instrument refuses it."""
    if not request.startswith(b"?archive-read"):
        return request
    seen.append(request)
    return b"?archive-read\n"


def assert_holds_exactly(receiver, *storages):
    """The host has what these instruments stored, once each and unchanged."""

    def position(product):
        return product["run"], product["sequence"]

    received = [product for folder in receiver.out.glob("*/") for product in read_archive(folder)]
    made = [product for storage in storages for product in stored(storage)]
    np.testing.assert_equal(sorted(received, key=position), sorted(made, key=position))


def finish(instrument, receiver):
    """Stops acquisition, and waits until the host has all of it."""
    assert instrument.ask("capture-stop") == ["ok"]
    eventually(lambda: instrument.count("archive-products-stored") == instrument.count("products-made"))
    receiver.await_all_of(instrument.storage)


def test_two_instruments_of_one_hostile_name_get_an_archive_each_among_garbage(tmp_path):
    name = '../../Up $(x) "\\'
    with Receiver(tmp_path) as receiver:
        settings = {"instrument.name": name, "product.seconds": 0.1, "stream.destination": f"127.0.0.1:{receiver.port}"}
        noise = random.Random(1)
        with udp_socket() as garbage:
            for head in 20 * [b"", bytes.fromhex("5304020600000004"), bytes.fromhex("530402060000ffff")]:
                garbage.sendto(head + noise.randbytes(noise.randrange(500)), ("127.0.0.1", receiver.port))
        with Instrument(subfolder(tmp_path, "a"), settings), Instrument(subfolder(tmp_path, "b"), settings):
            eventually(lambda: len(list(receiver.out.glob("*/*.skua"))) == 2)
            refused = skua("receive", "127.0.0.1:0", "--out", receiver.out, "--duration", 1, status=2)
            labels = [sample.labels for sample in receiver.samples("product_age_seconds")]
            summary = receiver.interrupt()

    assert "another Skua is writing" in refused.stderr
    assert "60 datagrams" in summary
    folders = sorted(receiver.out.glob("up-x-????????"))
    assert len(folders) == 2
    assert labels == [{"instrument": name, "instrument_id": folder.name[-8:]} for folder in folders]
    for folder in folders:
        products = read_archive(folder)
        assert {(json.loads(p["instrument"]), p["instrument_id"]) for p in products} == {
            (name, int(folder.name[-8:], 16))
        }
        assert f"{folder.name}: {len(products)} products" in summary


def test_a_gap_waits_for_the_control_port_through_a_kill_and_holds_up_nothing(tmp_path):
    with Link() as link, Instrument(tmp_path, light_sky(tmp_path) | link.settings) as instrument:
        instrument.await_more("stream-products-sent", 3)
        with Receiver(tmp_path, *link.fetch) as receiver:
            cut_stream(link, instrument, receiver)
            receiver.await_more("products_stored_total", 10)
            assert "gap of" in receiver.log and "cannot fetch" in receiver.log
            assert (receiver.metric("fetch_up"), receiver.metric("products_fetched_total")) == (0, 0)
        link.stream_to = None
        held = [sequence for _, sequence in receiver.held()]
        missing = held[-1] + 1 - held[0] - len(held)
        assert inventory(receiver.out)["missing_products"] == missing >= 5

        with Receiver(tmp_path, *link.fetch) as receiver:
            eventually(lambda: receiver.metric("missing_products") == missing, "the gap to be remembered")
            assert receiver.metric("oldest_gap_age_seconds") > 0 and receiver.metric("product_age_seconds") > 0
            assert receiver.metric("disk_free_bytes") > 0

            # An instrument that lists its runs but refuses to read them does not count as up.
            reads = []
            link.rewrite = lambda request: refuse_reads(request, reads)
            link.control_to(instrument.port)
            eventually(lambda: len(reads) >= 2, "a refused read to be tried again")
            assert "answers again" not in receiver.log

            # The stream stays cut, so only the instrument's list of runs can show what came after the kill.
            link.rewrite = lambda request: request
            finish(instrument, receiver)
            eventually(lambda: receiver.metric("open_gaps") == 0, "the gaps to close")
            receiver.await_total("fetch_up", 1)
            assert receiver.metric("oldest_gap_age_seconds") == 0
            assert re.search(r"\(\d+ fetched\), 0 missing", receiver.interrupt())

    assert_holds_exactly(receiver, instrument.storage)


def test_a_repeat_is_stored_once_however_late_and_after_its_file_has_been_moved_away(tmp_path):
    def send_again(datagrams, receiver):
        with udp_socket() as sender:
            for datagram in datagrams:
                sender.sendto(datagram, ("127.0.0.1", receiver.port))
        receiver.await_total("products_repeated_total", 3)

    settings = light_sky(tmp_path) | {"product.seconds": 0.02}
    with Link() as link, Receiver(tmp_path) as receiver:
        link.stream_to = receiver.port
        with Instrument(tmp_path, settings | link.settings):
            receiver.await_more("products_stored_total", 10)
            early = link.datagrams[:50]
            receiver.await_more("products_stored_total", 100)
        send_again(early, receiver)
        receiver.interrupt()
    assert len(receiver.held()) == len(set(receiver.held()))

    for file in receiver.out.glob("*/*.skua"):
        file.unlink()
    with Receiver(tmp_path) as receiver:
        send_again(early, receiver)
        receiver.interrupt()
    assert receiver.held() == []


def test_a_gap_that_the_instrument_no_longer_has_is_given_up_and_counted(tmp_path):
    with Link() as link, Instrument(tmp_path, light_sky(tmp_path) | link.settings) as instrument:
        with Receiver(tmp_path, *link.fetch) as receiver:
            cut_stream(link, instrument, receiver)
            missing = receiver.metric("missing_products")
            instrument.await_more("archive-products-stored", 2)
            for file in instrument.storage.glob("archive/*.skua"):
                file.unlink()
            instrument.await_more("archive-products-stored", 2)

            link.control_to(instrument.port)
            eventually(lambda: receiver.metric("gaps_abandoned_total") and not receiver.metric("open_gaps"))
            assert receiver.metric("products_abandoned_total") == missing
            assert f"({missing:.0f} given up)" in receiver.interrupt()
        instrument.halt()


def test_at_64_kbit_a_second_a_backlog_comes_home_beside_the_stream(tmp_path):
    pace = 32_000
    settings = light_sky(tmp_path) | {"stream.spectra_every": 0, "stream.bits_per_second": pace}
    with (
        Link(64_000) as link,
        Instrument(tmp_path, settings) as instrument,
        Receiver(tmp_path, *link.fetch) as receiver,
    ):
        eventually(lambda: instrument.count("archive-size") > 30_000)
        link.stream_to = receiver.port
        live = ["product.seconds", 1, "stream.destination", link.settings["stream.destination"]]
        assert instrument.ask("config-set", *live) == ["ok"]
        receiver.await_total("products_stored_total", 1)
        link.control_to(instrument.port)
        receiver.await_all_of(instrument.storage)
        receiver.interrupt()

    assert link.overflows == 0 and "gap of" not in receiver.log
    assert len(receiver.held()) == len(set(receiver.held()))


def test_a_reply_may_take_longer_than_any_time_out_and_a_release_0_1_0_gives_all_its_runs(tmp_path):
    settings = light_sky(tmp_path) | {"fabric.fft_size": 256}
    with Instrument(tmp_path, settings) as instrument:
        instrument.await_more("archive-products-stored", 20)
        instrument.halt()
    with Link(64_000) as link, Instrument(tmp_path, settings) as instrument:
        # That release knows neither request, and its one reply is 60 kB long: 8 s of this link.
        link.rewrite = lambda request: re.sub(rb"archive-(runs|read)", b"no-such", request)
        link.control_to(instrument.port)
        with Receiver(tmp_path, *link.fetch) as receiver:
            eventually(lambda: link.replied_bytes > 60_000, "a whole reply")
            link.bits_per_second = None
            finish(instrument, receiver)
            assert "cannot fetch" not in receiver.log
            receiver.interrupt()

    assert_holds_exactly(receiver, instrument.storage)


def test_a_thinned_fetch_brings_what_the_stream_would_have_and_earlier_names_keep_their_folders(tmp_path):
    settings = light_sky(tmp_path) | {"stream.spectra_every": 4}
    shutil.copytree(ROOT / "tests/fixtures/archive-v1", tmp_path / "state/archive")
    released = stored(tmp_path / "state")
    with Instrument(tmp_path, settings) as instrument:
        instrument.await_more("archive-products-stored", 6)
        with Receiver(tmp_path, "--fetch", f"127.0.0.1:{instrument.port}", "--fetch-thinned") as receiver:
            finish(instrument, receiver)
            (awaited,) = receiver.samples("product_age_seconds")
            receiver.interrupt()

    (former,) = receiver.out.glob(f"*-{released[0]['instrument_id']:08x}")
    assert positions(former) == [(product["run"], product["sequence"]) for product in released]
    products = read_archive(receiver.out / f"skua-{awaited.labels['instrument_id']}")
    assert len(products) >= 6
    assert ["clean_power" in product for product in products] == [n % 4 == 0 for n in range(len(products))]


def clone(folder, settings, **popen):
    """An instrument whose storage.directory has the same name as that of every other clone."""
    return Instrument(
        folder, light_sky(folder) | {"storage.directory": "/proc/self/cwd/state"} | settings, cwd=folder, **popen
    )


def test_cloned_cards_in_two_boards_have_an_id_each(tmp_path):
    def board(name, address):
        folder = subfolder(tmp_path, name)
        port = folder / "net/eth0"
        (port / "device").mkdir(parents=True)
        (port / "addr_assign_type").write_text("0\n")
        (port / "address").write_text(f"{address}\n")
        return clone(folder, {}, prefix=mounting('--bind "$1" /sys/class/net', folder / "net"))

    with board("a", "00:26:32:f0:00:01") as first, board("b", "00:26:32:f0:00:02") as second:
        ids = [eventually(lambda run=run: stored(run.storage))[0]["instrument_id"] for run in (first, second)]

    assert ids[0] != ids[1]


def test_two_live_runs_of_one_id_both_come_home_whole(tmp_path):
    with (
        Link() as near,
        Link() as far,
        clone(subfolder(tmp_path, "a"), near.settings) as first,
        clone(subfolder(tmp_path, "b"), far.settings) as second,
        Receiver(tmp_path, *near.fetch, *far.fetch) as receiver,
    ):
        for link, instrument in (near, first), (far, second):
            link.stream_to, link.loss = receiver.port, 0.05
            link.control_to(instrument.port)
        receiver.logged("two instruments send under this name and id")
        assert receiver.metric("streaming_runs") == 2
        near.loss = far.loss = 0
        for instrument in first, second:
            instrument.await_more("stream-products-sent", 2)
            finish(instrument, receiver)
        receiver.interrupt()

    assert len(inventory(receiver.out)["runs"]) == 2
    assert_holds_exactly(receiver, first.storage, second.storage)


def test_a_duration_with_no_instrument_ends_with_a_hint(tmp_path):
    done = skua("receive", "127.0.0.1:0", "--out", tmp_path / "sky", "--duration", 0.2)

    assert "stream.destination" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "cure"),
    [
        (["127.0.0.1:{taken}"], "free port"),
        (["239.255.71.48:0", "--interface", "no-such"], "no network interface"),
        (["127.0.0.1:0", "--metrics", "127.0.0.1:{served}"], "--metrics a free port"),
        (["127.0.0.1:0", "--fetch-thinned"], "Name one with --fetch"),
    ],
)
def test_bad_input_gets_one_message_and_leaves_nothing(tmp_path, arguments, cure):
    with udp_socket() as taken, socket.create_server(("127.0.0.1", 0)) as served:
        words = [word.format(taken=taken.getsockname()[1], served=served.getsockname()[1]) for word in arguments]
        done = skua("receive", *words, "--out", tmp_path / "sky", "--duration", 1, status=2)

    assert cure in done.stderr and len(done.stderr.splitlines()) == 1
    assert not (tmp_path / "sky").exists()
