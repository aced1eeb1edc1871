"""cocotb cases for skua_core at N = 256, with cocotbext-axi on both of its ports."""

import random
from dataclasses import replace

import cocotb
from cocotb.triggers import RisingEdge
from cocotbext.axi import AxiLiteBus, AxiLiteMaster, AxiSlaveWrite, AxiWriteBus
from contract import CONSTANTS, OFFSETS, SPEC, Settings, bits
from host import SAMPLES, SLOT_BYTES, Memory, Registers, clocks, stall
from reference import assert_sums_match

N = 256
SMALL = Settings(8, 8, is_complex=False, with_s3=False, with_band_sums=True)
LARGE = Settings(8, 11)
RUN = bits("CONTROL", RUN=1, IRQ_ENABLE=1)


class Bench(Registers):
    def __init__(self, dut):
        super().__init__(AxiLiteMaster(AxiLiteBus.from_prefix(dut, "s_axi"), dut.clk, dut.rst))
        self.dut = dut
        # Its second slot is the first above a 4 GiB border.
        self.memory = Memory((3 << 32) - SLOT_BYTES, slots=2)
        self.port = AxiSlaveWrite(AxiWriteBus.from_prefix(dut, "m_axi"), dut.clk, dut.rst, target=self.memory)
        self.fed = 0

    async def reset(self):
        self.dut.wanted.value = self.fed = 0
        self.dut.rst.value = 1
        await clocks(3)
        await RisingEdge(self.dut.clk)
        self.dut.rst.value = 0

    async def start(self, settings):
        await self.place_ring(self.memory)
        assert await self.commit(settings, 1)
        await self.write("CONTROL", RUN)

    async def feed(self, spectra):
        self.fed += round(spectra * N)
        self.dut.wanted.value = self.fed
        while self.dut.fed.value != self.fed:
            await clocks(20)

    def check(self, k, settings, first_spectrum, **header):
        frame, first = self.memory.frame(k), round(first_spectrum * N)
        assert frame.header.items() >= {"FIRST_SAMPLE_LOW": first, **header}.items()
        assert_sums_match([frame], settings, SAMPLES[first : first + settings.accumulation * N])


def case(body):
    async def run(dut):
        bench = Bench(dut)
        await bench.reset()
        await body(bench)
        assert dut.breaches.value == 0
        assert not bench.memory.strays

    run.__name__ = run.__qualname__ = body.__name__
    return cocotb.test(timeout_time=1, timeout_unit="ms")(run)


@case
async def every_address_answers_under_stalls(bench):
    writes, reads = bench.master.write_if, bench.master.read_if
    for channel in (writes.aw_channel, writes.w_channel, writes.b_channel, reads.ar_channel, reads.r_channel):
        stall(channel, 0.3)
    plain = [name for name, entry in SPEC["registers"].items() if entry["access"] in ("rw", "staged")]
    values = {name: random.getrandbits(32) for name in plain if name != "CONTROL"}
    # Started together, the accesses queue up back to back.
    for task in [cocotb.start_soon(bench.write(name, value)) for name, value in values.items()]:
        await task

    unlisted = [offset for offset in range(0, CONSTANTS["REGISTER_BYTES"], 4) if offset not in OFFSETS.values()]
    read_only = [name for name, entry in SPEC["registers"].items() if entry["access"] == "ro"]
    writing = [cocotb.start_soon(bench.write(register, 0xFFFFFFFF)) for register in unlisted + read_only]
    reading = [cocotb.start_soon(bench.read(offset)) for offset in unlisted]
    assert {await task for task in reading} == {0}
    for task in writing:
        await task
    await bench.master.write(OFFSETS["SCRATCH"], b"\x55")

    features = {"S3": 1, "REAL": 1, "COMPLEX": 1, "TEST_SOURCE": 1, "BAND_SUMS": 1, "WINDOWS": 0b11111}
    values |= {"ID": CONSTANTS["ID_VALUE"], "VERSION": CONSTANTS["VERSION_VALUE"], "MAX_ACCUMULATION": 65535}
    values["CAPABILITIES"] = bits("CAPABILITIES", **features, MIN_FFT_LOG2=8, MAX_FFT_LOG2=8)
    assert {name: await bench.read(name) for name in OFFSETS} == dict.fromkeys(OFFSETS, 0) | values


