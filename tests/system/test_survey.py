"""skua export --parquet and the survey query, on archives of known content, through DuckDB and pyarrow."""

import os
import re
import resource
import shutil
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from datetime import UTC, datetime

import duckdb
import numpy as np
import pyarrow.dataset
import pyarrow.parquet
import pytest
from fleet import CELLS, COHERENT, GAUSSIAN, QUICK_START, SUSPECT, Run, unix
from harness import ROOT, SKUA, skua
from results import read_table
from running import eventually

EVENING = unix("2025-03-14T23:57:30")


def export(folder, out, *options, env=QUICK_START, **more):
    return skua("export", folder, "--parquet", "--out", out, *options, env=env, **more)


def rows(out, name):
    table = pyarrow.dataset.dataset(out / name, partitioning="hive").to_table()
    order = ["instrument_id", "run", *(["id"] if name == "events" else ["start_utc", "generation", "channel"])]
    return table.sort_by([(column, "ascending") for column in order]).to_pylist()


def ask(out, name, what):
    return duckdb.read_parquet(f"{out}/{name}/*/*/*.parquet", hive_partitioning=True).aggregate(what).fetchall()[0]


def stamps(out):
    return {file: (file.stat().st_ino, file.stat().st_mtime_ns) for file in out.rglob("*.parquet")}


def busy_run():
    """Five minutes through midnight, with random flags, lost frames, a change of settings and clock corrections."""
    run = Run("north", 0xA1, EVENING, 300)
    random = np.random.default_rng(1)
    for product in run.products:
        product.flags[:] = random.choice(4, product.flags.shape, p=[0.7, 0.1, 0.1, 0.1])
        product.lost_frames = product.sequence % 3
        product.flags[: product.lost_frames] = SUSPECT
        product.generation = int(product.sequence >= 220)
    run.correct(100, 0.1)
    run.correct(200, -0.07)
    for at in random.uniform(0, 295, 100):
        run.event(at, kind=random.choice(["gaussian", "coherent", "unresolved"]))
    run.event(20, 200, "coherent", ongoing_in=22)
    # The correction between its two listings moves its start over midnight.
    run.correct(160, 0.05)
    run.event(149.88, 30, "coherent", ongoing_in=152)
    return run


