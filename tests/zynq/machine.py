"""A Zynq under QEMU, with a root shell on a serial port. It has no network device, so only its own loopback."""

import base64
import re
import socket
import subprocess
import time
from pathlib import Path

from card import KERNEL
from chip import Chip

# Emulation on a busy machine is slow. This bounds every wait, and measures nothing.
PATIENCE_SECONDS = 900

# Skua takes a fabric for hung when four cells and a second pass without a frame, by the rate in its settings. At this
# rate that is 21 s, so a stall of the emulated ADC is not taken for one. Frames that come sooner do no harm.
EMULATED_PACE = (
    "sed -i 's/^fft_size = .*/fft_size = 256/; s/^sample_rate = .*/sample_rate = \"5 kHz\"/' /etc/skua/skua.toml; "
    "printf '[product]\\nseconds = 60\\n' >>/etc/skua/skua.toml"
)


class Machine:
    """Use it in a `with`."""

    def __init__(self, card):
        self.card = card
        self.bridge = card.folder / "bridge.so"
        source = Path(__file__).with_name("bridge.c")
        subprocess.run(["gcc", "-shared", "-fPIC", "-O2", "-Wall", "-Werror", source, "-o", self.bridge], check=True)
        version = subprocess.check_output(["qemu-system-arm", "--version"], text=True)
        assert "version 7.2." in version, "bridge.c knows only QEMU 7.2, which is Debian 12's"

    def __enter__(self):
        self.power_on()
        return self

    def __exit__(self, *_):
        self.power_off()
        for image in self.card.system, self.card.folder / "memory":
            image.unlink()

    def power_on(self):
        folder = self.card.folder
        # The guest's memory is a file, so that the Verilated core can write to it.
        self.chip = Chip(folder / "memory")
        self.shell, serial = socket.socketpair()
        self.shell.settimeout(PATIENCE_SECONDS)
        passed = [serial.fileno(), self.chip.qemu_requests.fileno(), self.chip.qemu_pokes.fileno()]
        boot_arguments = "console=ttyPS0 root=/dev/mmcblk0 rootwait rw uio_pdrv_genirq.of_id=generic-uio"
        boot_arguments += " systemd.show_status=false systemd.journald.forward_to_console=true"
        options = [
            ("-machine", "xilinx-zynq-a9,memory-backend=memory"),
            ("-object", f"memory-backend-file,id=memory,size=512M,mem-path={folder / 'memory'},share=on"),
            ("-kernel", KERNEL / "zImage"),
            ("-dtb", self.card.boot_tree()),
            ("-append", f"{boot_arguments} systemd.clock-usec={time.time_ns() // 1000}"),
            ("-drive", f"file={self.card.system},format=raw,if=sd,index=0,cache=unsafe"),
            ("-drive", f"file={self.card.boot},format=raw,if=sd,index=1,cache=unsafe"),
            ("-serial", f"file:{folder / 'console.log'}"),
            ("-chardev", f"socket,id=shell,fd={passed[0]}"),
            ("-serial", "chardev:shell"),
            ("-plugin", f"{self.bridge},requests={passed[1]},pokes={passed[2]}"),
            ("-nic", "none"),
            ("-display", "none"),
            ("-no-reboot",),
        ]
        command = ["qemu-system-arm", *(word for option in options for word in option)]
        self.qemu = subprocess.Popen(command, pass_fds=passed, stdin=subprocess.DEVNULL)
        serial.close()
        try:
            self.answer()
        except BaseException:
            self.power_off()
            raise

    def power_off(self):
        self.qemu.kill()
        self.qemu.wait()
        self.shell.close()
        if self.chip.powered:
            self.chip.close()

    def reboot(self):
        self.shell.sendall(b"systemctl reboot\n")
        assert self.qemu.wait(PATIENCE_SECONDS) == 0
        self.power_off()
        assert self.chip.fpga.hazards == []
        self.power_on()

    def answer(self):
        output = b""
        while not (end := re.search(rb"@@(\d+)@@\n$", output[-16:])):
            more = self.shell.recv(1 << 16)
            assert more, (self.card.folder / "console.log").read_text(errors="replace")
            output += more
        return output[: -len(end[0])].decode(errors="replace").strip(), int(end[1])

    def run(self, command, status=0):
        """What a shell command printed. A status of None allows any."""
        self.shell.sendall(f"(set -e; cd /root; {command}\n) </dev/null 2>&1; echo @@$?@@\n".encode())
        output, got = self.answer()
        assert status in (got, None), f"{command} gave {got}:\n{output}"
        return output

    def fetch(self, path):
        return base64.b64decode(self.run(f"base64 {path}"))

    def eventually(self, condition, what):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (result := condition()):
            assert time.monotonic() < deadline, f"gave up waiting for {what}:\n{self.journal()}"
            time.sleep(1)
        return result

    def limit_warm_up(self, seconds):
        """Emulated, the whole of it would take many minutes."""
        self.run(f"sed -i '/^warm_up/d; s/^\\[board\\]/&\\nwarm_up_seconds = {seconds}/' /etc/skua/skua.toml")

    def journal(self):
        return self.run("journalctl --boot --unit skua --no-pager --output cat")

    def service(self, name):
        """A property of skua.service."""
        return self.run(f"systemctl show --value --property {name} skua")

    def await_service(self, other_than=None, restarts=0):
        """Waits until the service runs in another process than the one given, and returns that process's number."""

        def process():
            state = self.run("systemctl show --property SubState,MainPID,NRestarts skua")
            number = re.search(r"MainPID=(\d+)", state)[1]
            assert int(re.search(r"NRestarts=(\d+)", state)[1]) <= restarts, self.journal()
            return "SubState=running" in state and number != other_than and number

        return self.eventually(process, "the service")

    def katcp(self, request):
        """The lines up to the reply, which must be ok."""
        name = request.split()[0]
        script = f"echo '?{request}'; sed '/^!{name} /q' >/run/reply"
        self.run(f"cat >/run/ask <<'END'\n{script}\nEND\nsocat TCP:127.0.0.1:7147 'EXEC:sh /run/ask,nofork'")
        lines = self.run("cat /run/reply").splitlines()
        assert lines[-1].split()[:2] == [f"!{name}", "ok"], lines
        return lines

    def sensors(self):
        informs = (line.split() for line in self.katcp("sensor-value") if line.startswith("#sensor-value "))
        return {words[3]: words[5].replace("\\_", " ").replace("\\@", "") for words in informs}

    def await_sensor(self, name, value):
        self.eventually(lambda: self.sensors()[name] == value, f"{name} to be {value!r}")

    def await_frames(self, more):
        """Waits for so many more frames, and returns the sensors as they then are."""
        goal = int(self.sensors()["frames-received"]) + more
        self.eventually(lambda: int(self.sensors()["frames-received"]) >= goal, f"frame {goal}")
        return self.sensors()
