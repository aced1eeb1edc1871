"""Synthesises the core for the xc7z010 with Yosys, and fails if it takes more than its share of the part."""

import argparse
import json
import sys

import yosys
from contract import BUILD

XC7Z010 = {"LUTs": 17600, "flip-flops": 35200, "block RAMs": 60, "DSPs": 80}

# What each primitive takes. An inverter is counted as a LUT, though Vivado would absorb most.
COSTS: dict[str, tuple[str, float]] = {
    **dict.fromkeys(["INV", "LUT1", "LUT2", "LUT3", "LUT4", "LUT5", "LUT6", "SRL16E", "SRLC32E"], ("LUTs", 1)),
    **dict.fromkeys(["RAM32M", "RAM64M", "RAM128X1D"], ("LUTs", 4)),
    **dict.fromkeys(["FDRE", "FDSE", "FDCE", "FDPE"], ("flip-flops", 1)),
    **dict.fromkeys(["BUFG", "CARRY4", "MUXF7", "MUXF8"], ("LUTs", 0)),
    "RAMB18E1": ("block RAMs", 0.5),
    "RAMB36E1": ("block RAMs", 1),
    "DSP48E1": ("DSPs", 1),
}


def tally(primitives: dict[str, int]) -> dict[str, float]:
    """Adds up the resources. A primitive with no entry in COSTS, a latch for one, is a KeyError."""
    used = dict.fromkeys(XC7Z010, 0.0)
    for primitive, count in primitives.items():
        resource, cost = COSTS[primitive]
        used[resource] += cost * count
    return used


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fft-log2", type=int, choices=range(8, 13), default=10)
    parser.add_argument("--budget-percent", type=float, default=70)
    options = parser.parse_args()

    folder = BUILD / "resources" / str(1 << options.fft_log2)
    commands = "synth_xilinx -family xc7 -flatten -noiopad; check -assert; tee -q -o stat.json stat -json"
    yosys.run(folder, "skua_core", options.fft_log2, commands)
    used = tally(json.loads((folder / "stat.json").read_text())["design"]["num_cells_by_type"])

    percent = {resource: 100 * used[resource] / XC7Z010[resource] for resource in XC7Z010}
    print(f"xc7z010, N = {1 << options.fft_log2}:")
    for resource, available in XC7Z010.items():
        print(f"  {resource:<11}{used[resource]:>7g} of {available:<6}{percent[resource]:3.0f} %")
    if over := [resource for resource in XC7Z010 if percent[resource] > options.budget_percent]:
        sys.exit(f"resources: over the budget of {options.budget_percent:g} % in {', '.join(over)}")


if __name__ == "__main__":
    main()
