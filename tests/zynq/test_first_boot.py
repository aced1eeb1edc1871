"""One board, from the stock system to a running instrument and back. Each test goes on from where the last stopped."""

import re

import numpy as np
import pytest
import spead2
import spead2.recv
from card import Card
from fpga import NOISE_LSB, N
from machine import EMULATED_PACE, Machine
from products import events_of

TREE = "/opt/redpitaya/dts/z10_125"
SELFTEST = "skua selftest --config /etc/skua/skua.toml"
LOSSES = "frames-lost", "frames-torn", "frames-corrupt", "ring-overruns", "bus-errors", "fabric-hangs", "fabric-resets"


@pytest.fixture(scope="module")
def board(tmp_path_factory):
    with Machine(Card(tmp_path_factory.mktemp("first-boot"))) as machine:
        yield machine


@pytest.fixture(autouse=True)
def nothing_would_have_hung_a_board(board):
    yield
    hazards, board.chip.fpga.hazards = board.chip.fpga.hazards, []
    assert hazards == []


def interrupt(board):
    """The count and the owner of IRQ_F2P[0]."""
    count, owner = re.search(r"(\d+) +GIC-0 +61 Level +(\S+)", board.run("cat /proc/interrupts")).groups()
    return int(count), owner


def test_the_stock_system_holds_skuas_lines_and_interrupt(board):
    assert board.run("ls /sys/class/leds | grep led").split() == ["led0", "led1", "led2"]
    assert "xadc" in interrupt(board)[1]
    board.run(f"sha256sum {TREE}/* >stock.sums")


def test_before_the_set_up_selftest_names_what_is_wrong(board):
    board.run("dpkg --install skua.deb")
    report = board.run("skua selftest --config /usr/share/skua/board-config/red-pitaya/skua.toml", status=1)
    for fault in "dtraw.dts", "devicetree.dtb", "GPIO line 54", "xadc_wiz", "redpitaya_nginx", "no UIO device":
        assert fault in report


def test_the_set_up_runs_twice_and_outlasts_the_vendors_rebuild(board):
    assert "Done." in board.run("echo y | skua setup skua.bin")
    assert " ro," in board.run("grep /opt/redpitaya /proc/mounts")
    board.run(EMULATED_PACE)
    board.limit_warm_up(60)
    board.run(f"mount -o remount,rw /opt/redpitaya; cd {TREE}; dtc -q -I dts -O dtb dtraw.dts -o devicetree.dtb")
    assert "nothing to change" in board.run("skua setup")


def test_the_service_waits_for_a_late_stock_load(board):
    board.run("touch delay-the-stock-load")
    board.reboot()
    board.eventually(lambda: board.service("SubState") not in ("dead", "start"), "the service to begin")
    board.run("sleep 5")
    assert board.service("SubState") == "start-pre"
    board.run("rm delay-the-stock-load")
    board.await_service()
    assert board.chip.fpga.loads == ["stock", "fabric"]
    assert "warming up" in board.journal()
    assert board.run("systemctl is-active redpitaya_nginx", status=None) == "inactive"


def test_frames_come_through_uio_dma_and_interrupt_with_none_lost(board):
    before = interrupt(board)[0]
    board.eventually(lambda: board.chip.gpio.rises[54] > 2, "the run LED to blink")
    sensors = board.await_frames(200)
    assert {name: sensors[name] for name in LOSSES} == dict.fromkeys(LOSSES, "0")
    assert float(sensors["adc-level"]) == pytest.approx(20 * np.log10(NOISE_LSB / 8192), abs=0.3)
    assert float(sensors["temperature"]) == pytest.approx(53.03, abs=0.05)
    assert (sensors["gpio-fault"], sensors["thermometer-fault"], sensors["band-sums"]) == ("", "", "1")
    count, owner = interrupt(board)
    assert owner == "skua" and count > before
    assert board.run("ls /sys/class/leds | grep led") == "led2"
    assert board.run(f"stat -c %U /proc/{board.service('MainPID')}") == "skua"