@case
async def a_commit_is_checked_as_a_whole(bench):
    # The bench trusts its bus with a word in 3 clocks, so the 832 words of a LARGE frame take 9.75 spectra.
    good = [{}, {"ACCUMULATION": 65535}, {"ACCUMULATION": 8, "GAP": 3}, {"GAP": 2**24 - 1}, {"SLOT_BYTES": 3328}]
    good += [{"TONE_AMPLITUDE": 8191, "NOISE_RMS": 2047}, {"ACCUMULATION": 8, "MODE": bits("MODE", COMPLEX=1)}]
    bad = [{"ACCUMULATION": 10}, {"ACCUMULATION": 7, "GAP": 9}, {"ACCUMULATION": 65536 + 97}, {"GAP": 2**24}]
    bad += [{"SLOT_BYTES": 3327}, {"TONE_AMPLITUDE": 8192}, {"NOISE_RMS": 2048}, {"FFT_LOG2": 9}]
    bad += [{"FFT_LOG2": 2**31 + 8}, {"MODE": bits("MODE", WINDOW=5)}]
    # With band sums it has 1088 words, which take 12.75.
    largest = {"MODE": bits("MODE", COMPLEX=1, S3=1, BAND_SUMS=1), "ACCUMULATION": 14, "SLOT_BYTES": 4352}
    good += [largest]
    bad += [largest | {"ACCUMULATION": 13}, largest | {"SLOT_BYTES": 4351}]
    in_force = 0
    for overrides in random.sample(good + bad, len(good + bad)):
        generation = random.getrandbits(32)
        await bench.write("SLOT_BYTES", SLOT_BYTES)
        assert await bench.commit(LARGE, generation, **overrides) == (overrides in good), overrides
        in_force = generation if overrides in good else in_force
        assert await bench.read("GENERATION") == in_force


@case
async def frames_go_round_the_ring_under_stalls(bench):
    await bench.start(LARGE)
    await bench.feed(3)
    channels = bench.port.aw_channel, bench.port.w_channel, bench.port.b_channel
    for k, shares in enumerate([(0.5, 0.5, 0.5), (0.9, 0.1, 0.2), (0.1, 0.7, 0.9)]):
        for channel, share in zip(channels, shares, strict=True):
            stall(channel, share)
        feeding = cocotb.start_soon(bench.feed(11))
        await RisingEdge(bench.dut.irq)
        assert bench.dut.responses.value == 26 * (k + 1)
        assert await bench.read("PRODUCED") == k + 1
        bench.check(k, LARGE, 11 * k, SEQUENCE=k, GENERATION=1, MARKS=0)
        await bench.write("CONSUMED", k + 1)
        await bench.write("IRQ", bits("IRQ", FRAME=1))
        await feeding
        assert bench.dut.irq.value == 0
    assert await bench.read("DROPPED") == 0


@case
async def a_full_ring_drops_frames_and_says_so(bench):
    await bench.start(SMALL)
    await bench.feed(3 * 8 + 3)
    assert (await bench.read("PRODUCED"), await bench.read("DROPPED")) == (2, 1)
    bench.check(0, SMALL, 0, SEQUENCE=0)
    await bench.write("CONSUMED", 2)
    await bench.feed(2 * 8)
    await bench.until("PRODUCED", 4)
    bench.check(2, SMALL, 24, SEQUENCE=3, MARKS=bits("MARKS", OVERRUN=1))
    bench.check(3, SMALL, 32, SEQUENCE=4, MARKS=0)


