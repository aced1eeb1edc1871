"""Runs Yosys on the core's sources."""

import subprocess
from collections.abc import Sequence
from pathlib import Path

from contract import RTL


def run(folder: Path, top: str, fft_log2: int, commands: str, before: Sequence[str | Path] = ()) -> None:
    """Reads the options and files of `before` and then the core, and runs `commands`. The log stays in `folder`."""
    folder.mkdir(parents=True, exist_ok=True)
    sources = " ".join(f'"{item}"' if isinstance(item, Path) else item for item in [*before, *sorted(RTL.glob("*.v"))])
    script = f"read_verilog -defer {sources}; hierarchy -top {top} -chparam FFT_LOG2 {fft_log2}; {commands}"
    # Yosys's own block RAM templates raise these by the hundred.
    command = ["yosys", "-q", "-l", "yosys.log", "-w", "Resizing cell port", "-p", script]
    subprocess.run(command, cwd=folder, check=True)
