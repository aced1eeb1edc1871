"""Measures Skua and its peers in one run, and prints a table. Start it through benchmarks/run."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import arm_counts
import numpy as np
from pygsk.core import get_sk

HERE = Path(__file__).resolve().parent
SKUA = HERE.parent / "skua"
CHANNELS, M = 4096, 97
SUMS_CELLS = 6000
GIB = 2**30
PROFILE_METHODS = 15

Row = tuple[str, str]


class Usage(NamedTuple):
    seconds: float
    resident_mb: float


def usage(*command: object, java_options: str = "") -> Usage:
    """The wall time and the peak resident memory of a whole process."""
    # GNU time stands between, since a child's peak would include that of this large process.
    with tempfile.NamedTemporaryFile("r") as report:
        timed = ["time", "--format=%e %M", f"--output={report.name}", *map(str, command)]
        done = subprocess.run(timed, capture_output=True, text=True, env=os.environ | {"SKUA_JAVA_OPTS": java_options})
        if done.returncode:
            sys.exit(done.stderr)
        seconds, kibibytes = report.read().split()
    return Usage(float(seconds), int(kibibytes) * 1024 / 1e6)


def archive_classes(*command: object) -> None:
    """Runs a command twice, after which the launcher archives its classes, and waits for that to end."""
    usage(*command)
    usage(*command)
    while any((HERE.parent / "host-tools/target/class-data").glob("*.archiving")):
        time.sleep(0.2)


def median_usage(*command: object, java_options: str = "") -> Usage:
    return sorted(usage(*command, java_options=java_options) for _ in range(3))[1]


def classpath(tree: Path = HERE.parent) -> str:
    target = tree / "benchmarks/target"
    return f"{target}/classes:{(target / 'classpath').read_text()}"


def jmh(
    scratch: Path, benchmark: str, *options: str, java_option: str = "-XX:+UseSuperWord", tree: Path = HERE.parent
) -> dict[str, Any]:
    """One benchmark's metrics by name; `frames` is the frames a second."""
    result = scratch / "jmh.json"
    command = ["java", "-cp", classpath(tree), "org.openjdk.jmh.Main", benchmark, *options]
    command += ["-prof", "gc", "-foe", "true"]
    command += ["-f", "2", "-wi", "4", "-w", "1", "-i", "4", "-r", "1", "-rf", "json", "-rff", str(result)]
    subprocess.run([*command, "-jvmArgs", f"-XX:+UseSerialGC {java_option}"], check=True, stdout=subprocess.DEVNULL)
    run = json.loads(result.read_text())[0]
    metrics = {name: metric["score"] for name, metric in run["secondaryMetrics"].items()}
    return metrics | {"frames": run["primaryMetric"]["score"]}


def c_rate(scratch: Path) -> float:
    program = scratch / "flags"
    subprocess.run(["gcc", "-O3", "-march=native", "-o", program, HERE / "peers/flags.c", "-lm"], check=True)
    return float(subprocess.run([program], check=True, capture_output=True).stdout.split()[0])


def pygsk_rate() -> float:
    power = np.random.default_rng(1).standard_exponential((16, M, CHANNELS))
    s1, s2 = power.sum(1), (power * power).sum(1)
    times = []
    for _ in range(2000):
        start = time.perf_counter()
        sk = get_sk(s1, s2, M)
        _ = (sk < 0.57289) | (sk > 1.90464)
        times.append(time.perf_counter() - start)
    return float(s1.size / statistics.median(times))


def kernels(scratch: Path) -> Iterator[Row]:
    c, pygsk = c_rate(scratch), pygsk_rate()
    yield "sums to flags: C loop", f"{c / 1e6:.0f} M cells/s"
    yield "sums to flags: pyGSK", f"{pygsk / 1e6:.0f} M cells/s"
    flags = jmh(scratch, "FlagsBenchmark")["frames"] * CHANNELS
    yield "sums to flags: Skua", f"{flags / 1e6:.0f} M cells/s, {flags / max(c, pygsk):.2f} times the faster peer"


def chain(scratch: Path) -> Iterator[Row]:
    def beside_release(sky: str) -> tuple[dict[str, Any], str]:
        ours = jmh(scratch, "ChainBenchmark", "-p", f"sky={sky}")
        release = jmh(scratch, "ChainBenchmark", "-p", f"sky={sky}", tree=Path(os.environ["SKUA_RELEASE_TREE"]))
        ratio = ours["frames"] / release["frames"]
        return ours, f"{cell_rate(ours)}, {ratio:.2f} times as fast as release 0.1.0 ({cell_rate(release)})"

    quiet, result = beside_release("QUIET")
    rate = quiet["frames"] * CHANNELS
    yield "chain, quiet sky", result
    yield "  allocated, products included", f"{quiet['gc.alloc.rate.norm']:.0f} bytes a frame"
    yield "  flags", f"{8 * quiet['flagBytes'] / rate:.3f} bits a cell"
    yield "  SPEAD stream", f"{8 * quiet['speadBytes'] / rate:.2f} bits a cell"
    busy, result = beside_release("BUSY")
    yield "chain, busy sky", result
    yield "  events", f"{busy['events']:.0f} a second"
    yield "chain, wide sky", cell_rate(jmh(scratch, "ChainBenchmark", "-p", "sky=WIDE"))
    wide = jmh(scratch, "ChainBenchmark", "-p", "sky=QUIET", "-p", f"channels={10 * CHANNELS}")
    yield "ten times the channels", f"{quiet['frames'] / wide['frames']:.1f} times the time"


