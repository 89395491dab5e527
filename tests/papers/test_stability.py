"""Stability and verdicts on planted runs, whose bootstrap has a closed form."""

from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from scipy.stats import binom

from chaoslab.papers import ledger
from chaoslab.papers.account import account
from chaoslab.papers.catalogue import CLAIMS, PAPERS
from chaoslab.papers.experiments import Scale
from chaoslab.papers.ledger import NOT_REPRODUCED, NOT_TESTED, REPRODUCED, TOO_CLOSE
from chaoslab.papers.records import ClaimRecord, provenance
from chaoslab.papers.stability import actual, majority, resampled, stability
from tests.papers.test_rules import suite, table

SAMPLES = Path(__file__).parent / "samples"
# Three standard errors of 2,000 resamples, at the most.
NEAR = 0.034


def judged(id, runs, scale):
    source = SimpleNamespace(runs=lambda _: runs, provenance=lambda claim: provenance(claim, scale))
    return ledger.judge(CLAIMS[id], source)


def failing(failures, count):
    """CFOA succeeds everywhere, but for the first runs on F3."""
    return table(
        lambda problem, seed, **_: {"solved": 100 * (problem != "cfoa/f3" or seed >= failures)},
        problem=suite("cfoa", 14),
        method=["Chebyshev"],
        seed=range(count),
    )


@pytest.mark.parametrize(
    ("failures", "count", "verdict"),
    [
        (0, 50, REPRODUCED),
        (2, 50, TOO_CLOSE),
        (4, 50, NOT_REPRODUCED),
        (0, 10, REPRODUCED),
        (3, 10, NOT_TESTED),
        (6, 10, NOT_REPRODUCED),
        (0, 9, NOT_TESTED),
    ],
)
def test_a_verdict_needs_its_runs_and_its_stability(failures, count, verdict):
    record = judged("cfoa/success", failing(failures, count), Scale("paper", count))
    # A resample passes only if it misses every failed run.
    expected = 1 - (1 - failures / count) ** count if failures else 1
    assert record.stability == pytest.approx(expected, abs=NEAR)
    assert (record.verdict, record.runs_done, record.holds) == (verdict, count, not failures)
    assert ledger.basis(record).startswith(f"{count} runs, stability ")


@pytest.mark.parametrize(
    ("share", "at_protocol", "verdict"),
    [
        (0.95, True, REPRODUCED),
        (0.9495, True, TOO_CLOSE),
        (0.99, False, REPRODUCED),
        (0.9895, False, NOT_TESTED),
    ],
)
def test_the_lines_are_at_95_and_99_percent(share, at_protocol, verdict):
    assert ledger.verdict(True, share, at_protocol, enough_runs=True) == verdict


def test_small_cases_give_no_verdict_however_many_their_runs():
    assert judged("cfoa/success", failing(0, 50), Scale("quick", 50)).verdict == NOT_TESTED


def test_a_seed_is_drawn_for_all_cases_and_methods_at_once():
    runs = table(
        lambda seed, method, **_: {"fun": seed + 0.5 * (method == "A")},
        problem=["z", "a"],
        method=["B", "A"],
        seed=range(5),
    )
    means = resampled(runs, "fun")
    assert actual(means).to_dict() == {"B": {"z": 2, "a": 2}, "A": {"z": 2.5, "a": 2.5}}
    np.testing.assert_allclose(means.A - means.B, 0.5)
    assert means.B.var() == pytest.approx(np.var(range(5)) / 5, rel=0.1)


@pytest.mark.parametrize("successes", [6, 15, 17, 24])
def test_the_stability_of_a_majority_is_binomial(successes):
    holds = majority(pd.Series(np.arange(30) < successes))
    over_half = binom.sf(15, 30, successes / 30)
    assert holds[0] == (successes > 15)
    assert stability(holds) == pytest.approx(over_half if holds[0] else 1 - over_half, abs=NEAR)


@pytest.mark.parametrize(
    ("trapped", "scale", "verdict"),
    [
        (6, Scale("paper"), NOT_REPRODUCED),
        (16, Scale("paper"), TOO_CLOSE),
        (30, Scale("paper"), REPRODUCED),
        (30, Scale("paper", 60), NOT_TESTED),
    ],
)
def test_a_single_experiment_is_judged_by_most_of_its_repeats(trapped, scale, verdict):
    def value(method, seed, **_):
        # The last of each 50 runs is C3's best.
        return {"fun": 1 if method == "ICOLM C2" else 2 * (seed % 50 < 49 or seed < 50 * trapped)}

    runs = table(value, problem=["pcoa/f1"], method=["ICOLM C2", "ICOLM C3"], seed=range(1500))
    record = judged("pcoa/icolm-trapped", runs, scale)
    assert (record.verdict, record.runs_label) == (verdict, "30 repeats")
    assert f"in {trapped} of 30 repeats" in record.numbers


