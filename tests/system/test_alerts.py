"""The alert rules that Skua ships, under Prometheus's own promtool and against the metrics that are really served."""

import re
import shutil
import subprocess
import urllib.request
from contextlib import ExitStack

import pytest
import yaml
from harness import ROOT, SKUA
from prometheus_client.parser import text_string_to_metric_families
from running import PATIENCE_SECONDS, Instrument, eventually, light_sky

FOLDER = ROOT / "examples/prometheus"
GROUPS = yaml.safe_load((FOLDER / "alerts.yml").read_text())["groups"]
RULES = {rule["alert"]: rule for group in GROUPS for rule in group["rules"]}

MAST = {"job": "skua", "instance": "mast:8080"}
HOST = {"job": "skua-receiver", "instance": "host:9148"}
STATION = HOST | {"instrument": "north", "instrument_id": "0badcafe"}

# A sample a minute: two hours of health, two of trouble, and two of health again.
MINUTES = 120


def gauge(well, ill):
    return [well] * MINUTES + [ill] * MINUTES + [well] * MINUTES


def steady(value):
    return gauge(value, value)


# It has risen before, and it keeps its total afterwards.
COUNTER = [7 + min(max(0, minute + 1 - MINUTES), MINUTES) for minute in range(3 * MINUTES)]
UPTIME = [60 * t for t in [*range(MINUTES), *(minute % 10 for minute in range(MINUTES)), *range(10, 10 + MINUTES)]]

# For each alert, the series that raise it. The alert has the labels of the first.
TROUBLES = {
    "SkuaInstrumentDown": [("up", MAST, gauge(1, 0))],
    "SkuaSensorFails": [
        ("skua_sensor_status", MAST | {"sensor": "threads-dead"}, gauge(0, 2)),
        ("skua_sensor_status", MAST | {"sensor": "device-status"}, gauge(0, 2)),
    ],
    "SkuaSensorWarns": [
        ("skua_sensor_status", MAST | {"sensor": "restart-fault"}, gauge(0, 1)),
        ("skua_sensor_status", MAST | {"sensor": "device-status"}, gauge(0, 1)),
    ],
    "SkuaNotCapturing": [("skua_capturing", MAST, gauge(1, 0))],
    "SkuaRestartsOften": [("skua_uptime_seconds", MAST, UPTIME)],
    "SkuaThreadFault": [("skua_thread_faults_total", MAST, COUNTER)],
    "SkuaFramesLost": [("skua_frames_lost_total", MAST, COUNTER)],
    "SkuaArchiveLosesProducts": [("skua_archive_products_lost_total", MAST, COUNTER)],
    "SkuaArchiveShort": [("skua_archive_capacity_seconds", MAST, gauge(20 * 3600, 3600))],
    "SkuaClockUnsynchronized": [
        ("skua_clock_state", MAST | {"state": "free-running"}, gauge(0, 1)),
        ("skua_clock_state", MAST | {"state": "synchronized"}, gauge(1, 0)),
    ],
    "SkuaClockFault": [("skua_clock_faults_total", MAST, COUNTER)],
    "SkuaClockOff": [
        ("skua_clock_offset_seconds", MAST, gauge(0.02, -3)),
        ("skua_clock_steering", MAST | {"state": "off"}, steady(0)),
        ("skua_clock_offset_seconds", MAST | {"instance": "replay:8080"}, steady(-900)),
        ("skua_clock_steering", MAST | {"instance": "replay:8080", "state": "off"}, steady(1)),
    ],
    "SkuaReceiverDown": [("up", HOST, gauge(1, 0))],
    "SkuaInstrumentSilent": [("skua_receiver_product_age_seconds", STATION, gauge(1, 700))],
    "SkuaFetchDown": [("skua_receiver_fetch_up", HOST | {"address": "mast:7147"}, gauge(1, 0))],
    "SkuaGapStaysOpen": [
        ("skua_receiver_oldest_gap_age_seconds", STATION, gauge(5, 4000)),
        ("skua_receiver_open_gaps", STATION, steady(1)),
    ],
    "SkuaGapAboutToBeLost": [
        ("skua_receiver_oldest_gap_age_seconds", STATION, gauge(0, 11 * 3600)),
        ("skua_archive_capacity_seconds", MAST, steady(20 * 3600)),
        ("skua_info", MAST | {"name": "north", "version": "1"}, steady(1)),
        ("skua_receiver_oldest_gap_age_seconds", STATION | {"instrument": "south"}, steady(11 * 3600)),
        ("skua_archive_capacity_seconds", MAST | {"instance": "south:8080"}, steady(200 * 3600)),
        ("skua_info", MAST | {"instance": "south:8080", "name": "south", "version": "1"}, steady(1)),
    ],
    "SkuaGapAbandoned": [("skua_receiver_gaps_abandoned_total", STATION, COUNTER)],
    "SkuaInstrumentIdShared": [("skua_receiver_streaming_runs", STATION, gauge(1, 2))],
    "SkuaReceiverCannotStore": [("skua_receiver_products_refused_total", STATION, COUNTER)],
    "SkuaReceiverDiskLow": [("skua_receiver_disk_free_bytes", HOST, gauge(10**11, 10**9))],
}