@case
async def a_stalled_bus_drops_the_next_frame_and_spares_this_one(bench):
    await bench.start(SMALL)
    bench.port.w_channel.pause = True
    await bench.feed(17.8)  # the second cell is half way into the store
    bench.port.w_channel.pause = False
    await bench.feed(9.2)
    await bench.until("PRODUCED", 2)
    bench.check(0, SMALL, 0, SEQUENCE=0, MARKS=0)
    bench.check(1, SMALL, 16, SEQUENCE=2, MARKS=bits("MARKS", OVERRUN=1))
    assert await bench.read("DROPPED") == 1


@case
async def a_bus_error_is_counted_for_its_frame_alone(bench):
    bench.memory.faulty = bench.memory.base + 200
    await bench.start(SMALL)
    await bench.write("CONTROL", bits("CONTROL", RUN=1))
    await bench.feed(11)
    await bench.until("PRODUCED", 1)
    assert (await bench.read("IRQ"), bench.dut.irq.value) == (bits("IRQ", FRAME=1, BUS_ERROR=1), 0)
    await bench.write("IRQ", bits("IRQ", BUS_ERROR=1))
    await bench.feed(8)
    await bench.until("PRODUCED", 2)
    assert (await bench.read("IRQ"), await bench.read("BUS_ERRORS")) == (bits("IRQ", FRAME=1), 1)
    bench.check(1, SMALL, 8, SEQUENCE=1)


@case
async def a_commit_waits_for_the_border(bench):
    first, second = replace(SMALL, gap=1), replace(LARGE, window="blackman", with_s3=False, with_band_sums=True)
    await bench.start(first)
    await bench.feed(3)
    assert await bench.commit(replace(SMALL, test_source=True), 2)
    assert await bench.commit(second, 3)
    assert not await bench.commit(SMALL, 4, ACCUMULATION=1)
    await bench.feed(6 - 1 / N)
    assert await bench.read("STATUS") == bits("STATUS", BUSY=1, PENDING=1, REFUSED=1)
    assert await bench.read("GENERATION") == 1
    await bench.feed(1 / N)
    assert await bench.read("GENERATION") == 3
    await bench.feed(11 + 3)
    await bench.until("PRODUCED", 2)
    bench.check(0, first, 0, GENERATION=1)
    bench.check(1, second, 9, GENERATION=3)


@case
async def a_restart_waits_for_the_frame_on_its_way(bench):
    await bench.start(SMALL)
    bench.port.b_channel.pause = True
    await bench.feed(16.5)  # the second cell is whole, but still in the pipeline
    await bench.write("CONTROL", 0)
    await bench.write("RING_BASE_LOW", 0)
    await bench.write("CONSUMED", 1)
    assert await bench.read("STATUS") == bits("STATUS", BUSY=1)
    await bench.write("CONTROL", RUN)
    bench.port.b_channel.pause = False
    await RisingEdge(bench.dut.irq)
    bench.check(0, SMALL, 0, SEQUENCE=0)
    assert (await bench.read("PRODUCED"), await bench.read("CONSUMED")) == (0, 0)
    await bench.feed(11)
    await bench.until("PRODUCED", 1)
    bench.check(0, SMALL, 16.5, SEQUENCE=1, MARKS=0)
    await bench.write("CONTROL", 0)
    assert await bench.read("STATUS") == 0


@case
async def a_reset_in_mid_frame_starts_afresh(bench):
    await bench.start(SMALL)
    await bench.write("SCRATCH", 1)
    cocotb.start_soon(bench.feed(11))
    await RisingEdge(bench.dut.m_axi_bvalid)
    await bench.reset()
    assert [await bench.read(name) for name in ("SCRATCH", "STATUS", "GENERATION")] == [0, 0, 0]
    await bench.start(SMALL)
    await bench.feed(11)
    await bench.until("PRODUCED", 1)
    bench.check(0, SMALL, 0, SEQUENCE=0)
