"""The .deb and its service."""

import os
import re
import subprocess
import zipfile
from pathlib import Path

import pytest
import stock
from results import read_summary
from running import run_arguments

UNIT = "lib/systemd/system/skua.service"
UTF_8 = {"LC_ALL": "C.UTF-8"}

# The first word of each jar's name. A library that joins these costs the board memory and time, so it is a decision.
FIRMWARE_LIBRARIES = {
    *("skua", "JTransforms", "JLargeArrays", "hipparchus", "jackson", "picocli", "jspecify"),
    *("tinylog", "slf4j", "jna", "pi4j", "uplot"),
}


def test_the_host_tools_work_outside_the_checkout(installed, tmp_path):
    installed.skua("simulate", installed.scenes / "paper-pair.toml", "--out", tmp_path / "pair")
    installed.skua("analyze", tmp_path / "pair/scene.sigmf-meta", "--fft-size", 256, "--out", tmp_path / "out")
    assert read_summary(tmp_path / "out")["events"] == {"gaussian": 1, "coherent": 1, "unresolved": 0}


def test_the_service_has_only_the_firmware_on_its_class_path(installed, tmp_path):
    [start] = re.findall(r"^ExecStart=/usr/bin/skua (.*)", (installed.root / UNIT).read_text(), re.M)
    service = start.replace("/etc/", f"{installed.root}/etc/").split()
    env = {"SKUA_JAVA_OPTS": f"-XshowSettings:properties -Xlog:class+load:file={tmp_path}/loaded -Xshare:off"}
    done = installed.skua(*service, *run_arguments(tmp_path, {})[1:], "--duration", 1, env=env)
    assert any((tmp_path / "state").iterdir())

    jars = class_path(Path(re.search(r"java.class.path = (.*)", done.stderr)[1]))
    assert {re.match("[A-Za-z0-9]+", jar.name)[0] for jar in jars} == FIRMWARE_LIBRARIES
    loaded = (tmp_path / "loaded").read_text()
    assert "org.skua.internal.net.web." in loaded and "org.skua.internal.host." not in loaded
    assert {Path(jar) for jar in re.findall(r"source: file:(.*)", loaded)} <= jars


def class_path(jar):
    """The jar, and all that its manifest adds to a class path. Each must exist."""
    with zipfile.ZipFile(jar) as content:
        manifest = content.read("META-INF/MANIFEST.MF").decode().replace("\r", "").replace("\n ", "")
    names = " ".join(re.findall(r"^Class-Path: (.*)", manifest, re.M)).split()
    return {jar}.union(*(class_path(jar.parent / name) for name in names))


def test_the_service_can_still_play_a_recording(installed, tmp_path):
    installed.skua("simulate", installed.scenes / "paper-pair.toml", "--duration", "20 cells", "--out", tmp_path)
    settings = {"source.input": tmp_path / "scene.sigmf-meta", "source.real_time": False, "fabric.fft_size": 256}
    assert "stopped | 20 frames, 0 lost" in installed.skua(*run_arguments(tmp_path, settings)).stderr


def test_without_the_host_tools_the_firmware_runs_and_names_what_a_recording_needs(empty_root, tmp_path):
    (empty_root.install().root / "usr/share/skua/skua.jar").unlink()
    empty_root.skua(*run_arguments(tmp_path, {}), "--duration", 0.1)
    refusal = empty_root.skua(*run_arguments(tmp_path, {"source.input": "x.cu8"}), status=2)
    assert "needs the host tools" in refusal.stderr


@pytest.mark.parametrize(("argument", "status"), [("--help", 0), ("--list-settings", 0), ("--durations", 2)])
def test_run_is_the_same_from_the_host_tools_jar(installed, argument, status):
    command = ["java", "-jar", installed.root / "usr/share/skua/skua.jar", "run", argument]
    host = subprocess.run(command, capture_output=True, text=True, timeout=120, env=os.environ | UTF_8)
    firmware = installed.skua("run", argument, status=status, env=UTF_8)
    assert (host.returncode, host.stdout, host.stderr) == (status, firmware.stdout, firmware.stderr)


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
