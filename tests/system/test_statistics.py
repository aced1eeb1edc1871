"""`skua thresholds` and `skua validate`, against pygsk, numpy and scipy."""

import importlib.util
import json
import re
import sys

import numpy as np
import pytest
from harness import ROOT, skua
from playwright.sync_api import sync_playwright
from pygsk.core import get_sk
from pygsk.thresholds import sk_moments_central
from scipy import integrate, optimize, stats


def thresholds(m, pfa, shape=1, method="exact"):
    done = skua("thresholds", "-M", m, "--pfa", pfa, "--shape", shape, "--method", method, "--json")
    found = json.loads(done.stdout)
    return found["lower"], found["upper"]


@pytest.fixture(scope="module")
def generator():
    spec = importlib.util.spec_from_file_location("threshold_table", ROOT / "tools" / "threshold_table.py")
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def test_plain_output_uses_a_decimal_point_in_any_locale(monkeypatch):
    monkeypatch.setenv("SKUA_JAVA_OPTS", "-Duser.language=de")
    words = skua("thresholds").stdout.split()
    assert words[::2] == ["lower", "upper"]
    assert [float(word) for word in words[1::2]] == pytest.approx([0.57289, 1.90464], abs=1e-4)


@pytest.mark.parametrize(("m", "shape"), [(8, 1), (97, 1), (40, 0.5), (20, 2)])
def test_exact_thresholds_give_the_rate_on_pygsks_estimator(m, shape):
    power = np.random.default_rng(m).gamma(shape, size=(400_000, m))
    sk = get_sk(power.sum(axis=1), np.einsum("ij,ij->i", power, power), m, d=shape)
    lower, upper = thresholds(m, 0.005, shape)
    assert [np.mean(sk < lower), np.mean(sk > upper)] == pytest.approx([0.005, 0.005], rel=0.08)


@pytest.mark.parametrize(("m", "shape", "pfa"), [(97, 1, 1e-5), (300, 0.5, 0.0013499), (1000, 2, 0.01)])
def test_pearson_thresholds_solve_pearsons_equation_for_pygsks_moments(m, shape, pfa):
    _, m2, m3, m4 = sk_moments_central(m, 1, shape)
    beta1, beta2 = m3**2 / m2**3, m4 / m2**2
    scale = 10 * beta2 - 12 * beta1 - 18
    b0, b1, b2 = np.array([4 * beta2 - 3 * beta1, beta1**0.5 * (beta2 + 3), 2 * beta2 - 3 * beta1 - 6]) / scale
    x = np.linspace(-60, 200, 1_000_001)
    log_density = integrate.cumulative_trapezoid(-(x + b1) / (b0 + b1 * x + b2 * x * x), x, initial=0)
    below = integrate.cumulative_trapezoid(np.exp(log_density - log_density.max()), x, initial=0)
    expected = 1 + m2**0.5 * np.interp([pfa, 1 - pfa], below / below[-1], x)
    assert thresholds(m, pfa, shape, "pearson") == pytest.approx(expected, abs=1e-5)


def saddlepoint_lower_tail(sk, m, shape):
    """Skovgaard's approximation to the law of S2 given S1, which shares nothing with the table's method."""
    root = np.linspace(0, 9, 20_001)[1:] - 9 / 40_000
    x, weights = root**2, stats.gamma.pdf(root**2, shape, scale=1 / shape) * root
    terms = np.array([x - 1, x**2 - 1 - sk * (m - 1) / (m * shape + 1)])

    def tilted(by):
        return weights / weights.sum() * np.exp(by @ terms)

    by = optimize.fsolve(lambda by: terms @ tilted(by) / tilted(by).sum(), [0, 0])
    w = -np.sqrt(-2 * m * np.log(tilted(by).sum()))
    u = by[1] * np.sqrt(m * shape * np.linalg.det(terms * tilted(by) @ terms.T / tilted(by).sum()))
    return stats.norm.cdf(w + np.log(u / w) / w)


@pytest.mark.parametrize(("m", "shape"), [(400, 1), (6208, 0.5), (3000, 3), (10**6, 1)])
def test_the_far_lower_tail_agrees_with_a_saddlepoint(m, shape):
    lower, _ = thresholds(m, 1e-15, shape)
    assert saddlepoint_lower_tail(lower, m, shape) / 1e-15 == pytest.approx(1, abs=0.03)


def test_the_table_is_what_its_generator_makes(generator):
    table = (ROOT / "firmware/src/main/resources/org/skua/statistics/exact-quantiles.csv").read_text().splitlines()
    stored = np.loadtxt([line for line in table if line.startswith("0.5,")], delimiter=",")
    np.testing.assert_allclose(np.loadtxt(generator.rows(0.5), delimiter=","), stored, atol=2e-4)


def test_the_rate_holds_between_the_nodes_of_the_table(generator):
    shape = 3
    for law in generator.laws(shape, (11, 76, 152, 304, 608, 1216)):
        lower, upper = np.array(thresholds(law.m, 2e-6, shape)) * (law.m - 1) / (law.m * shape + 1)
        assert [law.below(lower), law.above(upper)] == pytest.approx([2e-6, 2e-6], rel=0.015)


def test_validate_passes_and_draws_every_figure_offline(tmp_path):
    done = skua("validate", "--out", tmp_path / "new folder")
    outcome = r"All (\d+) checks pass\. Skua differs from 5 printed numbers\."
    count = int(re.fullmatch(outcome, done.stdout.splitlines()[-1])[1])
    assert len(re.findall(r" differs\n    \w.{40,}\.\n", done.stdout)) == 5
    (file,) = (tmp_path / "new folder").iterdir()
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path="/usr/bin/chromium").new_page()
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(file.as_uri())
        titles = " ".join(page.locator("h2").all_inner_texts())
        assert re.findall(r"Figure (\d)", titles) == list("12345678")
        assert "solar spike" in titles
        assert page.locator("tr.ok").count() == count
        assert page.locator("tr.differs + tr.reason").count() == 5
        assert requests == [file.as_uri()]
    assert not re.search("NaN|Infinity", file.read_text())


def test_validate_fails_on_too_few_trials_and_repeats_itself(tmp_path):
    first = skua("validate", "--trials", 20, "--out", tmp_path, status=1)
    assert "checks FAILED" in first.stdout.splitlines()[-1]
    assert "<tr class='failed'>" in (tmp_path / "validation.html").read_text()
    assert skua("validate", "--trials", 20, status=1).stdout == first.stdout
