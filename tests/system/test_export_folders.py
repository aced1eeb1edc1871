"""The subfolders of skua export, from archives of known content: cut-outs, the clock, lost bulk, and reruns."""

import shutil
from datetime import datetime

import numpy as np
import pytest
from fleet import CELLS, COHERENT, QUICK_START, Run, cutout, unix
from harness import skua
from results import read_summary, read_table

START = unix("2025-03-14T12:00:00")
LEVELS = np.array([[0, 12], [40, 255], [100, 254]])
BULK = {"flags.npy", "clean.fil", "clean_rfifind.mask", "clean_rfifind.stats", "clean_rfifind.inf"}


def export(archive, out, *options):
    skua("export", archive, "--out", out, *options, env=QUICK_START)
    return sorted(out.iterdir())


def names(folder):
    return {path.name for path in folder.iterdir()}


def seconds(utc):
    return datetime.fromisoformat(utc).timestamp() - START


def ids(folders):
    return sorted(int(row["id"]) for folder in folders for row in read_table(folder / "events.csv"))


def pictured(run, at, listed=None, delay=0):
    """An event with a cut-out of 3 by 2 bins, each of 2 by 2 cells, that starts two cells before it."""
    id_ = run.event(at, listed=listed)
    run.products[run.counted[id_] + delay].cutouts.append(cutout(id_, LEVELS, int(at * CELLS) - 2, 0, 2, 2))
    return id_


def test_a_cutout_goes_with_its_event_on_the_axes_of_the_export(tmp_path):
    run = Run("mast", 1, START, 20)
    pictured(run, 1.55, delay=4)
    inside, late = pictured(run, 6.55), pictured(run, 9.55, delay=2)
    plain = run.event(7.05)
    for product in run.products[10:]:
        product.generation = 1

    first, second = export(run.write(tmp_path / "archive"), tmp_path / "out", "--from", START + 3)

    assert ids([first]) == [inside, late, plain]
    assert names(first / "cutouts") == {f"{inside}.npz", f"{late}.npz"}
    assert [read_summary(folder)["cutouts"] for folder in (first, second)] == [2, 0]
    assert "cutouts" not in names(second)
    with np.load(first / "cutouts" / f"{inside}.npz") as picture:
        power = np.where(LEVELS == 255, np.nan, 10 ** ((LEVELS / 4 - 3) / 10))
        np.testing.assert_allclose(picture["power"], power, rtol=1e-6)
        np.testing.assert_allclose(picture["time"] - START, [6.4, 6.6, 6.8], atol=1e-6)
        np.testing.assert_array_equal(picture["frequency"], [103e6, 113e6])
        np.testing.assert_array_equal(picture["cell"], [33.5, 35.5, 37.5])
        np.testing.assert_array_equal(picture["channel"], [0.5, 2.5])


def test_a_cutout_counts_seconds_with_no_start_and_cells_with_no_rate(tmp_path):
    undated = Run("undated", 1, np.nan, 3)
    unrated = Run("unrated", 2, np.nan, 3, first_hz=np.nan, width_hz=np.nan)
    for run in undated, unrated:
        pictured(run, 1.55)
    unrated.cell_seconds = np.nan
    for run in undated, unrated:
        run.write(tmp_path / "in" / run.name)

    pictures = [dict(np.load(folder / "cutouts/0.npz")) for folder in export(tmp_path / "in", tmp_path / "out")]

    np.testing.assert_allclose([picture["time"] for picture in pictures], [[1.4, 1.6, 1.8], [14, 16, 18]])
    np.testing.assert_allclose([picture["frequency"] for picture in pictures], [[103e6, 113e6], [0.5, 2.5]])


def test_routine_corrections_stay_in_one_folder_and_every_utc_follows_them(tmp_path):
    run = Run("mast", 1, START, 40)
    for sequence, step in [(5, 0.1), (10, 0.1), (15, 0.1), (20, -0.08), (30, 0.101)]:
        run.correct(sequence, step)
    for at in 2.55, 12.55, 22.55:
        pictured(run, at)
    run.event(3.55, 14, "coherent", ongoing_in=4)
    archive = run.write(tmp_path / "archive")

    first, second = export(archive, tmp_path / "out")

    assert [len(np.load(folder / "flags.npy")) for folder in (first, second)] == [300, 100]
    starts = [seconds(row["start_utc"]) for row in read_table(first / "events.csv")]
    assert starts == pytest.approx([2.55, 3.85, 12.75, 22.77], abs=2e-6)
    assert np.load(first / "cutouts/2.npz")["time"][1] - START == pytest.approx(22.82, abs=1e-6)
    clock = [
        (int(r["cell"]), seconds(r["start_utc"]), float(r["correction_s"])) for r in read_table(first / "clock.csv")
    ]
    np.testing.assert_allclose(
        clock, [(50, 5.1, 0.1), (100, 10.2, 0.2), (150, 15.3, 0.3), (200, 20.22, 0.22)], atol=1e-6
    )
    assert "up to 0.3 s from UTC" in read_summary(first)["warnings"][0]

    # The range starts by the corrected clock, and its end falls where the clock was set back.
    (part,) = export(archive, tmp_path / "part", "--from", START + 12.5, "--to", START + 20.25)
    summary = read_summary(part)
    assert seconds(summary["start_utc"]) == pytest.approx(12.5, abs=1e-6)
    assert (summary["cells"], summary["missing_cells"]) == (78, 0)
    assert [seconds(row["start_utc"]) for row in read_table(part / "events.csv")] == pytest.approx(starts[1:3])


