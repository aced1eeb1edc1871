"""A board that was set up by hand for the released package, with that release's bitstream, takes this package."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
import stock
from card import Card
from fpga import bitstream
from harness import ROOT
from machine import EMULATED_PACE, Machine
from products import read_records

ARCHIVE = "cat /var/lib/skua/archive/*.skua"


def as_the_release_had_it(root):
    """Its manual merged the overlay into the .dtb alone, with a phandle in place of the label."""
    shutil.copy(Path(os.environ["SKUA_ZYNQ_RELEASE"], "skua.deb"), root / "root/release.deb")
    (root / "root/release.bin").write_bytes(bitstream("release"))
    tree, overlay = root / stock.TREE_FOLDER / "devicetree.dtb", root / "root/skua.dtbo"
    phandle = subprocess.check_output(["fdtget", tree, "/axi/interrupt-controller@f8f01000", "phandle"], text=True)
    source = (ROOT / "board-config/red-pitaya/skua.dtso").read_text().replace("&intc", phandle.strip())
    subprocess.run(["dtc", "-q", "-o", overlay], input=source, text=True, check=True)
    subprocess.run(["fdtoverlay", "-i", tree, "-o", tree, overlay], check=True)


@pytest.fixture(scope="module")
def board(tmp_path_factory):
    with Machine(Card(tmp_path_factory.mktemp("upgrade"), as_the_release_had_it)) as machine:
        yield machine
        assert machine.chip.fpga.hazards == []


def archive(board):
    board.run(f"{ARCHIVE} >/run/archive")
    return read_records(board.fetch("/run/archive"))


def test_the_device_is_granted_though_udev_read_the_rules_before_the_group_existed(board):
    board.run("dpkg --unpack skua.deb; udevadm control --reload; udevadm trigger --settle --subsystem-match=uio")
    board.run("grep -q skua /etc/group", status=1)
    board.run("dpkg --configure skua; udevadm settle")
    device = board.run("basename $(dirname $(grep -l skua /sys/class/uio/*/name))")
    assert board.run(f"stat -c '%G %a' /dev/{device}") == "skua 660"
    board.run("dpkg --purge skua")


def test_an_upgrade_keeps_the_settings_the_archive_and_the_released_bitstream(board):
    board.run("dpkg --install release.deb; udevadm settle; install -m 644 release.bin /etc/skua/skua.bit")
    board.run(f"cat /usr/share/skua/board-config/red-pitaya/skua.toml >/etc/skua/skua.toml; {EMULATED_PACE}")
    # The release cannot start with an LED that the stock tree holds.
    board.run("sed -i 's/^run_led = 54/run_led = -1/; s/^fault_led = 55/fault_led = -1/' /etc/skua/skua.toml")
    board.run("systemctl disable --now redpitaya_nginx; systemctl enable --now --no-block skua")
    released = board.await_service()
    board.katcp("config-set detector.pfa 0.002")
    board.katcp("config-save")
    board.eventually(lambda: int(board.sensors()["archive-products-stored"]) >= 3, "the release's products")
    board.limit_warm_up(0)
    settings, before = board.run("cat /etc/skua/skua.toml"), archive(board)

    board.run("dpkg --install skua.deb")
    board.await_service(other_than=released)
    board.eventually(lambda: int(board.sensors()["archive-products-stored"]) >= 3, "the new products")
    sensors, after = board.sensors(), archive(board)
    assert (sensors["frames-lost"], sensors["band-sums"], sensors["settings-fault"]) == ("0", "0", "")
    assert board.chip.fpga.loads == ["stock", "release", "release"]
    assert board.katcp("config-get detector.pfa")[-1] == "!config-get ok 0.002"
    assert board.run("cat /etc/skua/skua.toml") == settings

    def names(products):
        return [(product["run"], product["sequence"]) for product in products]

    assert len(before) >= 3 and names(after[: len(before)]) == names(before)
    assert after[-1]["run"] == int(sensors["run-id"]) != before[0]["run"]


def test_the_set_up_completes_what_was_done_by_hand(board):
    board.run("systemctl stop skua")
    changes = board.run("skua setup --yes")
    assert "dtraw.dts" in changes and "xadc_wiz" in changes and "skua.toml" not in changes


def test_the_confined_service_has_listed_its_classes_for_an_archive(board):
    # Whether the list has become an archive yet depends on how often the service has started. Both name the mark.
    board.run("grep -q WorkDone /var/cache/skua/skua/class-data/run-*")
