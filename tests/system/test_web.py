"""The web server of a running instrument, seen by stock clients and by bad ones."""

import os
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from itertools import islice

import pytest
from prometheus_client.parser import text_string_to_metric_families
from running import PATIENCE_SECONDS, Instrument, Wire, eventually
from web import Web, events

NAME = 'Mast "3" \\ <b>Göttingen</b>'
TOKEN = "correct-horse-7"
RIGHT = {"Authorization": f"Bearer {TOKEN}"}
SEATS = 32
WATCH = b"GET /api/live HTTP/1.1\r\nHost: localhost\r\n\r\n"


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    settings = {"instrument.name": NAME, "access.token": TOKEN, "web.hosts": "mast.example"}
    environment = os.environ | {"SKUA_JAVA_OPTS": "-Xmx96m", "LC_ALL": "C.UTF-8"}
    with Instrument(tmp_path_factory.mktemp("web"), settings, env=environment) as instrument:
        yield instrument
        assert TOKEN not in instrument.log
        assert "ERROR" not in instrument.log


@pytest.fixture(scope="module")
def web(run):
    return Web(run)


def connect(web, first_bytes):
    client = socket.socket()
    client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
    client.settimeout(PATIENCE_SECONDS)
    client.connect(("127.0.0.1", web.port))
    client.sendall(first_bytes)
    return client


def read_to_the_end(client):
    received = b""
    with suppress(ConnectionResetError):
        while piece := client.recv(1 << 16):
            received += piece
    return received


def test_status_has_every_sensor_that_katcp_has(run, web):
    status = web.get("/api/status").json
    with Wire(run.port) as wire:
        assert status["sensors"].keys() == {inform[0] for inform in wire.ask("sensor-list")[1]}
    assert status["name"] == NAME
    assert status["sensors"]["run-id"]["value"] == run.count("run-id")
    assert status["sensors"]["temperature"].items() >= {"value": None, "status": "inactive", "unit": "degC"}.items()


def test_prometheus_reads_the_metrics(run, web):
    before = eventually(lambda: run.count("frames-received"))
    families = {family.name: family for family in text_string_to_metric_families(web.get("/metrics").text)}

    assert all(family.type in ("counter", "gauge") and family.documentation for family in families.values())
    assert families["skua_info"].samples[0].labels["name"] == NAME
    assert families["skua_frames_received"].type == "counter"
    assert before <= families["skua_frames_received"].samples[0].value <= run.count("frames-received")
    assert sorted(sample.value for sample in families["skua_device_status"].samples) == [0, 0, 1]
    assert {"skua_heap_used_bytes", "skua_uptime_seconds", "skua_events_coherent"} <= families.keys()
    assert "skua_temperature_celsius" not in families


def test_a_change_is_whole_or_nothing_and_can_be_saved(run, web):
    before = web.values()
    refused = web.post("/api/settings", {"detector.pfa": 0.002, "fabric.fft_size": 1000}, **RIGHT)
    assert (refused.status, web.values()) == (400, before)
    assert "fabric.fft_size must be a power of two" in refused.json["error"]

    change = {"detector.pfa": 0.002, "fabric.s3": False, "detector.mask": ["1419M..1419.1M", "1421M..1421.1M"]}
    assert web.post("/api/settings", change, **RIGHT).json["settings"]["fabric.s3"]["value"] == "false"
    assert run.ask("config-get", "detector.pfa") == ["ok", "0.002"]
    assert web.values()["detector.mask"].count("..") == 2
    assert web.request("POST", "/api/settings/save", headers=RIGHT).status == 200
    assert any("0.002" in file.read_text() for file in run.storage.glob("*.toml"))


@pytest.mark.parametrize(
    ("body", "status", "reason"),
    [
        ({"detector.pfs": 0.01}, 400, "Did you mean detector.pfa"),
        ({"storage.directory": "elsewhere"}, 400, "cannot be changed over the network"),
        ({"access.token": "another-token"}, 400, "cannot be changed over the network"),
        ({"detector.pfa": TOKEN}, 400, "detector.pfa must be"),
        ({"detector": {"pfa": 0.01}}, 400, "dotted key"),
        ({"detector.pfa": None}, 400, "dotted key"),
        ('{"detector.pfa": 1e999}', 400, "detector.pfa must be"),
        ('{"detector.pfa": 0.01, "detector.pfa": 0.02}', 400, "each key once"),
        ('{"detector.pfa": 0.01} and more', 400, "one JSON object"),
        (f'{{"detector.pfa": {TOKEN}', 400, "one JSON object"),
        pytest.param("[" * 30_000, 400, "one JSON object", id="deep"),
        (b"\xff\xfe\x00", 400, "one JSON object"),
        ("", 400, "one JSON object"),
        pytest.param(" " * 5_000_000, 413, "at most 32768 bytes", id="long"),
        pytest.param((b" " * 20_000,) * 2, 413, "at most 32768 bytes", id="long and chunked"),
    ],
)
def test_a_bad_change_is_refused_with_its_reason(web, body, status, reason):
    before = web.values()
    reply = web.post("/api/settings", body, **RIGHT)
    assert (reply.status, web.values()) == (status, before)
    assert reason in reply.json["error"]
    assert TOKEN not in reply.text


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 401),
        ({"Authorization": f"Bearer {TOKEN}x"}, 401),
        (RIGHT | {"Origin": "http://other.example"}, 403),
        (RIGHT | {"Origin": "http://127.0.0.1:1"}, 403),
        (RIGHT | {"Origin": "null"}, 403),
        (RIGHT | {"Host": "other.example", "Origin": "http://other.example"}, 403),
    ],
)
def test_no_right_no_change(web, headers, status):
    before = web.values()
    for path, body in [("settings", {"detector.pfa": 0.01}), ("settings/save", {}), ("capture", {"capturing": False})]:
        assert web.post(f"/api/{path}?token={TOKEN}", body, **headers).status == status
    assert web.values() == before
    assert web.sensor("capturing") is True


