"""KATCP, as stock aiokatcp and `skua ctl` see it."""

import asyncio
import base64
import os
import time

import aiokatcp
import numpy as np
import pytest
from archives import frames_in, settings_of, stored
from harness import skua
from products import read_records
from running import PATIENCE_SECONDS, Instrument, Wire, eventually, light_sky

TOKEN = "correct-horse-7"


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("control")
    with Instrument(folder, light_sky(folder)) as instrument:
        yield instrument
        instrument.halt()


def talk(run, conversation):
    async def main():
        client = await aiokatcp.Client.connect("127.0.0.1", run.port, auto_reconnect=False)
        async with client, asyncio.timeout(PATIENCE_SECONDS):
            await conversation(client)

    asyncio.run(main())


def test_the_standard_requests(run):
    async def conversation(client):
        assert client.protocol_flags == {"M", "I"}
        assert await client.request("watchdog") == ([], [])
        reply, informs = await client.request("help")
        names = {inform.arguments[0].decode() for inform in informs}
        assert int(reply[0]) == len(informs)
        assert names >= {"halt", "restart", "log-level", "config-save", "capture-start", "sensor-sampling"}
        _, informs = await client.request("version-list")
        assert informs[0].arguments == [b"katcp-protocol", b"5.0-MI"]
        _, informs = await client.request("client-list")
        assert all(inform.arguments[0].startswith(b"127.0.0.1:") for inform in informs)
        _, informs = await client.request("sensor-list", "/^events-.*ian$/")
        assert [inform.arguments[0] for inform in informs] == [b"events-gaussian"]
        with pytest.raises(aiokatcp.InvalidReply, match="Did you mean watchdog"):
            await client.request("watchdgo")
        with pytest.raises(aiokatcp.InvalidReply, match="config-get KEY"):
            await client.request("config-get")
        with pytest.raises(aiokatcp.FailReply, match="Did you mean frames-lost"):
            await client.request("sensor-value", "frames_lost")
        with pytest.raises(aiokatcp.FailReply, match="pattern"):
            await client.request("sensor-value", "/(.*)*x/")

    talk(run, conversation)


def test_a_stock_watcher_mirrors_every_sensor(run):
    async def conversation(client):
        watcher = aiokatcp.SensorWatcher(client)
        client.add_sensor_watcher(watcher)
        await watcher.synced.wait()
        reply, _ = await client.request("sensor-list")
        assert len(watcher.sensors) == int(reply[0])
        frames = watcher.sensors["frames-received"]
        first = frames.value
        while frames.value <= first + 100:
            await asyncio.sleep(0.05)
        assert watcher.sensors["device-status"].value.value == b"ok"
        assert watcher.sensors["temperature"].status == aiokatcp.Sensor.Status.INACTIVE
        assert watcher.sensors["capturing"].value is True
        assert -60 < watcher.sensors["adc-level"].value < 0
        assert 0 < time.time() - watcher.sensors["clock-epoch"].value < 3600
        assert abs(frames.timestamp - time.time()) < PATIENCE_SECONDS

    talk(run, conversation)


@pytest.mark.parametrize(
    "strategy", ["auto", "event", "period 0.05", "differential 10", "event-rate 0.05 1", "differential-rate 10 0.05 60"]
)
def test_every_strategy_reports_until_it_is_ended(run, strategy):
    async def conversation(client):
        reports = asyncio.Queue()
        client.add_inform_callback("sensor-status", lambda *words: reports.put_nowait(int(words[4])))
        await client.request("sensor-sampling", "frames-received", *strategy.split())
        reply, _ = await client.request("sensor-sampling", "frames-received")
        assert b" ".join(reply).decode() == f"frames-received {strategy}"
        first, second, third = [await reports.get() for _ in range(3)]
        assert min(second - first, third - second) >= (11 if "differential" in strategy else 0)

        await client.request("sensor-sampling", "frames-received", "none")
        heard = reports.qsize()
        await asyncio.to_thread(run.await_more, "frames-received", 40)
        await client.request("watchdog")
        assert reports.qsize() == heard

    talk(run, conversation)


def test_a_change_is_whole_or_nothing_and_products_tell_of_it(run):
    async def conversation(client):
        with pytest.raises(aiokatcp.FailReply, match=r"detector\.pfa must be"):
            await client.request("config-set", "fabric.fft_size", 64, "detector.pfa", 2)
        with pytest.raises(aiokatcp.FailReply, match="over the network"):
            await client.request("config-set", "fabric.fft_size", 64, "storage.directory", "elsewhere")
        assert (await client.request("config-get", "fabric.fft_size"))[0] == [b"128"]
        await client.request("config-set", "fabric.fft_size", 64, "detector.mask", "99.9..100 MHz")
        _, informs = await client.request("config-list")
        assert {inform.arguments[0]: inform.arguments[1] for inform in informs}[b"detector.mask"] == b"99.9M..100M"

    talk(run, conversation)
    eventually(lambda: any(product["fft_size"] == 64 for product in stored(run.storage)))
    for product in stored(run.storage):
        assert settings_of(product)["detector.mask"] == ("99.9M..100M" if product["fft_size"] == 64 else "")


def test_a_cell_of_hours_does_not_hold_up_the_next_change(run):
    generation = run.count("settings-generation")
    assert run.ask("config-set", "fabric.accumulation_length", 1 << 20, "fabric.fft_size", 1024) == ["ok"]
    eventually(lambda: run.count("frames-received") == (time.sleep(0.3) or run.count("frames-received")))
    assert run.ask("config-set", "fabric.accumulation_length", 17, "fabric.fft_size", 64) == ["ok"]
    eventually(lambda: run.count("settings-generation") > generation)