def cell_rate(metrics: dict[str, Any]) -> str:
    return f"{metrics['frames'] * CHANNELS / 1e6:.1f} M cells/s"


def write_noise(path: Path, size: int) -> Path:
    rng = np.random.default_rng(1)
    with path.open("wb") as file:
        for start in range(0, size, 2**24):
            (20 * rng.standard_normal(min(2**24, size - start), np.float32)).round().astype(np.int8).tofile(file)
    return path


def write_sums(path: Path) -> Path:
    """Noise, with a steady carrier in one channel of 256 and a burst in another."""
    rng = np.random.default_rng(1)
    s1, s2 = np.empty((2, SUMS_CELLS, CHANNELS), np.float32)
    for cell in range(SUMS_CELLS):
        power = rng.standard_exponential((M, CHANNELS), np.float32)
        voltage = rng.standard_normal((2, M, CHANNELS // 256))
        power[:, 64::256] = ((voltage[0] + np.sqrt(10)) ** 2 + voltage[1] ** 2) / 2
        power[:, 192::256] *= 6 if cell % 500 >= 470 else 1
        s1[cell], s2[cell] = power.sum(0), (power * power).sum(0)
    np.savez(path, s1=s1, s2=s2)
    return path


def sums(scratch: Path) -> Iterator[Row]:
    recording = write_sums(scratch / "sums.npz")
    one_core = ["taskset", "--cpu-list", min(os.sched_getaffinity(0))]
    peer = median_usage(*one_core, sys.executable, HERE / "peers/aoflag.py", recording, scratch / "flags.npy")
    analyze = [*one_core, SKUA, "analyze", recording, "-M", M, "--out", scratch / "out"]
    archive_classes(*analyze)
    ours = median_usage(*analyze)
    yield "6000 x 4096 sums: AOFlagger", f"{peer.seconds:.2f} s"
    yield "6000 x 4096 sums: skua analyze", faster(ours, peer)
    yield "  without its class-data archive", faster(median_usage(*analyze, java_options="-Xshare:auto"), peer)


def faster(ours: Usage, peer: Usage) -> str:
    return f"{ours.seconds:.2f} s, {peer.seconds / ours.seconds:.2f} times as fast"


def samples(scratch: Path) -> Iterator[Row]:
    options = ["--fft-size", CHANNELS, "-M", M, "--sample-rate", "20M", "--out", scratch / "out"]
    analyze_short = [SKUA, "analyze", write_noise(scratch / "short.cs8", GIB // 10), *options]
    archive_classes(*analyze_short)
    short = median_usage(*analyze_short)
    recording = write_noise(scratch / "long.cs8", GIB)
    peer = median_usage(sys.executable, HERE / "peers/sums.py", recording, CHANNELS, M, scratch / "sums.npy")
    ours = median_usage(SKUA, "analyze", recording, *options)
    yield "1 GiB of cs8: numpy and scipy", f"{peer.seconds:.2f} s"
    yield "1 GiB of cs8: skua analyze", faster(ours, peer)
    avx2 = median_usage(SKUA, "analyze", recording, *options, java_options="-XX:UseAVX=2")
    yield "  with -XX:UseAVX=2", faster(avx2, peer)
    memory = f"{ours.resident_mb:.0f} MB resident against {short.resident_mb:.0f}"
    yield "ten times the length", f"{ours.seconds / short.seconds:.1f} times the time, {memory}"


def firmware(scratch: Path) -> Iterator[Row]:
    settings = {
        "storage.directory": scratch / "state",
        "control.listen": "127.0.0.1:0",
        "web.listen": "127.0.0.1:0",
    }
    options = [f"--set={key}={value}" for key, value in settings.items()]
    archive_classes(SKUA, "run", "--duration", 3, *options)
    for channels in CHANNELS, 4 * CHANNELS:
        size = f"--set=fabric.fft_size={channels}"
        run = usage(SKUA, "run", "--duration", 60, size, *options, java_options="-Xmx96m")
        yield f"firmware in 96 MB, {channels} channels", f"{run.resident_mb:.0f} MB resident at most, in a minute"


def arm(scratch: Path) -> Iterator[Row]:
    for count in arm_counts.count(scratch, classpath()):
        total = count.instructions.total()
        yield f"ARM, {count.sky}", f"{total / count.cells:.0f} instructions a cell; {count.events} events a second"
        yield (
            "  from the ring",
            f"{count.ring_loads / count.cells:.2f} loads, {count.ring_bytes / count.cells:.1f} bytes",
        )
        for method, executed in count.instructions.most_common(PROFILE_METHODS):
            yield f"  {method}"[:39], f"{executed / count.cells:.0f}"


def overload(_: Path) -> Iterator[Row]:
    command = ["java", "-XX:+UseSerialGC", "-cp", classpath(), "org.skua.internal.benchmarks.OverloadRun"]
    for line in subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines():
        load, shedding, lost, counted, level = line.split()
        yield (
            f"load {load}, " + (f"shedding up to {level}" if shedding == "true" else "no shedding"),
            f"{float(lost):.1%} of frames lost, {float(counted):.1%} of events counted",
        )


PARTS: dict[str, Callable[[Path], Iterator[Row]]] = {
    part.__name__: part for part in (kernels, chain, sums, samples, firmware, arm, overload)
}


def main(names: list[str]) -> None:
    if unknown := set(names) - set(PARTS):
        sys.exit(f"there is no part named {', '.join(unknown)}; choose among {', '.join(PARTS)}")
    for name in names or PARTS:
        with tempfile.TemporaryDirectory() as scratch:
            for measure, result in PARTS[name](Path(scratch)):
                print(f"{measure:40}{result}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