def test_a_burst_of_each_class_arrives_over_spead(board):
    board.run("systemd-run --unit listener socat -u UDP-RECV:7148,bind=127.0.0.1 CREATE:/run/stream")
    samples = 3540 * N
    carrier = np.cos(2 * np.pi * 40 / N * np.arange(samples))
    spectrum = np.fft.rfft(np.random.default_rng(2).normal(size=samples))
    noise = np.fft.irfft(spectrum * (np.abs(np.fft.rfftfreq(samples) * N - 90) < 1.5))
    board.await_frames(100)
    with board.chip.lock:
        board.chip.fpga.signal = NOISE_LSB * (0.5 * carrier + 0.5 * noise / noise.std())
    board.eventually(lambda: len(board.chip.fpga.signal) == 0, "the bursts to end")
    assert board.await_frames(200)["frames-lost"] == "0"
    board.run("systemctl stop listener")

    stream = spead2.recv.Stream(spead2.ThreadPool())
    stream.add_buffer_reader(board.fetch("/run/stream"))
    items = spead2.ItemGroup()
    products = [{name: item.value for name, item in items.update(heap).items()} for heap in stream]
    events = sorted(events_of(filter(None, products)), key=lambda event: event["channel"])
    assert [event["class"] for event in events] == ["coherent", "gaussian"]
    assert [event["channel"] for event in events] == pytest.approx([40, 90], abs=1)
    assert board.chip.gpio.rises[62] >= 1


def test_a_thermometer_or_an_led_that_fails_only_warns(board):
    process = board.service("MainPID")
    board.chip.xadc.broken = True
    board.run("cd /sys/class/gpio; echo $(($(cat gpiochip*/base) + 54)) >unexport")
    board.eventually(lambda: "gpio-fault" in board.sensors()["device-problems"], "the LED's warning")
    board.eventually(lambda: "thermometer-fault" in board.sensors()["device-problems"], "the thermometer's warning")
    sensors = board.await_frames(20)
    assert (sensors["device-status"], sensors["frames-lost"]) == ("degraded", "0")
    board.chip.xadc.broken = False
    board.await_sensor("thermometer-fault", "")
    board.await_sensor("gpio-fault", "")
    assert board.service("MainPID") == process


def test_a_lost_clock_is_named_and_outlived(board):
    process = board.service("MainPID")
    with board.chip.lock:
        board.chip.fpga.set_clock(False)
    board.await_sensor("adc-clock", "missing")
    assert board.sensors()["device-status"] == "fail"
    board.eventually(lambda: 55 in board.chip.gpio.high, "the fault LED")
    with board.chip.lock:
        board.chip.fpga.set_clock(True)
    sensors = board.await_frames(20)
    assert (sensors["adc-clock"], sensors["adc-clock-losses"]) == ("present", "1")
    assert board.service("MainPID") == process


def test_another_design_is_noticed_and_replaced(board):
    process = board.service("MainPID")
    board.run("/opt/redpitaya/sbin/overlay.sh")
    board.eventually(lambda: board.chip.fpga.loads[-2:] == ["stock", "fabric"], "Skua's design")
    assert board.await_frames(20)["fabric-replacements"] == "1"
    assert board.service("MainPID") == process


def test_the_service_recovers_from_kill_9(board):
    board.limit_warm_up(0)
    process = board.service("MainPID")
    board.run(f"kill -9 {process}")
    assert board.chip.fpga.running
    board.await_service(other_than=process, restarts=1)
    assert board.await_frames(20)["frames-lost"] == "0"
    assert board.chip.fpga.cleared_while_running == 1  # by the stock load above, and not by this restart


def test_the_watchdog_restarts_a_service_that_is_stuck(board):
    process = board.service("MainPID")
    board.run(f"kill -STOP {process}")
    board.await_service(other_than=process, restarts=2)
    assert "Watchdog timeout" in board.journal()
    assert board.await_frames(20)["frames-lost"] == "0"


def test_selftest_passes(board):
    board.run("systemctl stop skua")
    assert board.service("Result") == "success"
    assert not board.chip.fpga.running and not board.chip.gpio.high & {54, 55, 62}
    report = board.run(SELFTEST)
    print(report)
    for check in "set-up", "access", "LEDs and alarm", "thermometer", "ring and interrupt", "headroom":
        assert re.search(f"^ok +{check} ", report, re.M)


def test_undoing_gives_back_the_stock_system(board):
    board.run("mount -o remount,ro /opt/redpitaya; skua setup --undo --yes")
    assert board.run(f"sha256sum {TREE}/*") == board.run("cat stock.sums")
    assert board.run("systemctl is-enabled skua redpitaya_nginx", status=None).split() == ["disabled", "enabled"]
    assert board.run("ls /var/lib/skua/archive") != ""
