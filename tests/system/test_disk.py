"""The archive on a disk that is small, full or emptied by an operator, and what `skua info` tells of it."""

import json
import os
import shutil

import numpy as np
from archives import positions, read_trimmed, sequences, stored
from disks import SmallDisk
from harness import ROOT, skua
from links import Link
from products import read_archive
from receiving import Receiver
from running import Instrument, eventually, light_sky

BULK = {"flags", "raw_power", "clean_power", "clean_weight", "sk"}


def busy_sky(folder):
    """Some 300 kB of archive a second."""
    return light_sky(folder) | {"product.seconds": 0.01}


def test_a_disk_smaller_than_the_quota_keeps_its_reserve_and_the_events_outlive_the_bulk(tmp_path):
    size, reserve = 1 << 20, 400_000
    with SmallDisk(tmp_path / "state", size) as disk, Receiver(tmp_path) as receiver:
        settings = {"storage.reserve": "400 kB", "stream.destination": f"127.0.0.1:{receiver.port}"}
        with Instrument(tmp_path, busy_sky(tmp_path) | settings, prefix=disk.prefix) as run:
            eventually(lambda: run.count("archive-products-deleted"))
            assert run.ask("capture-stop") == ["ok"]
            made = eventually(lambda: run.count("archive-products-stored") == (n := run.count("products-made")) and n)
            counts = {name: run.count(f"archive-{name}") for name in ("products-trimmed", "products-deleted", "size")}
            spans = {name: float(run.sensor(f"archive-{name}")) for name in ("reach", "events-reach", "capacity")}
            assert run.count("archive-bytes-deleted") > counts["size"]
            assert "gives up its oldest data" in run.log
            run.halt()
        receiver.interrupt()

        free = os.statvfs(disk.seen)
        assert free.f_bavail * free.f_frsize >= reserve - 2 * free.f_frsize
        trimmed, whole = read_trimmed(disk.seen / "archive"), stored(disk.seen)
        shutil.copytree(disk.seen / "archive", tmp_path / "copy")

    assert sequences(trimmed + whole) == list(range(counts["products-deleted"], made))
    assert counts["products-trimmed"] == whole[0]["sequence"]
    assert len(trimmed) > len(whole) > 100
    end = whole[-1]["time"] + whole[-1]["cells"] * whole[-1]["cell_seconds"]
    np.testing.assert_allclose(
        [spans["reach"], spans["events-reach"]], [end - whole[0]["time"], end - trimmed[0]["time"]], atol=1e-3
    )
    assert spans["reach"] < spans["capacity"] < 2 * spans["reach"]

    streamed = {product["sequence"]: product for folder in receiver.out.glob("*/") for product in read_archive(folder)}
    pairs = [(product, streamed[product["sequence"]]) for product in trimmed if product["sequence"] in streamed]
    assert len(pairs) > 100
    for product, original in pairs:
        assert not BULK & set(product) and {"events", "gaussian_count", "lost_frames"} <= set(product)
        np.testing.assert_equal(product, {name: original[name] for name in product})

    (archive,) = json.loads(skua("info", tmp_path / "copy", "--json").stdout)["archives"]
    assert (archive["products"], archive["runs"][0]["trimmed_products"]) == (len(trimmed + whole), len(trimmed))


def test_a_disk_that_another_program_fills_costs_the_oldest_and_with_none_left_degrades_and_heals(tmp_path):
    with (
        SmallDisk(tmp_path / "state", 8 << 20) as disk,
        Link() as link,
        Instrument(tmp_path, light_sky(tmp_path) | link.settings, prefix=disk.prefix) as run,
    ):
        eventually(lambda: run.count("archive-size") > 60_000)
        disk.fill()
        run.await_more("archive-products-stored", 10)
        assert run.count("archive-products-deleted") > 0 == run.count("archive-products-lost")

        eventually(lambda: disk.fill() or run.sensor("archive-fault"))
        assert run.sensor("device-status") == "degraded"
        assert run.ask("config-save")[0] == "fail"
        run.await_more("stream-products-sent", 5)

        disk.heal()
        run.await_more("archive-products-stored", 2)
        eventually(lambda: run.sensor("device-status") == "ok")
        assert run.count("frames-lost") == 0
        run.halt()
        assert sequences(stored(disk.seen))[-1] >= 10


def test_no_file_name_comes_twice_whatever_was_moved_away(tmp_path):
    names = []
    for moved in "state/archive", "state", "state/archive":
        with Instrument(tmp_path, light_sky(tmp_path)) as run:
            run.await_more("archive-products-stored", 1)
            run.halt()
        names += [file.name for file in run.storage.glob("archive/*.skua")]
        (tmp_path / moved).rename(tmp_path / f"taken-{len(names)}")

    assert len(names) == 3 and names == sorted(set(names))


def test_info_tells_the_instrument_runs_span_gaps_and_damage(tmp_path):
    shutil.copytree(ROOT / "tests/fixtures/archive-v1", tmp_path / "archive")
    products = stored(tmp_path)
    first = products[0]
    sound = skua("info", tmp_path).stdout
    assert f"'{json.loads(first['instrument'])}', id {first['instrument_id']:08x}" in sound
    assert f"{first['run']}  products {first['sequence']} to {products[-1]['sequence']}" in sound
    assert sound.count(" none\n") == 2

    (file,) = (tmp_path / "archive").glob("*.skua")
    data = bytearray(file.read_bytes())
    data[data.index(b"SKUA", 1) + 60] ^= 1
    file.write_bytes(data)
    lost = positions(tmp_path / "archive")[1][1]
    assert f"missing {lost} to {lost}" in skua("info", file).stdout
    (archive,) = json.loads(skua("info", tmp_path, "--json").stdout)["archives"]
    assert (archive["products"], archive["damaged"], archive["runs"][0]["gaps"]) == (
        len(products) - 1,
        1,
        [[lost, lost]],
    )
    start = np.datetime64(archive["start"].removesuffix("Z"), "ns").astype(np.int64) / 1e9
    np.testing.assert_allclose(start, first["time"], rtol=0, atol=1e-6)