def test_tables_only_leaves_out_the_bulk_and_nothing_else(tmp_path):
    run = Run("mast", 1, START, 5)
    run.products[2].flags[:, 1] = COHERENT
    pictured(run, 1.55)
    archive = run.write(tmp_path / "archive")

    (full,) = export(archive, tmp_path / "full")
    tables, *data_sets = export(archive, tmp_path / "tables", "--tables-only", "--parquet")

    assert names(full) - names(tables) == BULK
    assert [folder.name for folder in data_sets] == ["events", "occupancy"]
    for name in "events.csv", "occupancy.csv":
        assert read_table(tables / name) == read_table(full / name)
    assert float(read_table(tables / "occupancy.csv")[1]["coherent_share"]) == 0.2


def test_products_without_their_bulk_give_events_and_no_cells(tmp_path):
    run = Run("mast", 1, START, 20)
    events = [run.event(3.55), run.event(5.55, 10, "coherent", ongoing_in=6), run.event(17.55)]
    archive = run.write(tmp_path / "archive", [p.without_bulk() for p in run.products[:12]] + run.products[12:])

    done = skua("export", archive, "--out", tmp_path / "out", env=QUICK_START)

    old, new = sorted((tmp_path / "out").iterdir())
    assert "given up the flags and spectra of these 120 cells" in done.stderr
    assert not names(old) & BULK
    assert ids([old, new]) == events
    assert [read_summary(old)[key] for key in ("cells", "cells_without_flags")] == [0, 120]
    channel = read_table(old / "occupancy.csv")[1]
    assert (channel["suspect_share"], channel["gaussian_events"]) == ("", "1")
    np.testing.assert_array_equal(np.load(new / "flags.npy"), np.zeros((80, 4)))


def test_a_second_export_neither_repeats_nor_loses_anything(tmp_path):
    run, archive, out = Run("mast", 1, START, 60), tmp_path / "archive", tmp_path / "out"
    events = [pictured(run, at + 0.55) for at in range(1, 60, 4)]
    events.append(run.event(30.55, 20, "coherent", ongoing_in=31))
    every = run.products

    # Two subfolders, which become one when the archive has been mended. A file of the user's stays.
    run.write(archive, every[5:10] + [p.without_bulk() for p in every[10:15]])
    first, second = export(archive, out, "--tables-only")
    (first / "cutouts/notes.txt").write_text("mine")
    stale = shutil.copytree(second, tmp_path / "stale")
    whole, leftover = export(run.write(archive, every[:40]), out, "--tables-only")
    assert [path.name for path in leftover.rglob("*")] == ["cutouts", "notes.txt"]
    assert ids([whole]) == events[:10] + events[-1:]
    shutil.rmtree(leftover)

    # A kill had left a replaced subfolder behind, and the archive has since lost its oldest products.
    stale.rename(second)
    run.write(archive, [p.without_bulk() for p in every[20:30]] + every[30:])
    for _ in range(2):
        assert "kept as it is" in skua("export", archive, "--out", out, "--tables-only", env=QUICK_START).stderr
        folders = sorted(out.iterdir())
        assert [read_summary(folder)["cells"] for folder in folders] == [400, 200]
        assert ids(folders) == events
        assert sorted(int(file.stem) for file in out.glob("*/cutouts/*")) == events[:-1]


def test_events_that_end_in_a_kept_subfolder_are_listed_once(tmp_path):
    run, archive, out = Run("mast", 1, START, 40), tmp_path / "archive", tmp_path / "out"
    events = [run.event(2.55, 20, "coherent", ongoing_in=3), run.event(14.55, 10, "coherent", ongoing_in=15)]
    every, thin = run.products, [product.without_bulk() for product in run.products]
    export(run.write(archive, thin[:10] + every[10:15] + every[16:30]), out)

    # The first subfolder is made again, the second is kept, and the product that it lacked has come.
    folders = export(run.write(archive, thin[:12] + every[12:]), out)

    assert ids(folders) == events
    assert [read_summary(folder)["cells"] for folder in folders] == [0, 200, 10, 100]


def test_a_copy_of_a_subfolder_and_a_link_to_one_are_the_users(tmp_path):
    run, archive, out = Run("mast", 1, START, 10), tmp_path / "archive", tmp_path / "out"
    pictured(run, 1.55)
    (folder,) = export(run.write(archive, run.products[:5]), out)
    files = names(folder)
    copy = shutil.copytree(folder, out / "for the paper")
    (out / "latest").symlink_to(folder.name)

    export(run.write(archive), out)

    assert [names(each) for each in (folder, copy)] == [files, files]
    assert [read_summary(each)["cells"] for each in (folder, copy)] == [100, 50]


def test_two_copies_of_a_run_give_each_product_and_event_once(tmp_path):
    run = Run("mast", 1, START, 30)
    events = [run.event(at + 0.55) for at in range(1, 30, 4)]
    events.append(run.event(2.55, 22, "coherent", ongoing_in=3))
    run.write(tmp_path / "in/a", run.products[:20])
    run.write(tmp_path / "in/b", run.products[10:])

    folders = export(tmp_path / "in", tmp_path / "out")

    assert [read_summary(folder)["cells"] for folder in folders] == [200, 100]
    assert ids(folders) == events
