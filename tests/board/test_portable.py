"""The portable archive, unpacked outside the checkout in a path with a space. `./check board` builds it first."""

import os
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest
from harness import ROOT
from results import read_summary
from running import run_arguments

# All that the launcher may count on finding, beside Java. There is no Maven, bash or compiler among them.
UTILITIES = "cksum dirname find grep locale ls mkdir mv nice readlink rm touch uname"


def newest(suffix):
    return max((ROOT / "host-tools/target").glob(f"skua-*{suffix}"), key=os.path.getmtime)


@pytest.fixture
def home(tmp_path):
    (tmp_path / "my tools").mkdir()
    subprocess.run(["tar", "-xf", newest(".tar.gz")], cwd=tmp_path / "my tools", check=True)
    [unpacked] = (tmp_path / "my tools").iterdir()
    return unpacked


def test_it_analyses_and_replays_a_recording_with_only_java(home, tmp_path):
    path = tmp_path / "bin"
    path.mkdir()
    for name in ["java", *UTILITIES.split()]:
        (path / name).symlink_to(shutil.which(name))
    (path / "skua").symlink_to(Path("..") / home.relative_to(tmp_path) / "bin/skua")

    def skua(*args):
        env = {"PATH": str(path), "HOME": str(tmp_path)}
        done = subprocess.run(["skua", *map(str, args)], cwd=tmp_path, env=env, capture_output=True, timeout=300)
        assert done.returncode == 0, done.stderr
        return done.stderr.decode()

    skua("simulate", home / "examples/scenes/paper-pair.toml", "--out", "a pair")
    skua("analyze", "a pair/scene.sigmf-meta", "--fft-size", 256, "--out", "my results")
    assert read_summary(tmp_path / "my results")["events"] == {"gaussian": 1, "coherent": 1, "unresolved": 0}
    assert (tmp_path / "my results/report.html").exists()
    replay = {"source.input": "a pair/scene.sigmf-meta", "source.real_time": False, "fabric.fft_size": 256}
    assert "1 gaussian, 1 coherent" in skua(*run_arguments(tmp_path, replay))


def test_without_java_it_says_so(home, tmp_path):
    done = subprocess.run([home / "bin/skua"], env={"JAVA_HOME": str(tmp_path)}, capture_output=True, text=True)
    assert done.returncode == 1 and "Install Java 17" in done.stderr


def test_the_zip_holds_the_same_files_and_a_launcher_for_windows(home):
    with zipfile.ZipFile(newest(".zip")) as archive:
        zipped = {member.filename: archive.read(member) for member in archive.infolist() if not member.is_dir()}
        assert archive.getinfo(f"{home.name}/bin/skua").external_attr >> 16 & 0o111
    assert zipped == {str(p.relative_to(home.parent)): p.read_bytes() for p in home.rglob("*") if p.is_file()}

    # cmd misreads labels in a file whose lines end in a bare line feed.
    launcher = zipped[f"{home.name}/bin/skua.cmd"].decode("ascii")
    assert launcher.count("\n") == launcher.count("\r\n") > 0
    jar = launcher.split('"%~dp0')[1].split('"')[0]
    assert (home / "bin" / jar.replace("\\", "/")).is_file()
