"""An archive of version 1, which every release must open. Never write it anew.

It holds nine seconds of the sky of test_stream.py, as three products.
"""

import json

import numpy as np
from harness import ROOT, skua
from products import flags_of, read_archive

FIXTURE = ROOT / "tests/fixtures/archive-v1"


def test_a_version_1_archive_still_exports(tmp_path):
    skua("export", FIXTURE, "--out", tmp_path / "out")

    (folder,) = (tmp_path / "out").iterdir()
    flags = np.load(folder / "flags.npy")
    np.testing.assert_array_equal(flags, np.concatenate([flags_of(product) for product in read_archive(FIXTURE)]))
    assert np.bincount(flags.ravel()).tolist() == [56475, 40, 940, 145]
    summary = json.loads((folder / "summary.json").read_text())
    assert "fabric.band_sums" not in summary["settings"]
    events = summary["events"]
    assert (events["gaussian"], events["coherent"], events["unresolved"]) == (1, 2, 0)
