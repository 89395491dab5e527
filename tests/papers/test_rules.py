"""The claims' rules on planted runs: each holds just inside its line, and fails just outside."""

from itertools import product

import pandas as pd
import pytest

from chaoslab.papers.catalogue import CLAIMS


def holds(id, runs):
    return CLAIMS[id].judge(runs).held


def table(value, **axes):
    """A run for each combination of the axes. ``value`` gives its other columns."""
    rows = [dict(zip(axes, each, strict=True)) for each in product(*axes.values())]
    return pd.DataFrame([row | value(**row) for row in rows])


def suite(paper, count):
    return [f"{paper}/f{k}" for k in range(1, count + 1)]


@pytest.mark.parametrize(("losses", "best", "everywhere"), [(0, 1, 1), (5, 1, 0), (6, 0, 0)])
def test_the_best_mean_rank_is_not_a_win_everywhere(losses, best, everywhere):
    lost = suite("tornado", losses)
    runs = table(
        lambda problem, method, **_: {"error": 1 if method == "DE" else 2 * (problem in lost)},
        problem=suite("tornado", 12),
        method=["Tornado", "DE"],
        dimension=[50],
    )
    assert holds("tornado/best-rank-50", runs) == best
    assert holds("tornado/beats-coa", runs) == everywhere


@pytest.mark.parametrize(
    ("where", "gap", "verdict"), [("f13", 0.9e-8, True), ("f13", 1.1e-8, False), ("f5", 1, True)]
)
def test_only_a_clear_loss_on_a_separable_function_counts(where, gap, verdict):
    runs = table(
        lambda problem, method: {"error": gap * (method == "Tornado") * problem.endswith(where)},
        problem=suite("tornado", 24),
        method=["Tornado", "DE"],
    )
    assert holds("tornado/separable", runs) == verdict


@pytest.mark.parametrize(("gap", "verdict"), [(1e-6, True), (1e-12, False)])
def test_a_scalarization_does_not_win_by_rounding(gap, verdict):
    runs = table(
        lambda method, **_: dict.fromkeys(("gd", "spacing"), 1 - gap * (method == "TM")),
        problem=["zdt1"],
        method=["TS", "TM", "ATS"],
    )
    assert holds("xtornado/tm-best", runs) == verdict


@pytest.mark.parametrize(("seconds", "verdict"), [(5, True), (4.9, False)])
def test_every_rival_must_be_five_times_slower(seconds, verdict):
    times = {"X-Tornado": 1, "NSGA-II": 50, "PESA-II": seconds}
    runs = table(lambda method, **_: {"seconds": times[method]}, problem=["zdt1"], method=times)
    assert holds("xtornado/five-times-faster", runs.assign(dimension=30, budget=100)) == verdict


@pytest.mark.parametrize(
    ("distance", "spacing", "theirs", "verdict"),
    [(2, 2, 1, True), (2.1, 1, 1, False), (1, 2.1, 1, False), (9e-5, 1, 1e-9, True)],
)
def test_the_second_truss_counts_and_our_own_variant_does_not(distance, spacing, theirs, verdict):
    second = {"X-Tornado": (distance, spacing), "Shared (ours)": (9, 9), "NSGA-II": (theirs, 1)}
    runs = table(
        lambda problem, method: dict(
            zip(
                ("distance", "spacing"),
                second[method] if problem == "truss2" else (1, 1),
                strict=True,
            )
        ),
        problem=["truss4", "truss2"],
        method=second,
    )
    assert holds("xtornado/truss", runs.assign(gd=1.0)) == verdict


@pytest.mark.parametrize(("worst", "verdict"), [(3, True), (5, False)])
def test_the_sensor_network_needs_the_best_worst_run_too(worst, verdict):
    runs = pd.DataFrame({"method": ["CEO"] * 3 + ["DE"] * 3, "fun": [0, 0, worst, 2, 3, 4]})
    assert holds("ceo/sensor-network", runs) == verdict


@pytest.mark.parametrize(("gap", "verdict"), [(0.9e-4, True), (1.1e-4, False)])
def test_pcoa_meets_icolms_best_run_not_its_mean(gap, verdict):
    runs = pd.concat(
        table(
            lambda seed, f=values, **_: {"fun": f[seed]},
            problem=suite("pcoa", 4),
            method=[name],
            seed=range(len(values)),
        )
        for name, values in {"PCOA C3": [gap], "ICOLM C3": [9, 0]}.items()
    ).reset_index()
    assert holds("pcoa/beats-icolm", runs) == verdict


@pytest.mark.parametrize(("cases_off", "verdict"), [(1, True), (2, False)])
def test_nine_cases_in_ten_must_ignore_the_shift(cases_off, verdict):
    slow = suite("ceo", cases_off)
    runs = table(
        lambda problem, form, **_: {
            "error": 0.0,
            "nfev": 126 if form == "shifted" and problem in slow else 100,
        },
        problem=suite("ceo", 10),
        form=["plain", "shifted"],
        method=["CEO"],
        dimension=[2],
    )
    assert holds("ceo/no-zero-bias", runs) == verdict
    assert holds("ceo/solves-all", runs)
    assert not holds("ceo/solves-all", runs.assign(error=runs.index.isin([3]) * 2e-8))
