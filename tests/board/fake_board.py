"""A Red Pitaya's kernel files under a folder, with a plain file for the UIO device and frames made by numpy."""

import mmap
import struct
import tomllib

import numpy as np
from harness import ROOT

CONTRACT = tomllib.loads((ROOT / "fpga-bitstream/contract.toml").read_text())
CONSTANT = {name: entry["value"] for name, entry in CONTRACT["constants"].items()}
N, M, CELLS = 256, 97, 300
SYNC_WORD = bytes.fromhex("aa995566")

# Waiting for an interrupt writes and reads at the file's position, so both regions lie far from its start.
REGISTERS = 1 << 28
RING = REGISTERS + 2 * mmap.PAGESIZE
RING_BYTES = 1 << 22
RING_ADDRESS = 0x8_6000_0000

FILES = {
    "sys/class/uio/uio3/name": "skua",
    "sys/class/uio/uio3/maps/map0/addr": "0x30000000",
    "sys/class/uio/uio3/maps/map0/offset": hex(REGISTERS),
    "sys/class/uio/uio3/maps/map0/size": hex(REGISTERS + 4096),
    "sys/class/uio/uio3/maps/map1/addr": hex(RING_ADDRESS - RING + mmap.PAGESIZE),
    "sys/class/uio/uio3/maps/map1/offset": hex(RING - mmap.PAGESIZE),
    "sys/class/uio/uio3/maps/map1/size": hex(RING - mmap.PAGESIZE + RING_BYTES),
    "sys/class/fpga_manager/fpga0/state": "operating",
    "sys/class/fpga_manager/fpga0/flags": "",
    "sys/class/fpga_manager/fpga0/firmware": "",
    "sys/class/gpio/gpiochip906/label": "zynq_gpio",
    "sys/class/gpio/gpiochip906/base": "906",
    "sys/class/gpio/gpiochip906/ngpio": "118",
    **{f"sys/class/gpio/gpio{number}/{name}": "" for number in (960, 961, 968) for name in ("direction", "value")},
    "sys/devices/f8007100.adc/iio:device0/in_temp0_raw": "2650",
    "sys/devices/f8007100.adc/iio:device0/in_temp0_offset": "-2219",
    "sys/devices/f8007100.adc/iio:device0/in_temp0_scale": "123.040771484",
    "proc/sys/kernel/random/boot_id": "1",
    "dev/uio3": "",
}


def fields(register, **values):
    return sum(value << CONTRACT["registers"][register]["fields"][name][0] for name, value in values.items())


def block(kind, **words):
    content = np.zeros(CONSTANT[f"{kind.upper()}_BYTES"] // 4, "<u4")
    for name, value in words.items():
        content[CONTRACT[kind][name]["offset"] // 4] = value
    return content


def band_plane(power):
    """The band sums of one cell's [spectrum, channel], as docs/contract.md lays them out."""
    channels = power.shape[1]
    halves = [2**n for n in range(1, channels.bit_length() - 1)]
    groups = [power[:, first : first + 2 * half] for half in halves for first in range(0, channels - half, half)]
    return np.pad([(group.sum(1) ** 2).sum() for group in groups], (0, channels - len(groups)))


class FakeBoard:
    def __init__(self, root, band_sums=False):
        self.root, self.band_sums = root, int(band_sums)
        for name, text in FILES.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(text)
        (root / "sys/bus/iio").mkdir(parents=True)
        (root / "sys/bus/iio/devices").symlink_to(root / "sys/devices/f8007100.adc")
        (root / "skua.bin").write_bytes(b"\xff" * 16 + SYNC_WORD)
        with (root / "dev/uio3").open("r+b") as device:
            device.truncate(RING + RING_BYTES)
            self.memory = mmap.mmap(device.fileno(), 0)
        self["ID"] = CONSTANT["ID_VALUE"]
        self["VERSION"] = CONSTANT["VERSION_VALUE"]
        self["CAPABILITIES"] = fields("CAPABILITIES", S3=1, REAL=1, WINDOWS=31, MIN_FFT_LOG2=8, MAX_FFT_LOG2=8)
        self["CAPABILITIES"] |= fields("CAPABILITIES", BAND_SUMS=self.band_sums)
        self["MAX_ACCUMULATION"] = 65535
        self["STATUS"] = fields("STATUS", BUSY=1)

    def __getitem__(self, register):
        return struct.unpack_from("<I", self.memory, REGISTERS + CONTRACT["registers"][register]["offset"])[0]

    def __setitem__(self, register, value):
        memoryview(self.memory).cast("I")[(REGISTERS + CONTRACT["registers"][register]["offset"]) // 4] = value

    def gpio(self, number):
        return (self.root / f"sys/class/gpio/gpio{number}/value").read_text()

    def deliver(self):
        """Fills the ring with noise, in which a short carrier starts every other cell from the hundredth on."""
        snr = np.zeros((CELLS, M, N // 2))
        for k, cell in enumerate(range(100, CELLS, 2)):
            snr[cell : cell + 6, :, 4 + 4 * (k % 30)] = 10
        power = np.random.default_rng(1).noncentral_chisquare(2, 2 * snr) * 1e4
        power[:, :, 0] = np.random.default_rng(2).chisquare(1, (CELLS, M)) * 2e4
        self["GENERATION"] = self["COMMIT"]
        for cell in range(CELLS):
            header = block(
                "header",
                MAGIC=CONSTANT["FRAME_MAGIC"],
                SEQUENCE=cell,
                FIRST_SAMPLE_LOW=cell * M * N,
                SPECTRA=M,
                CHANNELS=N // 2,
                SUMS=3,
                BAND_SUMS=self.band_sums,
                GENERATION=self["COMMIT"],
            )
            planes = [(power[cell] ** n).sum(0) for n in (1, 2, 3)] + [band_plane(power[cell])] * self.band_sums
            words = np.concatenate([header, *(plane.astype("<f4").view("<u4") for plane in planes)])
            frame = words.tobytes() + block("trailer", SEQUENCE=cell, CHECKSUM=words.sum(dtype="<u4")).tobytes()
            start = RING + cell * self["SLOT_BYTES"]
            self.memory[start : start + len(frame)] = frame
        self["PRODUCED"] = CELLS
