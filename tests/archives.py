"""Reads an instrument's archive by the manual alone, with none of the project's code."""

import json
import struct
import zlib
from dataclasses import dataclass

HEADER = struct.Struct(">4sIIIQQddI")


@dataclass
class Stored:
    run: int
    sequence: int
    start: float
    end: float
    items: dict[int, bytes]

    def number(self, item):
        return int.from_bytes(self.items[item], "big")

    @property
    def settings(self):
        return json.loads(self.items[0x1005])

    @property
    def generation(self):
        return self.number(0x1004)

    @property
    def first_sample(self):
        return self.number(0x1012)

    @property
    def cells(self):
        return self.number(0x1014)

    @property
    def fft_size(self):
        return self.number(0x1017)

    @property
    def accumulation_length(self):
        return self.number(0x1018)

    @property
    def end_sample(self):
        return self.first_sample + self.cells * self.fft_size * (self.accumulation_length + self.number(0x1019))

    @property
    def lost_frames(self):
        return self.number(0x1050)


def records(data):
    """The products of a run of records, up to the first that is not whole."""
    start = 0
    while start + HEADER.size <= len(data):
        _, _, length, checksum, *fields, _ = HEADER.unpack_from(data, start)
        payload = data[start + HEADER.size : start + HEADER.size + length]
        if len(payload) < length or zlib.crc32(payload) != checksum:
            return
        start += HEADER.size + length
        rest, items = zlib.decompress(payload), {}
        while rest:
            item, size = struct.unpack_from(">HI", rest)
            items[item], rest = rest[6 : 6 + size], rest[6 + size :]
        yield Stored(*fields, items)


def stored(storage):
    return [product for file in sorted(storage.glob("archive/*.skua")) for product in records(file.read_bytes())]


def assert_seamless(products):
    """Every sample from the first on is in exactly one of these products, which are of one run."""
    assert products
    assert [product.sequence for product in products] == list(range(len(products)))
    assert [product.first_sample for product in products] == [0] + [product.end_sample for product in products[:-1]]
    assert not any(product.lost_frames for product in products)
