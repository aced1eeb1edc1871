"""Runs the cocotb cases of axi/ under Icarus Verilog. A failure is told in the captured output."""

from pathlib import Path

from cocotb.runner import get_results, get_runner
from contract import FOLDER, RTL
from host import SAMPLES

AXI = Path(__file__).with_name("axi")


def run_cases(module, top, sources, folder, **parameters):
    runner = get_runner("icarus")
    options = {"hdl_toplevel": top, "build_dir": folder, "timescale": ("1ns", "1ps")}
    runner.build(sources=[*sources, *RTL.glob("*.v")], includes=[RTL], parameters=parameters, **options)
    cases, failures = get_results(runner.test(test_module=module, seed=1, **options))
    assert (cases > 0, failures) == (True, 0)


def test_core(tmp_path):
    words = (int(sample.imag) % 2**14 << 14 | int(sample.real) % 2**14 for sample in SAMPLES)
    (tmp_path / "samples.hex").write_text("\n".join(f"{word:x}" for word in words))
    run_cases("core_cases", "core_bench", [AXI / "core_bench.sv"], tmp_path)


def test_red_pitaya_top(tmp_path):
    sources = [AXI / "zynq_primitives.sv", *(FOLDER / "red-pitaya").glob("*.v")]
    run_cases("red_pitaya_cases", "red_pitaya_top", sources, tmp_path, FFT_LOG2=8)
