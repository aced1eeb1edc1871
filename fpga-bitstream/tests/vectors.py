"""Drives one module with columns of numbers under Icarus Verilog, and returns its outputs as columns."""

import subprocess
import tempfile
from pathlib import Path

import numpy as np
from contract import RTL

INPUT_BITS = 128

# Each step sets the inputs, samples the outputs and then clocks. So a module of latency n gives out[t + n] = f(in[t]).
# Clocks with `ce` low come between the steps at random, and must change nothing.
BENCH = """
module bench;
    reg clk = 0, ce = 1;
    reg [{bits} - 1:0] {inputs};
    reg [{bits} * {columns} - 1:0] steps[0:{steps} - 1];
    integer row, seed = 1;
    {module} {parameters} dut (.clk(clk), {connections});
    initial begin
        $readmemh("steps.hex", steps);
        for (row = 0; row < {steps}; row = row + 1) begin
            {{{inputs}}} = steps[row];
            ce = 0;
            while ({stalls} && $random(seed) % 8 == 0) begin #1 clk = 1; #1 clk = 0; end
            ce = 1;
            #1 $display("{formats}", {outputs});
            clk = 1;
            #1 clk = 0;
        end
    end
endmodule
"""


def simulate(module, inputs, outputs, *, latency=0, signed=False, stalls=True, source=None, defines=(), **parameters):
    """Returns a column of Python integers for each output, with None where a bit is undefined.

    An input is a column or a constant. The columns are moved up by `latency`, so that row t answers input row t.
    `clear` and `rst` are high for a step of their own before the first. `source` replaces the module's own file.
    """
    source = source or RTL / f"{module}.v"
    header = (RTL / f"{module}.v").read_text().split(f"\nmodule {module}")[1].split(");")[0]
    length = max(np.size(column) for column in inputs.values())
    columns = {name: [int(x) for x in np.broadcast_to(np.array(c, object), length)] for name, c in inputs.items()}
    columns = {name: [column[0], *column, *column[-1:] * latency] for name, column in columns.items()}
    for name in ("clear", "rst"):
        if f" {name}," in header:
            columns[name] = [1, *columns.get(name, [0] * (1 + length + latency))[1:]]
    has_ce = " ce," in header

    bench = BENCH.format(
        bits=INPUT_BITS,
        inputs=", ".join(columns),
        columns=len(columns),
        steps=1 + length + latency,
        module=module,
        parameters=f"#({', '.join(f'.{name}({value})' for name, value in parameters.items())})" if parameters else "",
        connections=", ".join(f".{name}({name})" for name in [*columns, *["ce"] * has_ce]),
        stalls=int(stalls and has_ce),
        formats=" ".join(["%b"] * len(outputs)),
        outputs=", ".join(f"dut.{name}" for name in outputs),
    )
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "bench.v").write_text(bench)
        rows = zip(*columns.values(), strict=True)
        lines = ("".join(f"{x % (1 << INPUT_BITS):0{INPUT_BITS // 4}x}" for x in row) for row in rows)
        Path(folder, "steps.hex").write_text("\n".join(lines))
        command = ["iverilog", "-g2005", "-I", RTL, "-y", RTL, *(f"-D{d}" for d in defines), "bench.v", source]
        compiled = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        assert compiled.returncode == 0, compiled.stderr
        printed = subprocess.run(["vvp", "a.out"], cwd=folder, capture_output=True, text=True, check=True).stdout

    rows = [[_number(text, signed) for text in line.split()] for line in printed.splitlines()[1 + latency :]]
    assert len(rows) == length
    return tuple(np.array(column, object) for column in zip(*rows, strict=True))


def _number(text, signed):
    if set(text) - {"0", "1"}:
        return None
    return int(text, 2) - (1 << len(text) if signed and len(text) > 1 and text[0] == "1" else 0)


def random_signed(rng, bits, count):
    """Python integers over the whole range, among which the extremes, -1, 0 and 1 are common."""
    half = 1 << (bits - 1)
    special = rng.choice([-half, half - 1, -1, 0, 1], count)
    return np.where(rng.random(count) < 0.2, special, rng.integers(-half, half, count)).astype(object)


def as_complex(re, im):
    return re.astype(float) + 1j * im.astype(float)


def bit_reversed(log2):
    return np.array([int(f"{i:0{log2}b}"[::-1], 2) for i in range(1 << log2)])
