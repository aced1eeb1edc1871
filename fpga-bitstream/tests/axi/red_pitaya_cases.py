"""cocotb cases for red_pitaya_top at N = 256, with cocotbext-axi in the processor's place."""

import random

import cocotb
from cocotb.triggers import ClockCycles, RisingEdge, Timer, with_timeout
from cocotbext.axi import AxiBus, AxiMaster, AxiSlaveWrite, AxiWriteBus
from contract import CONSTANTS, OFFSETS, Settings, bits
from host import SAMPLES, Memory, Registers, clocks, stall
from reference import assert_sums_match

GP0, GP1 = 0x4000_0000, 0x8000_0000
ADC_LATENCY = 2
NO_CLOCK = bits("STATUS", NO_CLOCK=1)


class Board:
    """The ADC on the pins and the processor on the ports, with every channel stalling at random."""

    def __init__(self, dut):
        self.dut, self.processor = dut, dut.processor
        self.adc_runs = False
        dut.clock.pll.never_admits.value = 0
        cocotb.start_soon(self.play_adc())
        self.master = self.port("gp")
        self.registers, self.memory = Registers(self.master, GP0), Memory(0x1F00_0000, slots=2)
        slave = AxiSlaveWrite(AxiWriteBus.from_prefix(self.processor, "hp"), dut.bus_clk, target=self.memory)
        for channel in (slave.aw_channel, slave.w_channel, slave.b_channel):
            stall(channel, 0.4)

    def port(self, prefix):
        master = AxiMaster(AxiBus.from_prefix(self.processor, prefix), self.dut.bus_clk, max_burst_len=16)
        writes, reads = master.write_if, master.read_if
        for channel in (writes.aw_channel, writes.w_channel, writes.b_channel, reads.ar_channel, reads.r_channel):
            stall(channel, 0.4)
        return master

    async def play_adc(self):
        """Plays SAMPLES on the pins, so that the core counts them from the end of its reset."""
        dut, half_clock, index = self.dut, Timer(4, "ns"), ADC_LATENCY
        while True:
            dut.adc_clk_p.value, dut.adc_clk_n.value = 0, 1
            dut.adc_a.value, dut.adc_b.value = 8191 - int(SAMPLES[index].real), 8191 - int(SAMPLES[index].imag)
            await half_clock
            if self.adc_runs:
                index = ADC_LATENCY if dut.rst.value else index + 1
                dut.adc_clk_p.value, dut.adc_clk_n.value = 1, 0
                await half_clock

    async def start_adc(self):
        self.adc_runs = True
        await self.registers.until("STATUS", 0)

    async def run(self):
        await self.registers.place_ring(self.memory)
        assert await self.registers.commit(Settings(8, 8), 1)
        await self.registers.write("CONTROL", bits("CONTROL", RUN=1, IRQ_ENABLE=1))

    async def assert_first_frame_is_right(self):
        while self.processor.IRQF2P.value != 1:
            await RisingEdge(self.dut.bus_clk)
        frame = self.memory.frame(0)
        assert_sums_match([frame], Settings(8, 8), SAMPLES[frame.header["FIRST_SAMPLE_LOW"] :][: 8 * 256])

    async def assert_answers_without_a_clock(self):
        await with_timeout(self.registers.write("SCRATCH", 7), 5, "us")
        names = "ID", "VERSION", "STATUS", "SCRATCH", "CAPABILITIES"
        values = [await with_timeout(self.registers.read(name), 1, "us") for name in names]
        assert values == [CONSTANTS["ID_VALUE"], CONSTANTS["VERSION_VALUE"], NO_CLOCK, 0, 0]
        assert self.processor.IRQF2P.value == 0


async def powered(dut):
    await clocks(8)
    return Board(dut)


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def pins_and_ports_reach_the_core_once_a_late_clock_comes(dut):
    board = await powered(dut)
    processor, master, registers = board.processor, board.master, board.registers
    await board.assert_answers_without_a_clock()
    await board.start_adc()

    assert await registers.read(0x3FFF_F000) == CONSTANTS["ID_VALUE"]
    await master.write_dwords(GP0 + OFFSETS["FFT_LOG2"], [1, 2, 3, 4, 5, 6, 7])
    assert await master.read_dwords(GP0 + OFFSETS["FFT_LOG2"], 7) == [1, 2, 3, 4, 5, 6, 7]

    empty = board.port("empty")
    await empty.write_dwords(GP1 + 0x3C0_0000, [1, 2, 3])
    assert await empty.read_dwords(GP1 + 0x3C0_0000, 3) == [0, 0, 0]

    processor.EMIOGPIOO.value = 0x1A5
    await clocks(1)
    assert (dut.alarm.value, dut.led.value) == (0, 0)
    processor.EMIOGPIOTN.value = 0x1FF
    await clocks(1)
    assert (dut.alarm.value, dut.led.value, dut.adc_stabiliser.value) == (1, 0xA5, 1)

    board.memory.faulty = board.memory.base + 4096 + 128
    await board.run()
    await board.assert_first_frame_is_right()
    await registers.until("PRODUCED", 2)
    assert await registers.read("BUS_ERRORS") == 1


@cocotb.test(timeout_time=2, timeout_unit="ms")
async def a_clock_that_stops_within_a_frame_leaves_no_half_burst(dut):
    board = await powered(dut)
    await board.start_adc()
    await board.run()
    for _ in range(3):
        await RisingEdge(dut.ring_wvalid)
    await ClockCycles(dut.clk, 5)
    board.adc_runs = False
    await clocks(400)
    assert (dut.hp_awvalid.value, dut.hp_wvalid.value, dut.drained.value) == (0, 0, 1)
    await board.assert_answers_without_a_clock()

    # Half a burst in the memory port would shift all later data.
    await board.start_adc()
    await board.run()
    await board.assert_first_frame_is_right()
    board.adc_runs = False
    await board.assert_answers_without_a_clock()


@cocotb.test(timeout_time=2, timeout_unit="ms")
async def a_clock_that_stops_unknown_to_the_pll_is_found_by_the_next_access(dut):
    board = await powered(dut)
    await board.start_adc()
    await board.registers.write("SCRATCH", 1)
    dut.clock.pll.never_admits.value = 1
    board.adc_runs = False
    await clocks(20)
    assert dut.clock_ok.value == 1
    await board.assert_answers_without_a_clock()
    await clocks(300)
    await board.assert_answers_without_a_clock()
    await board.start_adc()
    assert await board.registers.read("SCRATCH") == 0


@cocotb.test(timeout_time=5, timeout_unit="ms")
async def a_clock_that_comes_and_goes_never_keeps_an_access_waiting_or_garbles_it(dut):
    board = await powered(dut)
    await board.start_adc()

    async def flicker():
        while True:
            await clocks(random.randint(1, 600))
            # A lock that is lost while the PLL is being reset is not looked for again for 262 us.
            dut.clock.pll.never_admits.value = random.random() < 0.7
            board.adc_runs = False
            await clocks(random.choice([1, 5, 300]))
            board.adc_runs = True

    flickering = cocotb.start_soon(flicker())
    kept = []
    for value in range(1, 200):
        await with_timeout(board.registers.write("SCRATCH", value), 5, "us")
        read = await with_timeout(board.registers.read("SCRATCH"), 5, "us")
        assert read in (value, 0)
        kept.append(read == value)
    assert 20 < sum(kept) < 180

    flickering.kill()
    dut.clock.pll.never_admits.value = 0
    await board.start_adc()
    await board.registers.write("SCRATCH", 5)
    assert await board.registers.read("SCRATCH") == 5
