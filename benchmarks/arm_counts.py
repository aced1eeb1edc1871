"""Counts what Debian's armhf Java executes for a cell, under qemu-arm, and says in which methods."""

import bisect
import itertools
import os
import re
import subprocess
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
ELSEWHERE = "the virtual machine and the C library"


class Count(NamedTuple):
    """What one product's worth of a sky cost. The instructions are by method."""

    sky: str
    events: int
    cells: int
    instructions: Counter[str]
    ring_loads: int
    ring_bytes: int


class CodeMap:
    """The names of the code that Java generated, from the map that it writes for perf."""

    def __init__(self, text: str) -> None:
        rows = (line.split(maxsplit=2) for line in text.splitlines())
        self.parts = sorted((int(start, 16), int(start, 16) + int(size, 16), name) for start, size, name in rows)

    def name(self, address: int) -> str:
        start, end, name = self.parts[bisect.bisect_right(self.parts, address, key=lambda part: part[0]) - 1]
        if not start <= address < end:
            return ELSEWHERE
        method = re.search(r"([\w$]+\.[\w$<>]+)\(", re.sub(r"\$\$Lambda[^.]*", "$lambda", name))
        return method[1] if method else name


def board_options() -> list[str]:
    """Those of the package's launcher and of the service. Compiling in the foreground makes the result repeat."""
    launcher = (HERE.parent / "board-config/package/skua").read_text()
    [jit] = re.findall(r'jit="(-XX:-UseSuperWord.*)"', launcher)
    return ["-XX:+UseSerialGC", "-Xms32m", "-Xmx96m", "-XX:-UsePerfData", "-Xbatch", *jit.split()]


def count(scratch: Path, classpath: str) -> Iterator[Count]:
    """The median product of each sky."""
    for _, products in itertools.groupby(count_each(scratch, classpath), key=lambda product: product.sky):
        ranked = sorted(products, key=lambda product: product.instructions.total())
        yield ranked[len(ranked) // 2]


def count_each(scratch: Path, classpath: str) -> Iterator[Count]:
    root, plugin, blocks = os.environ["SKUA_ARM_ROOT"], scratch / "count.so", scratch / "blocks"
    subprocess.run(
        ["gcc", "-shared", "-fPIC", "-O2", "-Wall", "-Werror", HERE / "arm/count.c", "-o", plugin], check=True
    )
    command = ["qemu-arm", "-cpu", "cortex-a9", "-L", root, "-plugin", f"{plugin},out={blocks}"]
    command += [f"{root}/usr/lib/jvm/java-17-openjdk-armhf/bin/java", *board_options(), f"-Djna.tmpdir={scratch}"]
    command += ["-XX:+UnlockDiagnosticVMOptions", "-XX:+DumpPerfMapAtExit"]
    command += ["-cp", classpath, "org.skua.internal.benchmarks.ArmRun"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as java:
        printed = java.communicate()[0]
    if java.returncode:
        raise subprocess.CalledProcessError(java.returncode, command, printed)
    perf_map = Path(f"/tmp/perf-{java.pid}.map")
    code = CodeMap(perf_map.read_text())
    perf_map.unlink()

    skies = re.findall(r"^([A-Z]+) ([A-Z]+) (\d+) (\d+)$", printed, re.MULTILINE)
    sections = re.findall(r"(.*?)end (\d+) (\d+)\n", blocks.read_text(), re.DOTALL)
    for (sky, shed, cells, events), (lines, loads, loaded_bytes) in zip(skies, sections, strict=True):
        instructions: Counter[str] = Counter()
        for address, executed in map(str.split, lines.splitlines()):
            instructions[code.name(int(address, 16))] += int(executed)
        name = f"{sky} sky" + ("" if shed == "NONE" else f", shedding {shed}")
        yield Count(name.lower(), int(events), int(cells), instructions, int(loads), int(loaded_bytes))
