"""A cocotb case for red_pitaya_top at N = 256, with cocotbext-axi in the processor's place."""

import cocotb
from cocotb.triggers import RisingEdge, Timer
from cocotbext.axi import AxiBus, AxiMaster, AxiSlaveWrite, AxiWriteBus
from contract import CONSTANTS, OFFSETS, Settings, bits
from host import SAMPLES, Memory, Registers, clocks, stall
from reference import assert_sums_match

GP0 = 0x4000_0000
ADC_LATENCY = 2


async def play_adc(dut):
    """Plays SAMPLES on the pins, so that the core counts them from the end of its reset."""
    half_clock = Timer(4, "ns")
    index = ADC_LATENCY
    while True:
        dut.adc_clk_p.value, dut.adc_clk_n.value = 0, 1
        dut.adc_a.value, dut.adc_b.value = 8191 - int(SAMPLES[index].real), 8191 - int(SAMPLES[index].imag)
        await half_clock
        index += dut.rst.value == 0
        dut.adc_clk_p.value, dut.adc_clk_n.value = 1, 0
        await half_clock


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def pins_and_ports_reach_the_core(dut):
    processor = dut.processor
    cocotb.start_soon(play_adc(dut))
    await clocks(4)
    master = AxiMaster(AxiBus.from_prefix(processor, "gp"), processor.MAXIGP0ACLK, max_burst_len=16)
    registers, memory = Registers(master, GP0), Memory(0x1F00_0000, slots=2)
    AxiSlaveWrite(AxiWriteBus.from_prefix(processor, "hp"), processor.SAXIHP0ACLK, target=memory)
    writes, reads = master.write_if, master.read_if
    for channel in (writes.aw_channel, writes.w_channel, writes.b_channel, reads.ar_channel, reads.r_channel):
        stall(channel, 0.4)

    # The first access comes before the PLL has locked.
    assert dut.rst.value == 1
    assert await registers.read("ID") == CONSTANTS["ID_VALUE"]
    assert await registers.read(0x3FFF_F000) == CONSTANTS["ID_VALUE"]
    await master.write_dwords(GP0 + OFFSETS["FFT_LOG2"], [1, 2, 3, 4, 5, 6, 7])
    assert await master.read_dwords(GP0 + OFFSETS["FFT_LOG2"], 7) == [1, 2, 3, 4, 5, 6, 7]

    processor.EMIOGPIOO.value = 0x1A5
    await clocks(1)
    assert (dut.alarm.value, dut.led.value) == (0, 0)
    processor.EMIOGPIOTN.value = 0x1FF
    await clocks(1)
    assert (dut.alarm.value, dut.led.value, dut.adc_stabiliser.value) == (1, 0xA5, 1)

    settings = Settings(8, 8)
    await registers.place_ring(memory)
    assert await registers.commit(settings, 1)
    await registers.write("CONTROL", bits("CONTROL", RUN=1, IRQ_ENABLE=1))
    while processor.IRQF2P.value != 1:
        await RisingEdge(dut.clk)
    frame = memory.frame(0)
    assert_sums_match([frame], settings, SAMPLES[frame.header["FIRST_SAMPLE_LOW"] :][: 8 * 256])
