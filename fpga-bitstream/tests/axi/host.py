"""The processor's side of the AXI benches: its registers, its memory, and stalls at random."""

import itertools
import logging
import random

import numpy as np
from cocotb.triggers import Timer
from cocotbext.axi import AxiResp
from contract import OFFSETS, bits, parse_frame

SLOT_BYTES = 4096
SAMPLES = np.rint(np.random.default_rng(1).normal(0, 500, 2 * 65536)).view(complex)


def stall(channel, share):
    """Makes a channel pause on about this share of the clocks, in runs of up to 8."""
    runs = ([random.random() < share] * random.randint(1, 8) for _ in itertools.count())
    channel.set_pause_generator(itertools.chain.from_iterable(runs))


async def clocks(count):
    await Timer(8 * count, "ns")


class Memory:
    """A ring of slots. A write outside it fails the test, and one to `faulty` is answered with an error."""

    def __init__(self, base, slots):
        self.base, self.slots = base, slots
        self.data = bytearray(slots * SLOT_BYTES)
        self.faulty = None
        self.strays = []

    async def write(self, address, data):
        if address == self.faulty:
            raise OSError("a faulty word")
        if 0 <= address - self.base <= len(self.data) - len(data):
            self.data[address - self.base : address - self.base + len(data)] = data
        else:
            self.strays.append(address)

    def frame(self, k):
        assert not self.strays
        return parse_frame(bytes(self.data[k % self.slots * SLOT_BYTES :]))


class Registers:
    def __init__(self, master, base=0):
        logging.getLogger("cocotb." + master.write_if.bus.aw._entity._name).setLevel(logging.ERROR)
        self.master, self.base = master, base

    async def read(self, register):
        response = await self.master.read(self.base + OFFSETS.get(register, register), 4)
        assert response.resp == AxiResp.OKAY
        return int.from_bytes(response.data, "little")

    async def write(self, register, value):
        response = await self.master.write(self.base + OFFSETS.get(register, register), value.to_bytes(4, "little"))
        assert response.resp == AxiResp.OKAY

    async def until(self, register, value):
        while await self.read(register) != value:
            await clocks(50)

    async def place_ring(self, memory):
        await self.write("RING_BASE_LOW", memory.base % 2**32)
        await self.write("RING_BASE_HIGH", memory.base >> 32)
        await self.write("SLOT_BYTES", SLOT_BYTES)
        await self.write("SLOT_COUNT", memory.slots)

    async def commit(self, settings, generation, **overrides):
        """Returns whether the commit was taken."""
        for register, value in (settings.registers() | overrides).items():
            await self.write(register, value)
        await self.write("COMMIT", generation)
        return not await self.read("STATUS") & bits("STATUS", REFUSED=1)
