"""Each profile's overlay, merged into the least tree that its board could boot with."""

import subprocess

import pytest
from harness import ROOT

BASE = """/dts-v1/;
/ {{
    #address-cells = <{cells}>;
    #size-cells = <{cells}>;
    reserved-memory {{
        #address-cells = <{cells}>;
        #size-cells = <{cells}>;
        ranges;
        stock {{ size = /bits/ {bits} <4096>; }};
    }};
    {label}: controller {{ interrupt-controller; #interrupt-cells = <3>; #address-cells = <0>; }};
}};
"""


def tool(*args, **options):
    done = subprocess.run(args, capture_output=True, text=True, check=True, **options)
    assert done.stderr == ""
    return done.stdout


@pytest.mark.parametrize(
    ("profile", "cells", "label", "registers", "interrupt"),
    [("red-pitaya", 1, "intc", 0x40000000, 61), ("zynqmp", 2, "gic", 0xA0000000, 121)],
)
def test_the_node_has_the_registers_the_reserved_ring_and_an_interrupt(
    tmp_path, profile, cells, label, registers, interrupt
):
    base, overlay, merged = (tmp_path / name for name in ("base.dtb", "skua.dtbo", "merged.dtb"))
    tool("dtc", "-@", "-o", base, input=BASE.format(cells=cells, bits=32 * cells, label=label))
    tool("dtc", "-o", overlay, ROOT / "board-config" / profile / "skua.dtso")
    tool("fdtoverlay", "-i", base, "-o", merged, overlay)

    def numbers(node, name):
        return [int(word) for word in tool("fdtget", "-t", "u", merged, node, name).split()]

    reg = numbers("/skua", "reg")
    assert reg[cells - 1] == registers
    assert reg[2 * cells :] == numbers("/reserved-memory/skua-ring", "reg")
    assert numbers("/reserved-memory/skua-ring", "no-map") == []
    assert "stock" in tool("fdtget", "-l", merged, "/reserved-memory")
    assert numbers("/skua", "interrupts") == [0, interrupt - 32, 4]
    assert numbers("/skua", "interrupt-parent") == numbers("/controller", "phandle")
    assert tool("fdtget", merged, "/skua", "compatible", "/skua", "linux,uio-name").split() == ["generic-uio", "skua"]
