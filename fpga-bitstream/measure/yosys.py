"""Runs Yosys on the core's sources."""

import os
import subprocess
from collections.abc import Sequence
from pathlib import Path

from contract import RTL


def run(
    folder: Path, top: str, fft_log2: int, commands: str, others: Sequence[Path] = (), defines: Sequence[str] = ()
) -> None:
    """Reads the core and any other sources, and runs `commands` in `folder`, where the log stays."""
    folder.mkdir(parents=True, exist_ok=True)
    # Paths find their way into the names of cells, and so into a placement. Relative ones are alike in every checkout.
    sources = [os.path.relpath(path, folder.resolve()) for path in [*others, *sorted(RTL.glob("*.v"))]]
    arguments = " ".join([*(f"-D{define}" for define in defines), *sources])
    script = f"read_verilog -defer {arguments}; hierarchy -top {top} -chparam FFT_LOG2 {fft_log2}; {commands}"
    # Yosys's own block RAM templates resize ports by the hundred.
    command = ["yosys", "-q", "-l", "yosys.log", "-w", "Resizing cell port", "-p", script]
    subprocess.run(command, cwd=folder, check=True)
