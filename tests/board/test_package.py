"""The .deb and its service."""

import re
import subprocess
from pathlib import Path

import pytest
import stock
from harness import ROOT
from results import read_summary
from running import run_arguments

UNIT = "lib/systemd/system/skua.service"


def test_the_host_tools_work_outside_the_checkout(installed, tmp_path):
    installed.skua("simulate", installed.scenes / "paper-pair.toml", "--out", tmp_path / "pair")
    installed.skua("analyze", tmp_path / "pair/scene.sigmf-meta", "--fft-size", 256, "--out", tmp_path / "out")
    assert read_summary(tmp_path / "out")["events"] == {"gaussian": 1, "coherent": 1, "unresolved": 0}


def test_the_settings_as_installed_run(installed, tmp_path):
    installed.skua(*run_arguments(tmp_path, {}), "--config", installed.root / "etc/skua/skua.toml", "--duration", 1)
    assert any((tmp_path / "state").iterdir())


def test_both_launchers_give_java_the_same_options(installed):
    def options(launcher):
        lines = [line for line in launcher.read_text().splitlines() if line.lstrip().startswith(("exec ", "jit="))]
        return [word for line in lines for word in line.split() if "-X" in word]

    assert options(installed.command) == options(ROOT / "skua") != []


def test_systemd_accepts_the_unit_and_rates_it_well_confined(installed, tmp_path):
    unit = tmp_path / "skua.service"
    unit.write_text(
        (installed.root / UNIT)
        .read_text()
        .replace("/usr/bin/", f"{installed.root}/usr/bin/")
        .replace("+/usr/", f"+{installed.root}/usr/")
    )
    verified = subprocess.run(["systemd-analyze", "verify", "--man=no", unit], capture_output=True, text=True)
    assert (verified.returncode, verified.stderr) == (0, "")
    # Exposure runs from 0 to 100; a unit with no hardening has 96.
    subprocess.run(["systemd-analyze", "security", "--offline=yes", "--threshold=25", unit], check=True)


def test_the_udev_rules_need_no_group_to_be_read(installed):
    """udevd drops such a rule if it reads it before the package has made the group. `./check zynq` shows the effect."""
    rules = (installed.root / "lib/udev/rules.d/99-skua.rules").read_text()
    assert "chgrp skua $devnode" in rules and not re.search(r"\b(GROUP|OWNER)\W?=", rules)


@pytest.mark.parametrize(("age_seconds", "asked"), [(0, 3), (100, 1)])
def test_the_service_waits_for_the_stock_load_but_not_for_ever(installed, tmp_path, age_seconds, asked):
    started = int((float(Path("/proc/uptime").read_text().split()[0]) - age_seconds) * 1e6)
    systemctl = f"""#!/bin/sh
    case $2 in
    *SubState) echo >>asked; [ $(wc -l <asked) -lt 3 ] && echo running || echo dead ;;
    *) echo {started} ;;
    esac"""
    stock.write(tmp_path, {"systemctl": systemctl})
    env = {"PATH": f"{tmp_path}:/usr/bin:/bin"}
    subprocess.run([installed.root / "usr/share/skua/await-stock-load"], cwd=tmp_path, env=env, check=True, timeout=120)
    assert (tmp_path / "asked").read_text().count("\n") == asked


def test_removal_keeps_the_settings_and_a_purge_only_the_archive(empty_root):
    root = empty_root.install().root
    settings = root / "etc/skua/skua.toml"
    [user] = [line.split(":") for line in (root / "etc/passwd").read_text().splitlines() if line.startswith("skua:")]
    assert (settings.stat().st_mode & 0o777, settings.stat().st_gid) == (0o640, int(user[3]))
    assert (root / "lib/firmware/skua").stat().st_uid == int(user[2])
    assert not (root / "etc/systemd").exists()

    subprocess.run(["systemctl", f"--root={root}", "enable", "skua"], check=True)
    for name in "var/lib/skua/archive", "var/cache/skua/jna", "lib/firmware/skua/loading.bit.bin":
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).touch()
    settings.write_text("# mine")
    empty_root.install()
    empty_root.dpkg("--remove", "skua")
    assert settings.read_text() == "# mine"
    empty_root.dpkg("--purge", "skua")
    left = {str(path.relative_to(root)) for path in root.rglob("*skua*")}
    assert left == {"var/lib/skua"}
    assert (root / "var/lib/skua/archive").exists()
