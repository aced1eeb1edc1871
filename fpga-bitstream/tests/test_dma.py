"""The parts between the sums and the bus, each alone. The AXI ports and the registers are tested by test_axi.py."""

import numpy as np
import pytest
from contract import CONSTANTS, SPEC, bits
from vectors import bit_reversed, simulate


def pulses(length, *steps):
    return np.isin(np.arange(length), steps)


def test_store_reorders_a_cell_and_keeps_it_while_in_use(rng):
    first, second = rng.integers(1, 1 << 62, (2, 256)).astype(object) << 34
    idle = [0] * 4
    inputs = {
        "in_valid": [*idle, *[1] * 256, *idle, *[1] * 256, *[0] * 258],
        "in_sums": [*idle, *first, *idle, *second, *[0] * 258],
        "in_use": [0] * 262 + [1] * 100 + [0] * 416,
        "bin": [0] * 520 + list(range(256)) + [0, 0],
    }
    arrived, stored, sums = simulate(
        "skua_frame_store", inputs, ["arrived", "stored", "sums"], stalls=False, FFT_LOG2=8
    )
    assert list(np.flatnonzero(arrived)) == [260, 520]
    assert list(stored[[260, 520]]) == [1, 0]
    assert list(sums[522:]) == list(first[bit_reversed(8)])


@pytest.mark.parametrize("is_complex", [0, 1])
def test_band_store_puts_the_groups_first_and_keeps_them_while_in_use(rng, is_complex):
    is_group = rng.random(256) < 0.6
    first, second = rng.integers(1, 1 << 32, (2, 256)) * is_group
    idle = [0] * 4
    inputs = {
        "in_valid": [*idle, *[1] * 256, *idle, *[1] * 256, *[0] * 258],
        "in_sum": [*idle, *first, *idle, *second, *[0] * 258],
        "in_is_group": [*idle, *is_group, *idle, *is_group, *[0] * 258],
        "is_complex": is_complex,
        "stored": [1] * 262 + [0] * 516,
        "bin": [0] * 520 + [channel ^ 128 * is_complex for channel in range(256)] + [0, 0],
    }
    (sums,) = simulate("skua_band_store", inputs, ["sum"], stalls=False, FFT_LOG2=8)
    assert list(sums[522:]) == [*first[is_group], *first[~is_group]]


@pytest.mark.parametrize("fft_log2", [8, 12])
def test_frame_size(fft_log2):
    for is_complex, with_s3, with_band_sums in np.ndindex(2, 2, 2):
        size = 256 + (2 + with_s3 + with_band_sums) * 4 * (1 << fft_log2) // (2 - is_complex)
        inputs = {"is_complex": is_complex, "with_s3": with_s3, "slot_bytes": np.repeat([size - 1, size, 2**31], 2)}
        inputs["with_band_sums"] = with_band_sums
        sizes, fits = simulate("skua_frame_size", inputs, ["bytes", "fits"], latency=2, FFT_LOG2=fft_log2)
        assert (set(sizes), list(fits[::2])) == ({size}, [0, 1, 1])


def test_header_holds_what_it_captured():
    cell = {"sequence_number": 0xFFFFFFFE, "overrun": 1, "first_sample": 0x8765432112345678, "spectra": 65535}
    cell |= {"generation": 0x80000001, "is_complex": 0, "with_s3": 1, "clipped_samples": 2**27, "overflowed": 0}
    inputs = {name: [value] + [0] * 32 for name, value in (cell | {"with_band_sums": 1, "capture": 1}).items()}
    (words,) = simulate("skua_frame_header", inputs | {"index": [0, *range(32)]}, ["word"], latency=1, FFT_LOG2=11)
    expected = {
        "MAGIC": CONSTANTS["FRAME_MAGIC"],
        "SEQUENCE": 0xFFFFFFFE,
        "SPECTRA": 65535,
        "CHANNELS": 1024,
        "SUMS": 3,
        "BAND_SUMS": 1,
    }
    expected |= {"FIRST_SAMPLE_LOW": 0x12345678, "FIRST_SAMPLE_HIGH": 0x87654321, "GENERATION": 0x80000001}
    expected |= {"MARKS": bits("MARKS", CLIPPED=1, OVERRUN=1), "CLIPPED_SAMPLES": 2**27, "POWER_EXPONENT": 18}
    by_offset = {SPEC["header"][name]["offset"]: value for name, value in expected.items()}
    assert list(words[1:]) == [by_offset.get(offset, 0) for offset in range(0, 128, 4)]


