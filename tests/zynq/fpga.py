"""The FPGA of the emulated board: the Verilated core or the stock design, and the ADC in front of it."""

import os
import struct
import subprocess
import tomllib
from pathlib import Path

import numpy as np
from harness import ROOT

REGISTERS = tomllib.loads((ROOT / "fpga-bitstream/contract.toml").read_text())["registers"]
ID, VERSION, CONTROL, STATUS = (REGISTERS[name]["offset"] for name in ("ID", "VERSION", "CONTROL", "STATUS"))
NO_CLOCK = 1 << REGISTERS["STATUS"]["fields"]["NO_CLOCK"][0]
N = 256
NOISE_LSB = 100
SYNC_WORD = bytes.fromhex("aa995566")

# The commands of fpga-bitstream/harness/harness.cpp.
READ, WRITE, FEED, IDLE, RESET = range(5)


def bitstream(design):
    """A file with the layout of Vivado's .bin and the size of an xc7z010's, which holds only the name of a design."""
    return (b"\xff" * 32 + SYNC_WORD + design.encode()).ljust(2_083_740, b"\0")


def swapped(words):
    return np.frombuffer(words, ">u4").byteswap().tobytes()


class Fpga:
    """Its caller keeps it to one thread at a time."""

    def __init__(self, memory_file):
        self.memory_file = memory_file
        self.design = None
        self.core = None
        self.loads = []
        self.hazards = []
        self.cleared_while_running = 0
        self.running = self.raised = False
        self.clocked = True
        self.signal = np.zeros(0)
        self.random = np.random.default_rng(1)

    @property
    def interrupt(self):
        return self.raised and self.clocked

    def clear(self):
        self.cleared_while_running += self.running
        if self.core:
            self.core.communicate()
        self.design = self.core = None
        self.running = self.raised = False

    def load(self, words):
        """Takes what the configuration port was sent."""
        self.design = swapped(words).partition(SYNC_WORD)[2].rstrip(b"\0").decode()
        self.loads.append(self.design)
        if self.design != "stock":
            harness = Path(os.environ[f"SKUA_ZYNQ_{self.design.upper()}"], "harness")
            self.core = subprocess.Popen(
                [harness, self.memory_file, "0"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
            )

    def set_clock(self, present):
        """Acts as red_pitaya_top does, which has benches of its own."""
        self.clocked = present
        self.running = False
        self.raised = self.ask(RESET)

    def read(self, offset):
        if not self.core:
            if not self.design or offset != ID:
                self.hazards.append(f"read of {offset:#x} from {self.design or 'an empty FPGA'}")
            return 1
        if not self.clocked and offset not in (ID, VERSION):
            return NO_CLOCK if offset == STATUS else 0
        return self.ask(READ, offset)

    def write(self, offset, value):
        if not self.core:
            self.hazards.append(f"write to {offset:#x} of {self.design or 'an empty FPGA'}")
        elif self.clocked:
            self.ask(WRITE, offset, value)
            if offset == CONTROL:
                self.running = bool(value & 1)
            # The core's clock ticks only when asked, and a stop must have the time to finish a frame.
            self.raised = self.ask(IDLE, 4096 if offset == CONTROL else 2)

    def convert(self, count):
        """Gives the core so many samples of noise, with the start of `signal` added."""
        samples = np.zeros((count, 2), "<i2")
        added, self.signal = self.signal[:count], self.signal[count:]
        samples[:, 0] = np.rint(self.random.normal(0, NOISE_LSB, count) + np.pad(added, (0, count - len(added))))
        self.raised = self.ask(FEED, count, payload=samples.tobytes())

    def ask(self, command, first=0, second=0, payload=b""):
        self.core.stdin.write(struct.pack("<3I", command, first, second) + payload)
        self.core.stdin.flush()
        return struct.unpack("<I", self.core.stdout.read(4))[0]