def timings(seconds, cut, runs=3):
    """``seconds`` has, for each method, a time for each seed or one for all."""
    return table(
        lambda method, seed, **_: {
            "seconds": np.broadcast_to(seconds[method], runs)[seed],
            "budget": 5 if method == cut else 100,
        },
        problem=["one"],
        dimension=[50, 100],
        method=seconds,
        seed=range(runs),
    )


@pytest.mark.parametrize(
    ("id", "own", "line"),
    [("tornado/fastest", "Tornado", 1), ("xtornado/five-times-faster", "X-Tornado", 5)],
)
@pytest.mark.parametrize(
    ("whole", "bound", "verdict"),
    [
        (1.1, 1.1, REPRODUCED),
        (1.1, 0.9, NOT_TESTED),
        (0.9, 1.1, NOT_REPRODUCED),
        (0.9, 0.9, NOT_REPRODUCED),
    ],
)
def test_a_lower_bound_on_time_counts_only_if_it_clears_the_line(
    id, own, line, whole, bound, verdict
):
    runs = timings({own: 1, "Whole": line * whole, "Cut": line * bound}, "Cut")
    record = judged(id, runs, Scale("paper", 3))
    assert (record.verdict, record.holds) == (verdict, verdict == REPRODUCED)
    assert "Cut at least" in record.numbers
    assert "Whole at least" not in record.numbers
    assert ("leave the rule open" in ledger.facts(record)["Ours"]) == (verdict == NOT_TESTED)


@pytest.mark.parametrize(("cut", "verdict"), [("Rival", NOT_TESTED), (None, TOO_CLOSE)])
def test_a_bound_near_the_line_does_not_make_a_claim_too_close_to_call(cut, verdict):
    runs = timings({"X-Tornado": 1, "Rival": [4.1, 6] * 5}, cut, runs=10)
    assert judged("xtornado/five-times-faster", runs, Scale("paper")).verdict == verdict


@pytest.mark.parametrize(
    ("version", "verdict", "basis"),
    [(1, NOT_REPRODUCED, "50 runs"), (2, TOO_CLOSE, "50 runs, stability 87.3%")],
)
def test_each_format_of_a_record_opens(version, verdict, basis):
    record = ClaimRecord.model_validate_json((SAMPLES / f"claim_{version}.json").read_bytes())
    assert (record.format, record.verdict, ledger.basis(record)) == (version, verdict, basis)


def test_an_account_puts_each_claim_under_its_verdict():
    paper = PAPERS["pcoa"]
    verdicts = (REPRODUCED, TOO_CLOSE, NOT_REPRODUCED, REPRODUCED, NOT_REPRODUCED)
    pairs = list(zip(paper.claims, verdicts, strict=True))
    records = {claim.id: SimpleNamespace(verdict=verdict) for claim, verdict in pairs}
    controls = SimpleNamespace(summary="No gain.", caveat="", runs_label="30 runs")
    *parts, chaos = account(paper, records, controls)
    assert [part.kind for part in parts] == [REPRODUCED, NOT_REPRODUCED, TOO_CLOSE]
    for part in parts:
        assert all((claim.gist in part.text) == (said == part.kind) for claim, said in pairs)
    assert chaos.text.startswith("No gain.")


@pytest.mark.parametrize(
    ("shuffled", "uniform", "said"),
    [
        (0, 0, "no better than plain random numbers. Of 3 problems it is better on 0"),
        (
            0,
            -1,
            "no better than plain random numbers. Of 3 problems it is better on 0 and worse on 2",
        ),
        (1, -1, "no better than plain random numbers, though its order matters"),
        (0, 1, "by how its values are spread"),
        (1, 1, "the chaotic order itself helps"),
    ],
)
def test_the_controls_tell_order_from_spread(shuffled, uniform, said):
    gaps = {"Map": 0, "Shuffled": shuffled, "Uniform": uniform}
    runs = table(
        lambda problem, method, seed: {
            "error": 2 + seed / 30 + gaps[method] * (problem[-1] != "3")
        },
        problem=suite("tornado", 3),
        method=gaps,
        seed=range(30),
    )
    item = PAPERS["tornado"].controls
    assert said in item.describe(item.compute(runs))
