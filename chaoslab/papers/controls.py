"""Does a paper's method need its chaos? It meets its own numbers shuffled, and uniform ones."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from chaoslab.algorithms import get_algorithm
from chaoslab.papers.experiments import Experiment
from chaoslab.papers.measures import label, statistics
from chaoslab.papers.model import CONTROLS, Item, Layout
from chaoslab.studies.analysis.ranks import holm

MAP, SHUFFLED, UNIFORM = "Map", "Shuffled", "Uniform"
_LEVEL, _SOLVED = 0.05, 1e-8
# By whether the map leads on balance: against uniform numbers, and against itself shuffled.
_FINDINGS = {
    (False, False): "On balance the map does no better than plain random numbers.",
    (False, True): (
        "On balance the map does no better than plain random numbers, though its order matters: "
        "shuffled, it does worse."
    ),
    (True, False): "Where the map helps, it is by how its values are spread, not by their order.",
    (True, True): "On some problems the chaotic order itself helps.",
}
_NOTE = (
    "This experiment is ours, not the paper's. Shuffling keeps the map's values and loses their "
    "order. p is that of a two-sided rank-sum test against the map, after Holm's correction over "
    "the problems; a difference counts if it is under 0.05."
)


def controls(
    like: Experiment,
    own: str,
    measures: Mapping[str, str],
    about: str,
    name: Callable[[str], str] = label,
    quick: Mapping[str, Any] | None = None,
    **changes: Any,
) -> Item:
    """The method ``own`` of an experiment, beside its two controls.

    ``measures`` names columns of the runs, lowest best. A later one breaks the ties of an earlier.
    """
    entries = [each for each in like.protocol["algorithms"] if each["label"] == own]
    arms = [_arm(entry, arm) for arm in (MAP, SHUFFLED, UNIFORM) for entry in entries]
    experiment = Experiment(
        f"{like.paper}-{CONTROLS}",
        f"{like.title.partition(':')[0]}: the controls",
        {**like.protocol, "algorithms": arms, **changes},
        quick or {"runs": 2},
    )
    return Item(
        f"{like.paper}/{CONTROLS}",
        "Shuffled and uniform numbers in place of the map",
        partial(_table, measures, name),
        describe,
        Layout(("problem", "statistic"), "method", contests=()),
        experiments=(experiment,),
        kind="control",
        note=f"{about} {_NOTE}",
        fewest_runs=experiment.protocol["runs"],
    )


def _arm(entry: Mapping[str, Any], arm: str) -> dict[str, Any]:
    algorithm = get_algorithm(entry["algorithm"])
    source = entry.get("chaos") or algorithm.chaos
    chaos = {MAP: {}, SHUFFLED: {"chaos": f"shuffled:{source}"}, UNIFORM: {"chaos": "uniform"}}
    return {key: value for key, value in entry.items() if key != "runs"} | {
        "label": arm,
        **chaos[arm],
    }


def _table(
    measures: Mapping[str, str], name: Callable[[str], str], runs: pd.DataFrame
) -> pd.DataFrame:
    runs = runs.assign(error=runs.error.clip(lower=_SOLVED))
    medians = {f"median_{word}": (column, "median") for word, column in measures.items()}
    tests = (_tests(runs, control, list(measures.values())) for control in (SHUFFLED, UNIFORM))
    tested = pd.concat(tests)
    table = pd.concat(
        [statistics(runs, medians, name), tested.assign(problem=tested.problem.map(name))]
    )
    order = {problem: place for place, problem in enumerate(table.problem.unique())}
    return table.sort_values("problem", key=lambda names: names.map(order), kind="stable")


def _tests(runs: pd.DataFrame, control: str, columns: Sequence[str]) -> pd.DataFrame:
    """``lead`` is 1 where the map is better than the control, -1 where it is worse, else 0."""
    rows = []
    for problem, pair in runs[runs.method.isin([MAP, control])].groupby("problem", sort=False):
        places, own = pair.groupby(list(columns), dropna=False).ngroup(), pair.method == MAP
        alike = places.nunique() == 1
        p = 1.0 if alike else stats.mannwhitneyu(places[own], places[~own]).pvalue
        ranks = places.rank()
        rows.append((problem, p, np.sign(ranks[~own].mean() - ranks[own].mean())))
    table = pd.DataFrame(rows, columns=["problem", "ours", "lead"])
    p_values = holm(table.ours)
    lead = table.lead.where(p_values < _LEVEL, 0)
    return table.assign(method=control, statistic="p", ours=p_values, lead=lead)


def describe(data: pd.DataFrame) -> str:
    leads = {name: data.lead[data.method == name].dropna() for name in (SHUFFLED, UNIFORM)}
    finding = _FINDINGS[leads[UNIFORM].sum() > 0, leads[SHUFFLED].sum() > 0]
    uniform, shuffled = (
        f"better on {(leads[name] > 0).sum()} and worse on {(leads[name] < 0).sum()}"
        for name in (UNIFORM, SHUFFLED)
    )
    return (
        f"{finding} Of {len(leads[UNIFORM])} problems it is {uniform} against uniform "
        f"numbers, and {shuffled} against its own values shuffled."
    )


def finding_in(summary: str) -> str:
    """What ``describe`` found, without its counts. A summary in other words comes back whole."""
    return next((each for each in _FINDINGS.values() if summary.startswith(each)), summary)
