"""What can be checked of the Red Pitaya build without Vivado. Its top level is simulated by test_axi.py."""

import json
import re
import shutil
import subprocess

import pytest
from contract import FOLDER, RTL

BOARD = FOLDER / "red-pitaya"

# Vivado's commands, each printing how it was called.
VIVADO = """
proc unknown {args} { puts [join $args]; return 0 }
proc get_property {args} { return $::env(SLACK) }
set argv [lassign $argv script]
set argc [llength $argv]
source $script
"""


@pytest.fixture(scope="module")
def top(tmp_path_factory):
    """The top level, joined to Yosys's own descriptions of the Zynq's primitives. A port of the wrong width fails."""
    folder = tmp_path_factory.mktemp("top")
    shutil.copy(RTL / "contract.vh", folder)
    sources = " ".join(f'"{path}"' for path in sorted(BOARD.glob("*.v")))
    script = f'read_verilog -lib +/xilinx/cells_sim.v +/xilinx/cells_xtra.v "{RTL / "skua_core.v"}"; '
    script += f"read_verilog -noautowire -I . {sources}; hierarchy -check -top red_pitaya_top; proc; check -assert; "
    command = ["yosys", "-q", "-e", "Resizing", "-p", script + "write_json top.json"]
    subprocess.run(command, cwd=folder, check=True)
    return json.loads((folder / "top.json").read_text())["modules"]["red_pitaya_top"]


def test_every_port_has_a_pin_of_its_own(top):
    constraints = (BOARD / "red_pitaya.xdc").read_text()
    pins, ports = zip(*re.findall(r"PACKAGE_PIN (\w+) IOSTANDARD \w+} \[get_ports {(\S+)}]", constraints), strict=True)
    widths = {name: len(port["bits"]) for name, port in top["ports"].items()}
    expected = [f"{name}[{bit}]" if width > 1 else name for name, width in widths.items() for bit in range(width)]
    assert sorted(ports) == sorted(expected)
    assert len(set(pins)) == len(pins)


def test_the_processors_ports_run_on_its_own_clock(top):
    processor, buffer = (top["cells"][name]["connections"] for name in ("processor", "bus_clock_buffer"))
    assert buffer["I"] == processor["FCLKCLK"][:1]
    assert [bits for name, bits in processor.items() if name.endswith("ACLK")] == [buffer["O"]] * 3


def test_verilator_has_no_warning_for_the_board(tmp_path):
    stand_ins = FOLDER / "tests" / "axi" / "zynq_primitives.sv"
    (tmp_path / "waiver.vlt").write_text(f'`verilator_config\nlint_off -file "*/{stand_ins.name}"\n')
    command = ["verilator", "--lint-only", "--timing", "-Wall", "-y", RTL, "-y", BOARD, tmp_path / "waiver.vlt"]
    result = subprocess.run([*command, stand_ins, BOARD / "red_pitaya_top.v"], capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")


def test_no_source_asks_a_synthesiser_for_real_numbers_or_files():
    sources = [*RTL.glob("*.v*"), *BOARD.glob("*.v")]
    code = "".join(re.sub("//.*", "", path.read_text()) for path in sources)
    assert set(re.findall(r"\$\w+|\breal\b", code)) <= {"$signed", "$unsigned", "$clog2"}


def build(folder, slack_ns, *arguments):
    for source in (BOARD, RTL):
        shutil.copytree(source, folder / FOLDER.name / source.name)
    (folder / "vivado.tcl").write_text(VIVADO)
    command = ["env", f"SLACK={slack_ns}", "tclsh", "vivado.tcl", f"{FOLDER.name}/red-pitaya/build.tcl", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize(("arguments", "fft_log2"), [([], 10), (["4096"], 12)])
def test_build_script_reads_every_source_and_writes_the_bitstream(tmp_path, arguments, fft_log2):
    calls = build(tmp_path, 0.1, *arguments).stdout
    assert all(f"/{path.name}" in calls for path in [*RTL.glob("*.v"), *BOARD.glob("*.v"), *BOARD.glob("*.xdc")])
    assert f"-generic FFT_LOG2={fft_log2}\n" in calls
    assert calls.endswith(f"write_bitstream {tmp_path}/build/red-pitaya/skua.bit\n")


@pytest.mark.parametrize(("slack_ns", "size", "message"), [(-0.1, "1024", "slack is -0.1"), (0.1, "1000", "N must be")])
def test_build_script_refuses(tmp_path, slack_ns, size, message):
    result = build(tmp_path, slack_ns, size)
    assert result.returncode != 0
    assert message in result.stderr
    assert "write_bitstream" not in result.stdout
