"""Products as an outsider decodes them: by docs/wire-formats.md, with stock spead2, numpy and the standard library."""

import json
import queue
import re
import socket
import struct
import threading
import zlib

import numpy as np
import spead2
import spead2.recv
from harness import ROOT
from running import PATIENCE_SECONDS

MANUAL = (ROOT / "docs/wire-formats.md").read_text()
ITEMS = {int(id_, 16): (name, kind) for id_, name, kind in re.findall(r"\| 0x(\w+) \| `(\w+)` \| (\S+) \|", MANUAL)}
DTYPES = {"i64": ">i8", "f64": ">f8", "u8[]": "u1", "u16[]": ">u2", "f32[]": ">f4"}


def udp_socket(port=0):
    bound = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    bound.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 8 << 20)
    bound.bind(("127.0.0.1", port))
    return bound


def free_udp_port():
    with udp_socket() as bound:
        return bound.getsockname()[1]


def by_the_manual(heading, result, product):
    """Runs the manual's own lines, which stand under this heading."""
    names = {"np": np, "struct": struct, "zlib": zlib, "product": product}
    exec(re.search(rf"### {heading}\n.*?```python\n(.*?)```", MANUAL, re.S)[1], names)
    return names[result]


def flags_of(product):
    return by_the_manual("Flags", "flags", product)


def cutouts_of(products):
    """By the event's id."""
    return {id_: cutout for p in products for id_, cutout in by_the_manual("Cut-outs", "cutouts", p).items()}


def events_of(products):
    """The last word on each event."""
    return list({event["id"]: event for product in products for event in json.loads(product["events"])}.values())


def read_archive(folder):
    return [product for file in sorted(folder.glob("*.skua")) for product in read_records(file.read_bytes())]


def read_records(data):
    """Every product of an undamaged file, but for a last one that a live or killed writer has cut short."""
    products = []
    while len(data) >= 52:
        magic, version, size, crc, run, sequence, start, _, header_crc = struct.unpack(">4sIIIQQddI", data[:52])
        assert (magic, version, header_crc) == (b"SKUA", 1, zlib.crc32(data[:48]))
        payload, data = data[52 : 52 + size], data[52 + size :]
        if len(payload) == size:
            assert crc == zlib.crc32(payload)
            products.append(dict(_items(zlib.decompress(payload))))
            np.testing.assert_equal([products[-1][key] for key in ("run", "sequence", "time")], [run, sequence, start])
    return products


def _items(data):
    while data:
        id_, size = struct.unpack(">HI", data[:6])
        name, kind = ITEMS[id_]
        value, data = data[6 : 6 + size], data[6 + size :]
        if kind == "u48":
            yield name, int.from_bytes(value)
        elif kind == "c8[]":
            yield name, value.decode("ascii")
        else:
            array = np.frombuffer(value, DTYPES[kind])
            yield name, array if kind.endswith("[]") else array[0]


class Listener:
    """A stock spead2 receiver with its default settings. Use it in a `with`."""

    def __init__(self, port, group=None):
        self.stream = spead2.recv.Stream(spead2.ThreadPool())
        if group:
            self.stream.add_udp_reader(group, port, interface_address="127.0.0.1")
        else:
            self.stream.add_udp_reader(port, bind_hostname="127.0.0.1")
        self.items = spead2.ItemGroup()
        self.described = threading.Event()
        self._heaps = queue.Queue()
        threading.Thread(target=self._gather, daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stream.stop()

    def _gather(self):
        for heap in self.stream:
            self._heaps.put(heap)
            if heap.get_descriptors():
                self.described.set()

    def next(self):
        while True:
            updated = self.items.update(self._heaps.get(timeout=PATIENCE_SECONDS))
            if updated:
                return {name: item.value for name, item in updated.items()}

    def until(self, condition):
        """The products up to the first that meets the condition."""
        products = [self.next()]
        while not condition(products[-1]):
            products.append(self.next())
        return products