def promtool(*arguments):
    if not shutil.which("promtool"):
        pytest.fail("promtool is missing; ./check installs it")
    done = subprocess.run(["promtool", *arguments], capture_output=True, text=True, timeout=PATIENCE_SECONDS)
    assert done.returncode == 0, done.stdout + done.stderr


def story_of(alert):
    """A test for promtool: all is quiet, then this alert fires and no other, and then all is quiet again."""
    rule, labels = RULES[alert], TROUBLES[alert][0][1]
    summary = re.sub(r"{{ \$labels\.(\w+) }}", lambda name: labels[name[1]], rule["annotations"]["summary"])
    firing = {"exp_labels": labels | rule["labels"], "exp_annotations": {"summary": summary}}
    before, during, after = (f"{act * MINUTES - 1}m" for act in (1, 2, 3))
    series = [
        {
            "series": name + "{" + ",".join(f'{key}="{value}"' for key, value in own.items()) + "}",
            "values": " ".join(map(str, values)),
        }
        for name, own, values in TROUBLES[alert]
    ]
    return {
        "name": alert,
        "interval": "1m",
        "input_series": series,
        "alert_rule_test": [{"eval_time": during, "alertname": alert, "exp_alerts": [firing]}],
        "promql_expr_test": [
            {"eval_time": time, "expr": "count(ALERTS) or vector(0)", "exp_samples": [{"labels": "{}", "value": count}]}
            for time, count in [(before, 0), (during, 1), (after, 0)]
        ],
    }


def test_promtool_finds_the_rules_and_the_configuration_sound():
    promtool("check", "rules", "--lint-fatal", FOLDER / "alerts.yml")
    promtool("check", "config", FOLDER / "prometheus.yml")


def test_each_alert_fires_alone_and_clears_once_its_trouble_has_passed(tmp_path):
    stories = {
        "rule_files": [str(FOLDER / "alerts.yml")],
        "evaluation_interval": "5m",
        "tests": [story_of(alert) for alert in RULES],
    }
    (tmp_path / "stories.yml").write_text(yaml.safe_dump(stories))
    promtool("test", "rules", tmp_path / "stories.yml")


def test_the_manual_lists_every_alert():
    assert re.findall(r"^\| `(Skua\w+)`", (ROOT / "docs/monitoring.md").read_text(), re.M) == list(RULES)


def shape(name, labels):
    """What makes a series the same in any fleet. Prometheus itself adds the job and the instance."""
    fixed = {key: value if key in ("state", "sensor") else "" for key, value in labels.items() if key not in MAST}
    return name, tuple(sorted(fixed.items()))


def served(url):
    with urllib.request.urlopen(url, timeout=PATIENCE_SECONDS) as page:
        families = text_string_to_metric_families(page.read().decode())
        return {shape(sample.name, sample.labels) for family in families for sample in family.samples}


def test_every_metric_of_the_rules_is_served_with_the_labels_of_their_stories(tmp_path):
    wanted = {shape(name, labels) for trouble in TROUBLES.values() for name, labels, _ in trouble if name != "up"}
    named = {name for rule in RULES.values() for name in re.findall(r"skua_\w+", rule["expr"])}
    assert named == {name for name, _ in wanted}
    with ExitStack() as stack:
        run = stack.enter_context(Instrument(tmp_path, light_sky(tmp_path)))
        log = tmp_path / "receive.log"
        options = ["--out", tmp_path / "out", "--metrics", "127.0.0.1:0", "--fetch", f"127.0.0.1:{run.port}"]
        command = [SKUA, "receive", "127.0.0.1:0", *options]
        receiver = stack.enter_context(subprocess.Popen(command, stderr=stack.enter_context(log.open("w"))))
        stack.callback(receiver.kill)
        address = eventually(lambda: re.search(r"listening on (\S+)\n", log.read_text()), "the receiver")[1]
        assert run.ask("config-set", "stream.destination", address) == ["ok"]
        pages = [run.logged(r"page on (\S+)\n") + "metrics", re.search(r"metrics on (\S+)\n", log.read_text())[1]]

        def missing():
            return wanted.difference(*map(served, pages))

        try:
            eventually(lambda: not missing())
        finally:
            assert missing() == set()