@pytest.mark.parametrize(("is_complex", "with_s3", "with_band_sums"), list(np.ndindex(2, 2, 2)))
def test_packer_lays_out_a_frame_whenever_there_is_room(rng, is_complex, with_s3, with_band_sums):
    """The store and the header answer here with the number of the clock, which tells what had been asked."""
    clock = np.arange(2000).astype(object)
    inputs = {"start": pulses(2000, 0), "room": rng.random(2000) < 0.7, "header_word": clock}
    inputs |= {"is_complex": is_complex, "with_s3": with_s3, "sequence_number": 77}
    inputs["sums"] = sum((clock + (order << 30)) << 32 * (order - 1) for order in (1, 2, 3))
    inputs |= {"with_band_sums": with_band_sums, "band_sum": clock + (1 << 29)}
    outputs = ["out_valid", "out_word", "out_last", "bin", "header_index"]
    valid, word, last, bins, header_index = simulate("skua_frame_packer", inputs, outputs, FFT_LOG2=8)

    words = word[valid == 1]
    header, planes, trailer = words[:32], words[32:-32], words[-32:]
    channels = [*range(128, 256), *range(128)] if is_complex else range(128)
    assert [header_index[answer - 1] for answer in header] == list(range(32))
    asked = [(answer >> 30, bins[answer % 2**29 - 2]) for answer in planes]
    assert asked == [(order, k) for order in [*range(1, 3 + with_s3), *[0] * with_band_sums] for k in channels]
    assert list(trailer) == [77, sum(words[:-32]) % 2**32] + [0] * 30
    assert list(np.flatnonzero(last[valid == 1])) == [len(words) - 1]


def test_fifo_pairs_words_and_warns_before_it_is_full():
    step = np.arange(110)
    inputs = {"in_valid": step < 64, "in_word": step, "in_last": step == 63, "take": (step >= 70) & (step < 102)}
    room, has_burst, beat, last = simulate("skua_burst_fifo", inputs, ["room", "has_burst", "beat", "beat_last"])
    assert list(beat[70:102]) == [low | (low + 1) << 32 for low in range(0, 64, 2)]
    assert list(last[70:102]) == [0] * 31 + [1]
    assert list(np.flatnonzero(has_burst)) == list(range(33, 88))
    assert (room[56], room[57], room[-1]) == (1, 0, 1)


def ring(cells, **registers):
    """Offers a cell every 20 clocks, and finishes its writing 10 later. Returns each one's address, or None."""
    length = 20 * cells + 10
    inputs = {"running": 1, "rewind": 0, "ring_base": 1 << 40, "slot_bytes": 8192, "slot_count": 4, "consumed": 0}
    inputs |= {"frame_fits": 1, "stored": 1, "failed": 0, "arrived": np.arange(length) % 20 == 10, **registers}
    inputs["done"] = (np.arange(length) % 20 == 0) & (np.arange(length) > 0)
    start, page = simulate("skua_ring", inputs, ["start", "page"])
    return [page[step] * 4096 if start[step] else None for step in range(11, length, 20)]


def test_ring_wraps_and_stops_when_full():
    slots = [(1 << 40) + 8192 * slot for slot in range(4)]
    assert ring(7, consumed=[0] * 50 + [2] * 100) == [*slots, *slots[:2], None]


@pytest.mark.parametrize(
    "registers",
    [
        *({"slot_count": count} for count in (0, 1, 6, 65536, 65536 + 4)),
        {"ring_base": 4096 + 128},
        {"slot_bytes": 4096 + 128},
        {"frame_fits": 0},
        {"stored": 0},
        {"running": 0},
        {"consumed": 1},
    ],
    ids=str,
)
def test_ring_gives_no_slot_when_it_may_not(registers):
    assert ring(1, **registers) == [None]