def assert_holds(out, run, products):
    """The data sets are what numpy makes of these products."""
    minutes = {}
    for product in products:
        minutes.setdefault((run.start_of(product) // 60 * 60, product.generation), []).append(product)
    found = rows(out, "occupancy")
    keys = [(row["start_utc"].timestamp(), row["generation"], row["channel"]) for row in found]
    assert keys == [(*key, channel) for key in sorted(minutes) for channel in range(run.channels)]
    for (minute, generation, channel), row in zip(keys, found, strict=True):
        group = minutes[minute, generation]
        seen = np.array([flag for p in group if p.has_flags for flag in p.flags[p.lost_frames :, channel]])
        counted = Counter(
            event["class"]
            for p in group
            for event in p.events
            if run.counted[event["id"]] == p.sequence and event["channel"] == channel
        )
        expected = {
            "date": row["start_utc"].date().isoformat(),
            "hour_utc": minute // 3600 % 24,
            "frequency_hz": run.first_hz + channel * run.width_hz,
            "cells": len(seen),
            "gaussian_cells": np.sum(seen == GAUSSIAN),
            "coherent_cells": np.sum(seen == COHERENT),
            "suspect_cells": np.sum(seen == SUSPECT),
            **{f"{kind}_events": counted[kind] for kind in ("gaussian", "coherent", "unresolved")},
        }
        assert {key: row[key] for key in expected} == expected
        spectral = [p for p in group if p.has_spectra]
        power = np.array([p.power[channel] for p in spectral], float)
        for name, values, weights in [
            ("raw_power", power, [CELLS - p.lost_frames for p in spectral]),
            ("clean_power", power / 2, [np.sum(p.flags[:, channel] <= GAUSSIAN) for p in spectral]),
        ]:
            assert row[f"{name}_cells"] == sum(weights)
            assert row[name] == (pytest.approx(np.average(values, weights=weights)) if sum(weights) else None)

    latest = {event["id"]: (event, product) for product in products for event in product.events}
    found = rows(out, "events")
    assert [row["id"] for row in found] == sorted(latest)
    for row in found:
        event, product = latest[row["id"]]
        start = run.start + product.correction + event["start_spectrum"] / 1000 * run.seconds
        assert (row["class"], row["ongoing"], row["evidence"]) == (event["class"], event["ongoing"], None)
        assert [row["start_unix_s"], row["start_utc"].timestamp()] == pytest.approx([start, start], abs=2e-6, rel=0)
        assert row["date"] == datetime.fromtimestamp(start, UTC).date().isoformat()
        assert row["duration_s"] == pytest.approx(event["duration_spectra"] / 1000 * run.seconds)


def test_it_follows_an_archive_that_grows_is_mended_and_loses_its_oldest(tmp_path):
    run, archive, out = busy_run(), tmp_path / "archive", tmp_path / "out"
    every = run.products

    holed = every[:20] + every[45:70] + every[75:155]
    export(run.write(archive, holed), out)
    assert_holds(out, run, holed)

    export(run.write(archive, every[:170]), out)
    assert_holds(out, run, every[:170])
    assert ask(out, "events", "count_if(ongoing)") == (2,)

    export(run.write(archive, [p.without_bulk() for p in every[110:160]] + every[160:]), out)
    assert_holds(out, run, every)

    before = stamps(out)
    assert "0 products added, 190 there already" in export(archive, out).stdout
    assert stamps(out) == before
    assert sorted(path.name for path in out.iterdir()) == ["events", "occupancy"]


def test_the_start_of_an_event_may_arrive_after_its_end(tmp_path):
    run, archive, out = busy_run(), tmp_path / "archive", tmp_path / "out"
    export(run.write(archive, run.products[160:]), out)
    export(run.write(archive, run.products[:160]), out)
    assert_holds(out, run, run.products)


def test_a_product_without_its_bulk_gives_its_events_and_a_fuller_copy_adds_the_rest(tmp_path):
    run, out = busy_run(), tmp_path / "out"
    thin = [p.without_bulk() for p in run.products[:100]] + [replace(p, has_spectra=False) for p in run.products[100:]]
    assert "flags and spectra of 100 old products" in export(run.write(tmp_path / "thin", thin), out).stderr
    assert_holds(out, run, thin)

    export(run.write(tmp_path / "full"), out)
    assert_holds(out, run, run.products)


def test_a_clock_that_jumps_about_repeats_no_row(tmp_path):
    run = busy_run()
    for sequence, step in [(60, -45), (90, 5 * 86400), (110, 86400), (130, 86400), (180, -7 * 86400 - 170)]:
        run.correct(sequence, step)
    export(run.write(tmp_path / "archive"), tmp_path / "out")
    assert_holds(tmp_path / "out", run, run.products)


def test_time_ranges_add_up(tmp_path):
    run, out = busy_run(), tmp_path / "out"
    archive = run.write(tmp_path / "archive")
    export(archive, out, "--to", "2025-03-14T23:58:45")
    assert ask(out, "occupancy", "sum(cells)") == (4 * sum(CELLS - p.lost_frames for p in run.products[:75]),)
    assert ask(out, "events", "max(start_unix_s)")[0] < EVENING + 75
    export(archive, out, "--from", "2025-03-14T23:58:20")
    assert_holds(out, run, run.products)
    assert "time range" in export(archive, tmp_path / "none", "--from", "2026-01-01", status=2).stderr
    assert not (tmp_path / "none").exists()


def test_any_name_stays_text(tmp_path):
    names = ["../../up", "a/date=1999-01-01", "50% 'x' *?[y]+", "Sodankylä 北", "NULL", "__HIVE_DEFAULT_PARTITION__"]
    names += [".", "a\\b\n", "twin", "twin", "Twin", "😀" * 64]
    for id_, name in enumerate(names):
        run = Run(name, id_, EVENING, 2)
        run.event(0.5)
        run.write(tmp_path / "received" / str(id_))
    out = tmp_path / "deep" / "out"
    export(tmp_path / "received", out)

    for file in tmp_path.rglob("*.parquet"):
        assert re.fullmatch(r"\w+/instrument=[\w%-]+/date=2025-03-14/[\w-]+\.parquet", str(file.relative_to(out)))
    in_path = {"NULL": "NULL_", "__HIVE_DEFAULT_PARTITION__": "__HIVE_DEFAULT_PARTITION___", "😀" * 64: "😀" * 10}
    expected = [(in_path.get(name, name), name) for name in names]
    assert [(row["instrument"], row["instrument_name"]) for row in rows(out, "events")] == expected
    assert ask(out, "events", "list((instrument, instrument_name) ORDER BY instrument_id)") == (expected,)
    assert ask(out, "occupancy", "count(DISTINCT instrument_id), sum(cells)") == (
        len(names),
        len(names) * 2 * CELLS * 4,
    )


def test_a_quiet_sky_has_an_empty_table_and_undated_products_are_told_of(tmp_path):
    Run("quiet", 1, EVENING, 3).write(tmp_path / "in" / "quiet")
    Run("undated", 2, np.nan, 5).write(tmp_path / "in" / "undated")
    assert "5 products have no UTC" in export(tmp_path / "in", tmp_path / "out").stderr
    assert ask(tmp_path / "out", "events", "count(*)") == (0,)


@pytest.fixture(scope="module")
def begun(tmp_path_factory):
    """The data sets of the first 15 products of the busy run, for a test to copy."""
    run, folder = busy_run(), tmp_path_factory.mktemp("begun")
    export(run.write(folder / "archive", run.products[:15]), folder / "out")
    return folder / "out"


@pytest.mark.parametrize(("name", "harm"), [("events", "cut"), ("occupancy", "page"), ("occupancy", "foreign")])
def test_a_damaged_file_is_named_and_left_as_it_is(tmp_path, begun, name, harm):
    run, archive, out = busy_run(), tmp_path / "archive", shutil.copytree(begun, tmp_path / "out")
    (file,) = (out / name).rglob("*.parquet")
    data = file.read_bytes()
    if harm == "foreign":
        pyarrow.parquet.write_table(pyarrow.table({"x": [1]}), file)
    else:
        file.write_bytes(data[:-20] if harm == "cut" else data[:40] + bytes(8) + data[48:])
    damaged = file.read_bytes()

    assert f"{file} is damaged" in export(run.write(archive), out, status=2).stderr
    assert file.read_bytes() == damaged
    file.unlink()
    export(archive, out)
    assert_holds(out, run, run.products)


def test_a_disk_that_fills_leaves_the_data_sets_as_they_were(tmp_path, begun):
    run, archive, out = busy_run(), tmp_path / "archive", shutil.copytree(begun, tmp_path / "out")

    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    refusal = export(run.write(archive), out, status=1, preexec_fn=small_files).stderr
    assert re.fullmatch(r"skua: cannot write the results .* Make room.*\n", refusal)
    assert_holds(out, run, run.products[:15])


def test_a_small_heap_is_enough_and_a_kill_loses_and_repeats_nothing(tmp_path):
    """One day has 368,640 rows of occupancy, which as objects would take 50 MB."""
    days, channels, events = 2, 256, 20
    run = Run("long", 1, unix("2025-03-14T00:00:00"), days * 1440, seconds=60.0, channels=channels)
    for product in run.products:
        product.flags[0] = COHERENT
        for n in range(events):
            run.event(product.sequence * 60 + n)
    archive, out = run.write(tmp_path / "archive"), tmp_path / "out"
    small = os.environ | {"SKUA_JAVA_OPTS": "-Xmx32m"}

    with subprocess.Popen([SKUA, "export", archive, "--parquet", "--out", out], env=small) as killed:
        eventually(lambda: killed.poll() is not None or any(out.glob("occupancy/*/*/*")), "the first day")
        killed.kill()
    assert killed.returncode == -9
    assert ask(out, "occupancy", "count(*)") == (1440 * channels,)

    export(archive, out, env=small)
    total = days * 1440 * channels
    what = "count(*), count(DISTINCT (start_utc, channel)), sum(cells), sum(coherent_cells)"
    assert ask(out, "occupancy", what) == (total, total, total * CELLS, total)
    assert ask(out, "events", "count(*), count(DISTINCT id)") == (days * 1440 * events,) * 2
    assert not (out / ".skua-staging").exists()


def surveyed_fleet(folder):
    """Two days of three instruments, two of one name. It gives the pairs of bursts that the query must find."""
    start = unix("2025-03-14T00:00:00")
    north = Run("mast", 1, start, 288, seconds=600.0)
    south = Run("mast", 2, start, 288, seconds=600.0, channels=8, width_hz=2.5e6)
    far = Run("=far ö", 3, start, 144, seconds=1200.0, first_hz=400.5e6)
    for product in north.products:
        # A transmitter on one of the two channels of the lower band, for 3 cells in 10, from 08:00 to 17:00.
        product.flags[:3, 0] = COHERENT if 8 <= product.sequence // 6 % 24 < 17 else 0
    for product in south.products:
        # A carrier on one of the four channels of the upper band, on the first day only.
        product.flags[:, 5] = COHERENT if product.sequence < 144 else 0
    # What was not observed must not dilute the shares.
    north.products[48:54] = [product.without_bulk() for product in north.products[48:54]]

    both = {"channels": (1, 2)}
    pairs = [
        (north.event(1000, **both), south.event(1000.02, channels=(2, 3))),
        (north.event(86399.99, **both), south.event(86400.1, channels=(4, 4))),
        (north.event(5000.5, 8, **both), south.event(5007, channels=(2, 2))),
        (north.event(7000.05, **both), south.event(6999.95, channels=(2, 2))),
    ]
    far.event(1000, **both)  # at the same time, in another band
    north.event(2000, **both), south.event(2000.3, **both)  # too late
    north.event(3000, channels=(0, 0)), south.event(3000, channels=(6, 7))  # at other frequencies
    north.event(4000, **both), south.event(4000, kind="coherent", **both)  # a transmitter
    north.event(6000, **both), north.event(6000.01, **both)  # twice in one instrument
    for run in north, south, far:
        run.write(folder / str(run.id))
    return pairs


def test_the_survey_finds_the_transmitters_and_the_shared_bursts(tmp_path):
    pairs = surveyed_fleet(tmp_path / "received")
    export(tmp_path / "received", tmp_path / "survey")
    command = [sys.executable, ROOT / "examples/survey.py", tmp_path / "survey", "--out", tmp_path]
    subprocess.run(command, check=True, env=os.environ | {"TZ": "Asia/Kolkata"})

    table = read_table(tmp_path / "occupancy_by_band_and_hour.csv")
    found = {(int(row["instrument_id"]), int(row["band_mhz"]), int(row["hour_utc"])): row for row in table}
    bands = [(1, 100), (1, 110), (2, 100), (2, 110), (3, 400), (3, 410)]
    expected = {(*band, hour): 0.0 for band in bands for hour in range(24)}
    expected |= {(1, 100, hour): 0.3 / 2 for hour in range(8, 17)} | {(2, 110, hour): 0.5 / 4 for hour in range(24)}
    assert len(table) == len(expected)
    assert {key: float(row["coherent_share"]) for key, row in found.items()} == pytest.approx(expected)
    assert [float(found[1, 100, hour]["channel_hours"]) for hour in (8, 9)] == pytest.approx([2, 4])
    assert found[3, 400, 0]["instrument_name"] == "'=far ö"

    bursts = read_table(tmp_path / "bursts_seen_twice.csv")
    assert sorted((int(row["a_id"]), int(row["b_id"])) for row in bursts) == pairs
    assert [float(row["lag_s"]) for row in bursts] == pytest.approx([0.02, 6.5, -0.1, 0.11], abs=1e-5)


def test_a_file_of_queries_that_names_none_is_refused(tmp_path):
    for name in "events", "occupancy":
        (tmp_path / name).mkdir()
    (tmp_path / "mine.sql").write_text("SELECT 1;")
    options = ["--out", tmp_path, "--queries", tmp_path / "mine.sql"]
    done = subprocess.run([sys.executable, ROOT / "examples/survey.py", tmp_path, *options], capture_output=True)
    assert (done.returncode, b"holds no query" in done.stderr) == (2, True)


def test_the_manual_names_every_column(tmp_path):
    export(ROOT / "tests/fixtures/archive-v1", tmp_path)
    sections = dict(re.findall(r"### `(\w+)`\n(.*?)(?=\n#)", (ROOT / "docs/survey.md").read_text(), re.S))
    for name in "events", "occupancy":
        cells = re.findall(r"^\| (`.*?) \|", sections[name], re.M)
        columns = pyarrow.dataset.dataset(tmp_path / name).schema.names
        assert sorted(re.findall(r"`(\w+)`", " ".join(cells))) == sorted(columns)