@pytest.mark.parametrize("path", ["/", "/main.js", "/metrics", "/api/status", "/api/settings"])
def test_anyone_may_look_but_only_by_its_own_names(web, path):
    reply = web.get(path, Host="mast.example:9000", Origin="https://mast.example:9000")
    assert reply.status == 200
    assert TOKEN not in reply.text
    assert "default-src 'none'" in reply.headers["Content-Security-Policy"]
    assert web.request("HEAD", path).status == 200
    assert web.get(path, Host="other.example").status == 403
    assert web.get(path, Origin="http://other.example").status == 403


def test_wrong_paths_methods_and_types_are_told(web):
    for path in ["/absent.js", "/../../../../../tinylog.properties", "/%2e%2e/scene/default.toml", "/Routes.class"]:
        assert web.get(path).status == 404
    wrong = web.get("/api/settings/save", **RIGHT)
    assert (wrong.status, wrong.headers["Allow"]) == (405, "POST")
    assert web.post("/api/settings", {}, **RIGHT, **{"Content-Type": "text/plain"}).status == 415
    assert web.post("/api/capture", {"capturing": "no"}, **RIGHT).status == 400
    assert web.get("/uplot.js", **{"If-None-Match": web.get("/uplot.js").headers["ETag"]}).status == 304


def test_the_stream_gives_the_past_and_resumes_from_a_bookmark(run, web):
    def strips(path, count):
        with web.open("GET", path) as stream:
            return list(islice(((data["id"], mark) for name, data, mark in events(stream) if name == "strip"), count))

    run.await_more("products-made", 3)
    first = strips("/api/live", 3)
    ids = {strip for strip, _ in first}
    assert min(ids) < first[0][0]
    assert ids.isdisjoint(strip for strip, _ in strips(f"/api/live?after={first[-1][1]}", 3))


def test_garbage_and_endless_lines_are_cut_off(web):
    for garbage in [b"\x00\xff nonsense\r\n\r\n", b"GET /" + b"a" * 40_000, b"GET / HTTP/1.1\r\nX: " + b"a" * 40_000]:
        with connect(web, garbage) as client:
            assert b" 200 " not in read_to_the_end(client)
    assert web.get("/").status == 200


def test_clients_that_never_read_or_finish_cost_nobody_anything_and_are_dropped(run, web):
    eventually(lambda: web.sensor("web-viewers") == 0, "earlier viewers to go")
    with ExitStack() as held:
        stream = events(held.enter_context(web.open("GET", "/api/live")))
        for _ in range(SEATS - 1):
            held.enter_context(connect(web, WATCH))
        eventually(lambda: web.sensor("web-viewers") == SEATS, "the seats to fill")
        assert web.get("/api/live").status == 503
        unfinished = [held.enter_context(connect(web, b"GET / HTTP/1.1\r\nHo")) for _ in range(20)]

        with ThreadPoolExecutor(100) as pool:
            assert set(pool.map(lambda _: web.get("/metrics").status, range(200))) == {200}
        ids = [data["id"] for name, data, _ in stream if name == "strip"]
        assert sorted(ids) == list(range(max(ids) + 1))
        assert max(ids) > ids[0]
        assert all(read_to_the_end(client) == b"" for client in unfinished)
        eventually(lambda: web.sensor("web-viewers") == 0, "the deaf viewers to be dropped")
    assert web.sensor("web-products-dropped") == 0
    assert run.count("frames-lost") == 0


def test_an_untrusted_address_changes_nothing_and_a_deaf_viewer_does_not_hold_up_the_end(tmp_path):
    with Instrument(tmp_path, {"access.trusted_networks": "192.0.2.0/24"}) as run:
        web = Web(run)
        assert web.get("/api/settings").json["right"] == "denied"
        assert web.post("/api/capture", {"capturing": False}, **{"X-Forwarded-For": "192.0.2.1"}).status == 403
        with connect(web, WATCH) as deaf:
            assert deaf.recv(12) == b"HTTP/1.1 200"
            run.process.terminate()
            run.wait()
