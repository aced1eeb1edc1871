"""KATCP, as the resource client of katcp-python sees it. MeerKAT's control system is built on that client."""

import collections
import collections.abc
import logging
import ssl
from unittest import mock

import pytest
from running import PATIENCE_SECONDS, Instrument, Wire, eventually, light_sky

# katcp needs Tornado 4, which at import looks for two names that later Pythons have dropped. Neither is for KATCP.
with (
    mock.patch.object(ssl, "match_hostname", None, create=True),
    mock.patch.object(collections, "MutableMapping", collections.abc.MutableMapping, create=True),
):
    import katcp
    from katcp import ioloop_manager, resource_client


pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("katcp-python")
    with Instrument(folder, light_sky(folder)) as instrument:
        yield instrument
        instrument.halt()


@pytest.fixture
def client(run, caplog):
    """A client that has inspected the instrument. It tells of trouble only in its log, so that must stay empty."""
    manager = ioloop_manager.IOLoopManager()
    manager.setDaemon(True)
    loop = manager.get_ioloop()
    manager.start()
    resource = resource_client.KATCPClientResource(
        {"name": "skua", "address": ("127.0.0.1", run.port), "controlled": True}
    )
    resource.set_ioloop(loop)
    loop.add_callback(resource.start)
    wrapper = ioloop_manager.IOLoopThreadWrapper(loop)
    wrapper.default_timeout = PATIENCE_SECONDS
    try:
        eventually(lambda: resource.synced or complaints(caplog), "the client to inspect the instrument")
        yield resource_client.ThreadSafeKATCPClientResourceWrapper(resource, wrapper)
        assert complaints(caplog) == []
    finally:
        loop.add_callback(resource.stop)
        manager.stop()
        manager.join(PATIENCE_SECONDS)


def complaints(caplog):
    records = caplog.get_records("setup") + caplog.get_records("call")
    return [record.getMessage() for record in records if record.levelno >= logging.WARNING]


def listed(run, request):
    with Wire(run.port) as wire:
        return {inform[0].replace("-", "_") for inform in wire.ask(request)[1]}


def test_it_sees_reads_and_samples_every_sensor(run, client):
    names = listed(run, "sensor-list")
    assert set(client.sensor.keys()) == names
    for name in names:
        sensor = client.sensor[name]
        assert sensor.get_reading().timestamp > 0
        sensor.set_sampling_strategy(("period", 0.1))
    first = {name: client.sensor[name].reading.timestamp for name in names}
    eventually(lambda: all(client.sensor[name].reading.timestamp > first[name] for name in names))
    assert client.sensor.clock_epoch.value == float(run.sensor("clock-epoch"))
    assert client.sensor.run_id.value == run.count("run-id")
    assert client.sensor.capturing.value is True
    assert client.sensor.temperature.reading.istatus == katcp.Sensor.INACTIVE


@pytest.mark.parametrize(
    "strategy", ["auto", "event", "differential 10", "event-rate 0.05 1", "differential-rate 10 1e-2 60"]
)
def test_it_follows_a_sensor_by_each_strategy(client, strategy):
    frames = client.sensor.frames_received
    frames.set_sampling_strategy(strategy)
    client.sensor.clock_epoch.set_sampling_strategy(strategy)
    first = frames.get_value()
    eventually(lambda: frames.value > first + 20)


def test_it_makes_requests(run, client):
    def ask(name, *arguments):
        return client.req[name](*arguments, timeout=PATIENCE_SECONDS)

    assert set(client.req.keys()) == listed(run, "help")
    assert ask("config_set", "detector.pfa", 1e-5, "detector.mask", "99.9..100 MHz", "fabric.s3", False).succeeded
    assert [run.ask("config-get", key)[1] for key in ("detector.mask", "fabric.s3")] == ["99.9M..100M", "false"]
    assert ask("config_set", "detector.mask", "").succeeded
    assert ask("config_get", "detector.mask").reply.arguments == [b"ok", b""]
    assert b"detector.pfa must be" in ask("config_set", "detector.pfa", 2).reply.arguments[1]
    for name in ("config_list", "help", "version_list", "client_list", "sensor_value"):
        answer = ask(name)
        assert int(answer.reply.arguments[1]) == len(answer.informs) > 0
    assert ask("log_level", "info").succeeded
    client.sensor.capturing.set_sampling_strategy("event")
    assert ask("capture_stop").succeeded
    eventually(lambda: client.sensor.capturing.value is False)
    assert ask("capture_start").succeeded
    assert ask("sensor_sampling_clear").succeeded
