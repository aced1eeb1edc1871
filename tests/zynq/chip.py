"""The parts of a Zynq that QEMU lacks, as far as Linux's drivers use them. bridge.c brings their accesses here."""

import socket
import struct
import threading
import time
from collections import defaultdict, deque

from fpga import Fpga

READ, WRITE, LEVELS, NOT_A_WORD = range(4)

# The ADC gives about ten frames a second, which leaves the emulated processor its share of this machine.
SAMPLES_PER_STEP, STEP_SECONDS = 4096, 0.01


class Gpio:
    """Keeps the levels that are written. A word holds 16 lines, under a mask of those to leave alone."""

    def __init__(self):
        self.registers = defaultdict(int)
        self.rises = defaultdict(int)
        self.high = set()

    def read(self, offset):
        return self.registers[offset]

    def write(self, offset, value):
        self.registers[offset] = value
        if offset < 0x20:
            first_line = (0, 32, 54, 86)[offset // 8] + 16 * (offset // 4 % 2)
            for line in (first_line + bit for bit in range(16) if not value >> 16 + bit & 1):
                if value >> line - first_line & 1:
                    self.rises[line] += line not in self.high
                    self.high.add(line)
                else:
                    self.high.discard(line)


class ConfigurationPort:
    """Clears the FPGA on PROG_B, and gathers a bitstream from memory by DMA."""

    CONTROL, CAUSES, MASK, STATUS, SOURCE, WORDS, START = 0x00, 0x0C, 0x10, 0x14, 0x18, 0x20, 0x24
    PROG_B, QUEUE_EMPTY, INIT = 1 << 30, 1 << 30, 1 << 4
    DMA_DONE, CONFIGURED = 3 << 12, 1 << 2

    def __init__(self, fpga):
        self.fpga = fpga
        self.registers = defaultdict(int, {self.CONTROL: self.PROG_B, self.MASK: ~0})
        self.gathered = b""

    @property
    def interrupt(self):
        return self.registers[self.CAUSES] & ~self.registers[self.MASK] != 0

    def read(self, offset):
        if offset == self.STATUS:
            return self.QUEUE_EMPTY | (self.INIT if self.registers[self.CONTROL] & self.PROG_B else 0)
        done = self.CONFIGURED if offset == self.CAUSES and self.fpga.design else 0
        return self.registers[offset] & 0xFFFF_FFFF | done

    def write(self, offset, value):
        self.registers[offset] = self.registers[offset] & ~value if offset == self.CAUSES else value
        if offset == self.CONTROL and not value & self.PROG_B:
            self.fpga.clear()
            self.gathered = b""
        if offset == self.START:
            with self.fpga.memory_file.open("rb") as memory:
                memory.seek(self.registers[self.SOURCE] & ~3)
                self.gathered += memory.read(4 * self.registers[self.WORDS])
            # The lowest bit of the address marks the last piece.
            if self.registers[self.SOURCE] & 1:
                self.fpga.load(self.gathered)
                self.registers[self.CAUSES] |= self.DMA_DONE


class Xadc:
    """Answers each command with the result of the one before. While `broken` it answers none."""

    CAUSES, MASK, STATUS, COMMAND, DATA = 0x04, 0x08, 0x0C, 0x10, 0x14
    ANSWERED = EMPTY = 1 << 8
    TEMPERATURE = 2650 << 4  # 53.0 °C

    def __init__(self):
        self.registers = defaultdict(int, {self.MASK: ~0})
        self.answers = deque()
        self.result = 0
        self.broken = False

    @property
    def interrupt(self):
        return self.registers[self.CAUSES] & ~self.registers[self.MASK] != 0

    def read(self, offset):
        if offset == self.STATUS:
            return 0 if self.answers else self.EMPTY
        if offset == self.DATA:
            return self.answers.popleft() if self.answers else 0
        return self.registers[offset] & 0xFFFF_FFFF

    def write(self, offset, value):
        self.registers[offset] = self.registers[offset] & ~value if offset == self.CAUSES else value
        if offset == self.COMMAND and not self.broken:
            self.answers.append(self.result)
            self.result = self.TEMPERATURE if value == 1 << 26 else 0
            self.registers[self.CAUSES] |= self.ANSWERED


class Chip:
    """Hold `lock` to change a part."""

    def __init__(self, memory_file):
        self.lock = threading.Lock()
        self.fpga, self.gpio, self.xadc = Fpga(memory_file), Gpio(), Xadc()
        port = ConfigurationPort(self.fpga)
        self.parts = {0x4000_0000: self.fpga, 0xE000_A000: self.gpio, 0xF800_7000: port, 0xF800_7100: self.xadc}
        self.interrupters = self.fpga, port, self.xadc
        (self.requests, self.qemu_requests), (self.pokes, self.qemu_pokes) = socket.socketpair(), socket.socketpair()
        self.powered = True
        self.threads = [threading.Thread(target=job, daemon=True) for job in (self.serve, self.convert)]
        for thread in self.threads:
            thread.start()

    def close(self):
        self.powered = False
        self.requests.shutdown(socket.SHUT_RDWR)
        for thread in self.threads:
            thread.join()
        self.fpga.clear()
        for end in self.requests, self.qemu_requests, self.pokes, self.qemu_pokes:
            end.close()

    def serve(self):
        while request := self.requests.recv(12, socket.MSG_WAITALL):
            with self.lock:
                value = self.access(*struct.unpack("<3I", request))
                levels = sum(bool(part.interrupt) << line for line, part in enumerate(self.interrupters))
            self.requests.sendall(struct.pack("<2I", value or 0, levels))

    def access(self, kind, address, value):
        if kind == NOT_A_WORD:
            self.fpga.hazards.append(f"an access to {address:#x} that is not of 32 bits")
        if kind not in (READ, WRITE):
            return 0
        base = max(base for base in self.parts if base <= address)
        part = self.parts[base]
        return part.read(address - base) if kind == READ else part.write(address - base, value)

    def convert(self):
        while self.powered:
            with self.lock:
                before = self.fpga.interrupt
                if self.fpga.running:
                    self.fpga.convert(SAMPLES_PER_STEP)
                rose = self.fpga.interrupt and not before
            if rose:
                self.pokes.send(b"!")
            time.sleep(STEP_SECONDS)
