"""The emulated board's card: Debian for armhf as its root, and the stand-in for the vendor's FAT partition."""

import os
import shutil
import subprocess
from pathlib import Path

import stock
from fpga import bitstream, swapped
from harness import ROOT

KERNEL = Path(os.environ["SKUA_ZYNQ_KERNEL"])

# QEMU's Zynq has one core. The card's two partitions are two disks here.
CHIP = """
/ { aliases { serial0 = &uart0; serial1 = &uart1; mmc0 = &sdhci0; mmc1 = &sdhci1; }; };
// On a busy host a tick falls due before the last is cleared, and an edge-triggered line would never fire again.
&global_timer { interrupts = <1 11 0x304>; };
&clkc { ps-clk-frequency = <33333333>; };
&uart0 { status = "okay"; };
&uart1 { status = "okay"; };
&sdhci0 { status = "okay"; };
&sdhci1 { status = "okay"; };
"""

FILES = {
    "etc/machine-id": "5c0a5c0a5c0a5c0a5c0a5c0a5c0a5c0a\n",
    "etc/hosts": "127.0.0.1 localhost\n",
    "etc/fstab": "/dev/mmcblk1 /opt/redpitaya vfat ro 0 0\n",
    # Here Java's start, and the frame on which a cold detector learns, can take longer than the unit allows a board.
    "etc/systemd/system/skua.service.d/emulated.conf": "[Service]\nTimeoutStartSec=900\nWatchdogSec=180\n",
    # The tests' way in: commands come on the second serial port.
    "etc/systemd/system/shell.service": stock.unit('/bin/sh -c "stty raw -echo; echo @@0@@; cat | sh"').replace(
        "[Install]", "StandardInput=tty\nStandardOutput=tty\nTTYPath=/dev/ttyPS1\n[Install]"
    ),
    "opt/redpitaya/sbin/overlay.sh": "#!/bin/sh\necho stock.bit.bin >/sys/class/fpga_manager/fpga0/firmware\n",
    "opt/redpitaya/sbin/startup.sh": "#!/bin/sh\nwhile [ -e /root/delay-the-stock-load ]; do sleep 1; done\n"
    "/opt/redpitaya/sbin/overlay.sh\n",
}

# What the packages' scripts would have made, and services that only cost time here.
LINKS = {
    "usr/bin/java": "../lib/jvm/java-17-openjdk-armhf/bin/java",
    "etc/systemd/system/default.target": "/lib/systemd/system/multi-user.target",
    **{
        f"etc/systemd/system/{unit}": "/dev/null"
        for unit in ("getty.target", "systemd-logind.service", "systemd-firstboot.service")
    },
}


class Card:
    """`prepare` may change the files before they become disks."""

    def __init__(self, folder, prepare=lambda root: None):
        self.folder = folder
        self.system, self.boot = folder / "system.img", folder / "boot.img"
        root = folder / "root"
        shutil.copytree(os.environ["SKUA_ZYNQ_ROOT"], root, symlinks=True)
        stock.lay_out(root, (KERNEL / "zynq-7000.dtsi").read_text() + CHIP)
        stock.write(root, FILES)
        stock.enable(root, "shell")
        for name, target in LINKS.items():
            (root / name).symlink_to(target)
        for name in "passwd", "group":
            shutil.copy(root / f"usr/share/base-passwd/{name}.master", root / "etc" / name)
        (root / "lib/firmware").mkdir()
        (root / "lib/firmware/stock.bit.bin").write_bytes(swapped(bitstream("stock")))
        (root / "root/skua.bin").write_bytes(bitstream("fabric"))
        shutil.copy(
            max((ROOT / "host-tools/target").glob("skua_*_all.deb"), key=os.path.getmtime), root / "root/skua.deb"
        )
        prepare(root)

        vendor = root / "opt/redpitaya"
        run("/sbin/mkfs.vfat", "-C", self.boot, 16384)
        run("mcopy", "-s", "-i", self.boot, *vendor.iterdir(), "::")
        shutil.rmtree(vendor)
        vendor.mkdir()
        # Under fakeroot every file is root's, whoever runs this.
        run("fakeroot", "/sbin/mke2fs", "-q", "-t", "ext2", "-d", root, self.system, "1G")
        shutil.rmtree(root)

    def boot_tree(self):
        """What the boot loader would read."""
        file = self.folder / "booted.dtb"
        run("mcopy", "-n", "-i", self.boot, "::dts/z10_125/devicetree.dtb", file)
        return file


def run(*command):
    subprocess.run(list(map(str, command)), check=True, stdout=subprocess.DEVNULL)
