"""The README's first commands, and the example that draws its picture, in a folder that has nothing beside it."""

import re
import shlex
import subprocess
import sys

from harness import ROOT, skua
from matplotlib.image import imread
from results import read_summary

EXAMPLE = ROOT / "examples/plot_cleaning.py"


def analysis_commands(page):
    lines = re.findall(r"^ *\./skua ((?:simulate|analyze) .*)", page.read_text(encoding="utf-8"), re.M)
    return [shlex.split(line, comments=True) for line in lines]


def test_the_first_screen_keeps_the_burst_and_removes_the_transmitters(tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    commands = analysis_commands(ROOT / "README.md")
    assert commands == analysis_commands(EXAMPLE)
    for command in commands:
        skua(*command, cwd=tmp_path)
    assert read_summary(tmp_path / "out/results")["events"] == {"gaussian": 1, "coherent": 5, "unresolved": 0}
    assert (tmp_path / "out/results/report.html").is_file()

    draw = [sys.executable, "-W", "error", EXAMPLE, "out/results", "--truth", "out/sky/truth.csv"]
    subprocess.run(draw, cwd=tmp_path, check=True, timeout=120)
    # The picture in the README is what today's product gives. One signal more or less changes 0.3 % of the pixels.
    drawn, shown = (imread(path)[..., :3] for path in (tmp_path / "cleaning.png", ROOT / "docs/cleaning.png"))
    assert (abs(drawn - shown).max(axis=-1) > 0.3).mean() < 0.001
