"""Archives of known content, written by docs/wire-formats.md and docs/archive.md with numpy alone."""

import json
import os
import struct
import zlib
from dataclasses import dataclass, field, replace
from datetime import datetime

import numpy as np
from products import DTYPES, ITEMS

IDS = {name: (id_, kind) for id_, (name, kind) in ITEMS.items()}
CLEAN, GAUSSIAN, COHERENT, SUSPECT = range(4)
CLASSES = ("gaussian", "coherent", "unresolved")
CELLS = 10
M = 100

# An export of these small archives is over before Java's optimising compiler has paid for itself.
QUICK_START = os.environ | {"SKUA_JAVA_OPTS": "-XX:TieredStopAtLevel=1"}


def unix(text):
    return datetime.fromisoformat(text + "Z").timestamp()


@dataclass
class Product:
    sequence: int
    flags: np.ndarray
    power: np.ndarray
    events: list = field(default_factory=list)
    cutouts: list = field(default_factory=list)
    lost_frames: int = 0
    correction: float = 0.0  # of the epoch, since the run began
    generation: int = 0
    has_flags: bool = True
    has_spectra: bool = True

    def without_bulk(self):
        return replace(self, has_flags=False, has_spectra=False, cutouts=[])


class Run:
    """A run of products of ten cells each, clean and of random power until a test writes in them."""

    def __init__(self, name, id_, start, products, *, run=1, seconds=1.0, channels=4, first_hz=100.5e6, width_hz=5e6):
        self.name, self.id, self.run, self.start, self.seconds = name, id_, run, start, seconds
        self.channels, self.first_hz, self.width_hz = channels, first_hz, width_hz
        self.cell_seconds = seconds / CELLS
        random = np.random.default_rng([id_, run])
        self.products = [
            Product(sequence, np.zeros((CELLS, channels), np.uint8), random.uniform(1, 2, channels).astype("f4"))
            for sequence in range(products)
        ]
        self.next_id = 0
        self.counted = {}

    def start_of(self, product):
        return self.start + product.correction + product.sequence * self.seconds

    def correct(self, sequence, step):
        """Steps the clock, from this product on."""
        for product in self.products[sequence:]:
            product.correction += step

    def event(self, at, duration=0.04, kind="gaussian", channels=(1, 1), listed=None, ongoing_in=None):
        """Lists an event that begins so many seconds into the run, by default in the product in which it ends."""
        spectra = M / self.cell_seconds
        event = {
            "id": self.next_id,
            "class": kind,
            "channel": channels[0],
            "first_channel": channels[0],
            "last_channel": channels[1],
            "first_cell": int(at / self.cell_seconds),
            "last_cell": int((at + duration) / self.cell_seconds),
            "start_spectrum": at * spectra,
            "duration_spectra": duration * spectra,
            "snr": 5.0,
            "ongoing": False,
        }
        listed = int((at + duration) / self.seconds) if listed is None else listed
        self.products[listed].events.append(event)
        if ongoing_in is not None:
            self.products[ongoing_in].events.append(event | {"ongoing": True, "duration_spectra": spectra / 100})
        self.counted[self.next_id] = listed if ongoing_in is None else ongoing_in
        self.next_id += 1
        return event["id"]

    def write(self, folder, products=None):
        """Makes the folder's archive hold just these products."""
        folder.mkdir(parents=True, exist_ok=True)
        with (folder / f"{self.run:010d}.skua").open("wb") as file:
            file.writelines(map(self._record, self.products if products is None else products))
        return folder

    def _record(self, product):
        payload = zlib.compress(b"".join(_item(*item) for item in self._items(product).items()), 1)
        start = self.start_of(product)
        fields = (1, len(payload), zlib.crc32(payload), self.run, product.sequence, start, start + self.seconds)
        header = b"SKUA" + struct.pack(">IIIQQdd", *fields)
        return header + struct.pack(">I", zlib.crc32(header)) + payload

    def _items(self, product):
        cell_samples = M * self.channels
        dated = np.isfinite(self.start)
        counts = {kind: np.zeros(self.channels) for kind in CLASSES}
        for event in product.events:
            counts[event["class"]][event["channel"]] += self.counted[event["id"]] == product.sequence
        items = {
            "instrument": self.name,
            "instrument_id": self.id,
            "run": self.run,
            "sequence": product.sequence,
            "generation": product.generation,
            "settings": {"product.seconds": str(self.seconds), "detector.pfa": str(1e-3 * (1 + product.generation))},
            "epoch_ns": round(self.start * 1e3) * 10**6 + round(product.correction * 1e9) if dated else -(2**63),
            "first_sample": product.sequence * CELLS * cell_samples,
            "first_cell": product.sequence * CELLS,
            "cells": CELLS,
            "sample_rate": cell_samples / self.cell_seconds,
            "fft_size": self.channels,
            "accumulation_length": M,
            "gap_spectra": 0,
            "channels": self.channels,
            "first_frequency": self.first_hz,
            "channel_width": self.width_hz,
            "tuned": 1,
            **{f"{kind}_count": count for kind, count in counts.items()},
            "events": product.events,
            "unlisted_events": 0,
            "cutouts": np.frombuffer(struct.pack(">I", len(product.cutouts)) + b"".join(product.cutouts), "u1"),
            "sk_lower": 0.5,
            "sk_upper": 2.0,
            "lost_frames": product.lost_frames,
            "clipped_frames": 0,
            "clock_step": product.correction - self.products[max(0, product.sequence - 1)].correction,
        }
        if product.has_flags:
            # Runs of one cell each.
            items["flags"] = np.frombuffer(zlib.compress((product.flags.T << 6).tobytes(), 1), "u1")
        if product.has_spectra:
            items["raw_power"] = items["sk"] = product.power
            items["clean_power"] = product.power / 2
            items["clean_weight"] = (product.flags <= GAUSSIAN).sum(0)
        return items


def cutout(id_, levels, first_cell, first_channel, cells_per_bin=1, channels_per_bin=1):
    """Level 0 is -3 dB, and a level is 0.25 dB."""
    place = (first_cell, first_channel, cells_per_bin, channels_per_bin)
    return struct.pack(">qqIIIHHff", id_, *place, *levels.shape, -3, 0.25) + levels.astype("u1").tobytes()


def _item(name, value):
    id_, kind = IDS[name]
    if kind == "u48":
        data = value.to_bytes(6)
    elif kind == "c8[]":
        data = json.dumps(value).encode()
    else:
        data = np.asarray(value).astype(DTYPES[kind]).tobytes()
    return struct.pack(">HI", id_, len(data)) + data