def test_capture_stops_and_starts_and_clients_hear_the_log(run):
    with Wire(run.port) as wire:
        assert wire.ask("log-level", "info")[0] == ["ok", "info"]
        assert wire.ask("capture-stop")[0] == ["ok"]
        while wire.until("#log")[3] != "capture stopped":
            pass
    frames = run.count("frames-received")
    eventually(lambda: frames_in(stored(run.storage)) == frames)
    assert run.sensor("capturing") == "0"
    assert run.ask("capture-start") == ["ok"]
    run.await_more("products-made", 1)
    assert run.count("frames-lost") == 0


def test_a_host_fetches_what_follows_its_last_product(run):
    run.await_more("archive-products-stored", 4)
    outcome, piece = run.ask("archive-fetch", run.sensor("run-id"), 1)
    assert outcome == "ok"
    np.testing.assert_equal(list(read_records(base64.b64decode(piece)))[:2], stored(run.storage)[2:4])


def test_requests_sent_together_are_answered_in_order_even_after_the_sender_is_done(run):
    with Wire(run.port) as wire:
        wire.socket.sendall(b"?config-set[1] product.events_per_second 7\r\n?config-get[2] product.events_per_second\r")
        wire.socket.shutdown(1)
        replies = [line for line in wire.lines if line.startswith(b"!")]
    assert replies == [b"!config-set[1] ok\n", b"!config-get[2] ok 7\n"]


def test_ctl(run):
    address = f"127.0.0.1:{run.port}"
    assert skua("ctl", address, "config-set", "detector.protect", "-2M..-1M, 1M..2M").stdout == "ok\n"
    assert skua("ctl", address, "?config-get", "detector.protect").stdout == "ok -2M..-1M, 1M..2M\n"
    assert "\tframes-lost\tnominal\t0\n" in skua("ctl", address, "sensor-value", "frames-lost").stdout
    assert "Did you mean detector.pfa" in skua("ctl", address, "config-get", "pfa", status=2).stderr
    assert "HOST:PORT" in skua("ctl", "7147", "help", status=2).stderr


def test_only_the_token_gives_the_right_to_change(tmp_path):
    config = tmp_path / "skua.toml"
    config.write_text(f'[access]\r\ntoken = "{TOKEN}"\r\n', encoding="utf-16")
    with Instrument(tmp_path, light_sky(tmp_path), ["--config", config]) as run:
        with Wire(run.port) as wire:
            for request in [
                "halt",
                "restart",
                "capture-stop",
                "config-save",
                "log-level off",
                "config-set fabric.s3 0",
            ]:
                outcome, reason = wire.ask(*request.split())[0]
                assert (outcome, "authenticate" in reason) == ("fail", True)
            assert wire.ask("config-get", "fabric.s3")[0] == ["ok", "true"]
            assert [wire.ask("authenticate", "wrong-guess")[0][0] for _ in range(3)] == ["fail"] * 3
            assert wire.until("#disconnect") == ["too many wrong tokens"]

        with Wire(run.port) as wire:
            assert wire.ask("authenticate", TOKEN)[0] == ["ok"]
            heard = [
                wire.ask("config-list"),
                wire.ask("config-get", "access.token"),
                wire.ask("config-get", TOKEN),
                wire.ask("config-set", "detector.pfa", TOKEN),
                wire.ask("sensor-value"),
            ]
            assert wire.ask("config-save")[0] == ["ok"]
        run.await_more("products-made", 1)
        address = f"127.0.0.1:{run.port}"
        skua("ctl", address, "halt", env=os.environ | {"SKUA_TOKEN": TOKEN})
        run.wait()
    saved = (run.storage / "saved-settings.toml").read_text()
    assert TOKEN not in f"{heard} {run.log} {saved} {stored(run.storage)}"
    assert "cannot reach" in skua("ctl", address, "watchdog", status=1).stderr


def test_saved_settings_outlive_a_restart_and_damage_to_them_is_loud(tmp_path):
    config = tmp_path / "skua.toml"
    config.write_text("")
    with Instrument(tmp_path, light_sky(tmp_path), ["--config", config]) as run:

        def restart():
            starts = run.log.count("KATCP on")
            with Wire(run.port) as wire:
                assert wire.ask("restart")[0] == ["ok"]
                wire.until("#disconnect")
            eventually(lambda: run.log.count("KATCP on") > starts)

        assert run.ask("config-set", "detector.pfa", "1e-4") == ["ok"]
        assert run.ask("config-save") == ["ok"]
        assert run.ask("config-set", "fabric.window", "rect") == ["ok"]
        config.write_text("fabric.gap_spectra = -1")
        assert run.ask("restart")[0] == "fail"
        config.write_text("fabric.gap_spectra = 3")
        restart()
        values = [run.ask("config-get", key)[1] for key in ["detector.pfa", "fabric.window", "fabric.gap_spectra"]]
        assert values == ["0.0001", "hann", "3"]

        (run.storage / "saved-settings.toml").write_bytes(bytes(200))
        restart()
        assert run.ask("config-get", "detector.pfa") == ["ok", "0.0001"]
        assert run.sensor("device-status") == "degraded"
        run.logged("ERROR: the saved settings are damaged")
        assert run.ask("config-save") == ["ok"]
        assert "settings-fault" not in run.sensor("device-problems")
        run.halt()
