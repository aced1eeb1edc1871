"""What the tests of a running instrument ask of its archive."""

import contextlib
import json
import struct
import zlib

from products import read_archive, read_records

HEADER = struct.Struct(">4sIIIQQdd")
HEADER_BYTES = HEADER.size + 4


def stored(storage):
    return read_archive(storage / "archive")


def records(file):
    """The header's fields and the payload of each whole record. A file that the quota has just taken has none."""
    data, at = b"", 0
    with contextlib.suppress(FileNotFoundError):
        data = file.read_bytes()
    while at + HEADER_BYTES <= len(data):
        header = HEADER.unpack_from(data, at)
        start, at = at + HEADER_BYTES, at + HEADER_BYTES + header[2]
        if at <= len(data):
            yield header, data[start:at]


def positions(folder):
    """The run and sequence number of every whole product, in the order in which they were stored."""
    return [header[4:6] for file in sorted(folder.glob("*.skua")) for header, _ in records(file)]


def read_trimmed(folder):
    """The products of an archive's trimmed files, by docs/archive.md."""
    products, dictionary = [], b""
    for file in sorted(folder.glob("*.events")):
        for (magic, version, _, _, *rest), payload in records(file):
            items = zlib.decompressobj(zdict=dictionary).decompress(payload)
            if not payload[1] & 0x20:
                dictionary = items[:16384]
            alone = zlib.compress(items)
            header = HEADER.pack(magic, version, len(alone), zlib.crc32(alone), *rest)
            products += read_records(header + zlib.crc32(header).to_bytes(4) + alone)
    return products


def frames_in(products):
    return sum(product["cells"] for product in products)


def settings_of(product):
    return json.loads(product["settings"])


def sequences(products):
    return [product["sequence"] for product in products]


def assert_seamless(products):
    """Every sample from the first on is in exactly one of these products, which are of one run."""
    assert products
    assert sequences(products) == list(range(len(products)))
    sample = 0
    for product in products:
        assert (product["first_sample"], product["lost_frames"]) == (sample, 0)
        sample += product["cells"] * product["fft_size"] * (product["accumulation_length"] + product["gap_spectra"])
