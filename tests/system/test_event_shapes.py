"""The outline, drift and basis of events, from an archive through export to its tables and its report.

The archive is the version-1 fixture with other events in it, written as docs/wire-formats.md says. It has 900 cells of
10 ms, and 64 channels of 9.7 kHz.
"""

import json
import struct
import zlib

import numpy as np
import pytest
import sigmf
from harness import ROOT, skua
from playwright.sync_api import expect
from reports import click, picture, visit
from results import read_table

CELLS, CHANNELS, M = 900, 64, 97
EVENTS_ITEM = 0x1034


def event(id_, class_, cells, channels, start_cell, **more):
    return {
        "id": id_,
        "class": class_,
        "channel": sum(channels) // 2,
        "first_channel": channels[0],
        "last_channel": channels[1],
        "first_cell": cells[0],
        "last_cell": cells[1],
        "start_spectrum": start_cell * M,
        "duration_spectra": 40,
        "snr": 5 + id_,
        "ongoing": False,
    } | more


STAIRS = [0, 20, 100, 10, 100, 10, 100, 10, 200, 0, 100, 10]
EVENTS = [
    event(0, "gaussian", (100, 399), (30, 59), 180, basis="sk", drift=-0.001, outline=STAIRS),
    event(1, "coherent", (150, 151), (2, 6), 150.5, basis="impulses"),
    event(2, "coherent", (600, 799), (12, 22), 600, basis="band_sums", drift=0),
    event(3, "coherent", (850, 860), (40, 42), 850, basis="of a later release"),
]


def with_events(record, events):
    items, payload = zlib.decompress(record[52:]), b""
    while items:
        id_, size = struct.unpack(">HI", items[:6])
        value = json.dumps(events).encode() if id_ == EVENTS_ITEM else items[6 : 6 + size]
        payload, items = payload + struct.pack(">HI", id_, len(value)) + value, items[6 + size :]
    payload = zlib.compress(payload)
    header = record[:8] + struct.pack(">II", len(payload), zlib.crc32(payload)) + record[16:48]
    return header + struct.pack(">I", zlib.crc32(header)) + payload


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("shapes")
    data, records = (ROOT / "tests/fixtures/archive-v1/0000000001.skua").read_bytes(), []
    while data:
        end = 52 + int.from_bytes(data[8:12])
        records.append(with_events(data[:end], [] if data[end:] else EVENTS))
        data = data[end:]
    (folder / "archive").mkdir()
    (folder / "archive/0000000001.skua").write_bytes(b"".join(records))
    skua("export", folder / "archive", "--out", folder / "out")
    (results,) = (folder / "out").iterdir()
    return results


def test_the_table_has_each_drift_and_basis(exported):
    columns = "basis", "drift_channels_per_spectrum", "drift_hz_per_s"
    assert [tuple(row[column] for column in columns) for row in read_table(exported / "events.csv")] == [
        ("impulses", "", ""),
        ("sk", "-0.001", "-94090"),
        ("band_sums", "0", "0"),
        ("none", "", ""),
    ]


def test_annotations_cover_every_cell_of_their_events_and_are_in_order(exported):
    sigmf.fromfile(exported / "events.sigmf-meta").validate()
    annotations = json.loads((exported / "events.sigmf-meta").read_text())["annotations"]
    cell = CHANNELS * M
    assert [(note["core:sample_start"], note["core:sample_count"]) for note in annotations] == [
        (each["first_cell"] * cell, (each["last_cell"] + 1 - each["first_cell"]) * cell) for each in EVENTS
    ]


def test_the_report_draws_the_outline_and_not_the_bounding_box(page, exported):
    visit(page, exported)
    page.get_by_label("Flags").uncheck()
    page.locator("#events tbody tr", has_text="−94 kHz/s").click()
    marked = picture(page)
    page.locator("#events tbody tr", has_text="band sums").click()
    changed = np.abs(marked - picture(page)).max(axis=2) > 60

    def has_line(cell, channel):
        x, y = int(cell / CELLS * changed.shape[0]), int(channel / CHANNELS * changed.shape[1])
        return changed[x - 8 : x + 9, y - 8 : y + 9].any()

    assert all(has_line(*place) for place in [(150, 60), (150, 50), (250, 50), (250, 40), (350, 40), (350, 30)])
    assert not any(has_line(*place) for place in [(350, 60), (150, 30), (100, 35), (400, 55), (250, 45)])


def test_an_event_is_picked_by_its_shape_and_says_why_it_has_its_class(page, exported):
    visit(page, exported)
    assert page.locator("#event-views .scroll").evaluate("box => box.scrollWidth <= box.clientWidth")
    reason = page.locator("#detail-reason")
    for name, words in ("impulses", "sparks or a radar"), ("band sums", "summed over its band, is too steady"):
        page.locator("#events tbody tr", has_text=name).click()
        expect(reason).to_contain_text(words)

    click(page, 380 / CELLS, 57 / CHANNELS)
    expect(reason).to_contain_text("too steady")
    click(page, 380 / CELLS, 35 / CHANNELS)
    expect(reason).to_contain_text("Decided by SK: the power in its channels flickers")
    expect(page.locator("#detail-facts")).to_contain_text("drift −94 kHz/s")
    expect(page.locator("#power-note")).to_contain_text("while it is in this channel")
    click(page, 855 / CELLS, 41.5 / CHANNELS)
    expect(reason).to_contain_text("not recorded")
