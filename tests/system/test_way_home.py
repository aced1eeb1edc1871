"""Two instruments and a receiver, through all that a year on a mast brings."""

import json
from contextlib import ExitStack, suppress

import numpy as np
from archives import positions
from disks import SmallDisk
from harness import skua
from links import Link
from products import flags_of, read_archive, read_records
from receiving import Receiver
from running import Instrument, eventually, light_sky, subfolder


class Mast:
    """An instrument behind its link. It notes every product that is stored, since a full disk deletes the oldest."""

    def __init__(self, stack, folder, name):
        self.stack, self.name, self.folder = stack, name, subfolder(folder, name)
        self.disk = stack.enter_context(SmallDisk(self.folder / "state", 64 << 20))
        self.link = stack.enter_context(Link())
        self.products = {}

    def start(self):
        settings = light_sky(self.folder) | self.link.settings | {"instrument.name": self.name, "product.seconds": 0.25}
        self.instrument = self.stack.enter_context(Instrument(self.folder, settings, prefix=self.disk.prefix))

    def kill(self):
        self.instrument.process.kill()
        self.instrument.process.wait()

    def mend(self, receiver):
        self.link.stream_to = receiver.port
        self.link.control_to(self.instrument.port)

    def cut(self):
        self.link.stream_to = None
        self.link.control_to(None)

    def store_more(self):
        self.instrument.await_more("archive-products-stored", 4)
        self.note()

    def note(self):
        for file in sorted(self.disk.seen.glob("archive/*.skua")):
            with suppress(FileNotFoundError):  # A full disk has just taken it.
                self.products |= {(each["run"], each["sequence"]): each for each in read_records(file.read_bytes())}


def test_the_host_ends_with_every_product_once_and_in_order(tmp_path):
    with ExitStack() as stack:
        north, south = masts = [Mast(stack, tmp_path, name) for name in ("north", "south")]
        disk = stack.enter_context(SmallDisk(tmp_path / "host", 64 << 20))
        sky = disk.seen / "sky"

        def receive():
            fetch = [word for mast in masts for word in mast.link.fetch]
            return stack.enter_context(Receiver(tmp_path, *fetch, out=disk.folder / "sky", prefix=disk.prefix))

        def all_is_home():
            home = {position for folder in sky.glob("*/") for position in positions(folder)}
            return all(home >= set(mast.products) for mast in masts)

        # Both store before any host listens.
        for mast in masts:
            mast.start()
        receiver = receive()
        for mast in masts:
            mast.store_more()
        for mast in masts:
            mast.mend(receiver)
        for mast in masts:
            receiver.await_total("products_fetched_total", 1, instrument=mast.name)

        # South loses its control port alone, and its stream goes on.
        south.link.control_to(None)
        eventually(lambda: receiver.metric("fetch_up") == 1, "south's control port to be missed")
        receiver.await_more("products_stored_total", 2, instrument="south")

        # North loses its stream. South loses both ports, and gets the stream back first.
        north.link.stream_to = None
        south.cut()
        south.store_more()
        south.link.stream_to = receiver.port
        south.store_more()

        # North is killed twice while its link is down, so the host hears nothing at all of its second run.
        north.cut()
        for _ in range(2):
            north.kill()
            north.start()
            north.store_more()

        # The receiver is killed with gaps open, and the next meets a slow link and a lossy one.
        north.link.stream_to = receiver.port
        for mast in masts:
            receiver.await_total("open_gaps", 1, instrument=mast.name)
        receiver.process.kill()
        receiver.process.wait()
        north.link.bits_per_second, south.link.loss = 64_000, 0.1
        receiver = receive()
        for mast in masts:
            mast.mend(receiver)
        for mast in masts:
            receiver.await_total("products_fetched_total", 1, instrument=mast.name)

        # The host's disk fills, and it is killed in that state.
        disk.fill()
        north.link.bits_per_second, south.link.loss = None, 0
        receiver.await_total("products_refused_total", 5)
        receiver.process.kill()
        receiver.process.wait()
        receiver = receive()
        for mast in masts:
            mast.mend(receiver)
        receiver.await_total("products_refused_total", 5)
        disk.heal()
        south.store_more()
        eventually(all_is_home, "the host to catch up")

        # South's disk fills, so it gives up its oldest files, and then it is killed.
        south.disk.fill()
        eventually(lambda: south.instrument.count("archive-products-deleted"), "south to make room")
        south.note()
        south.disk.heal()
        south.kill()
        south.note()
        south.start()
        south.mend(receiver)
        south.store_more()

        for mast in masts:
            run = mast.instrument
            assert run.ask("capture-stop") == ["ok"]
            eventually(lambda run=run: run.count("archive-products-stored") == run.count("products-made"))
            mast.note()
        eventually(all_is_home, "the host to have everything")
        eventually(lambda: receiver.metric("open_gaps") == 0, "the gaps to close")
        receiver.process.terminate()
        receiver.process.wait()

        told = json.loads(skua("info", sky, "--json").stdout)["archives"]
        skua("export", sky, "--out", tmp_path / "exported")
        for mast, archive in zip(masts, told, strict=True):
            (folder,) = sky.glob(f"{mast.name}-*")
            received = read_archive(folder)
            home = {(product["run"], product["sequence"]): product for product in received}
            assert len(home) == len(received), "a product was stored twice"
            np.testing.assert_equal({position: home[position] for position in mast.products}, mast.products)

            runs = list(dict.fromkeys(run for run, _ in mast.products))
            assert len(runs) == (3 if mast is north else 2)
            assert [run["run"] for run in archive["runs"]] == runs
            assert (archive["products"], archive["missing_products"], archive["damaged"]) == (len(home), 0, 0)

            exported = sorted((tmp_path / "exported").glob(f"*{mast.name}*/flags.npy"))
            for run, flags in zip(runs, exported, strict=True):
                in_order = [home[position] for position in sorted(home) if position[0] == run]
                np.testing.assert_array_equal(np.load(flags), np.concatenate([flags_of(each) for each in in_order]))
