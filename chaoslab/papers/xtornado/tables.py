"""GD, Spacing and time: Tables 2 to 10."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import pandas as pd

from chaoslab.papers.controls import controls
from chaoslab.papers.experiments import Experiment
from chaoslab.papers.measures import means, scores, statistics, wins
from chaoslab.papers.model import Item, Layout
from chaoslab.papers.quoted import TOTAL, quoted
from chaoslab.papers.tables import beside
from chaoslab.papers.xtornado.fronts import INDEPENDENT_NOTE, RECONSTRUCTION
from chaoslab.papers.xtornado.protocol import (
    COMPARISON,
    DOUBLED,
    FOUR_BARS,
    LABELS,
    OUR_RIVALS,
    OWN,
    PLANAR,
    SCALARIZATIONS,
    SHARED,
    SOLID,
    STANDARD_COMPARISON,
    STANDARD_SCALARIZATIONS,
    TRUSSES,
)

METRICS = {"gd": "GD", "spacing": "Spacing", "spread": "Spread", "seconds": "time"}
# TS and ATS often find the same front, and their means then differ by rounding alone.
TIE = 1e-9

BOXES_NOTE = (
    "F4, ZDT4, has the box [0, 1] that the paper prints, in which clipping finds the optimum. "
    "Tables 2 to 5 add a row for its standard box, which counts in no total and no verdict."
)
HALF_FRONT = "The paper's box for F7 leaves out half of its front; ours is the standard one."
INCOMPARABLE = {LABELS["mop1"]: HALF_FRONT, LABELS["truss2"]: RECONSTRUCTION}
GD_NOTE = (
    "Sampling the true front puts a floor under GD, here and in the paper, whose samples differ: "
    "read the values as upper bounds."
)
_DOUBLED_NOTE = (
    "NSGA-II has a population of 200, and PESA-II and MOEA/D archives of 100. X-Tornado's runs are "
    "those of Tables 4, 5 and 9."
)
_TIME_NOTE = "The claim about time is judged with pymoo's NSGA-II and MOEA/D instead."


def _incomparable(table: int, cell: Any) -> str:
    if cell.statistic == "seconds":
        return ""
    if table in (6, 7) and cell.method != OWN and cell.problem in ("F5", "F6", "F7", "F8"):
        return "The rivals' cells on F5 to F8 may belong to other problems."
    return INCOMPARABLE.get(cell.problem, "")


def _table(
    table: int, metrics: Sequence[str], problems: Sequence[str], runs: pd.DataFrame
) -> pd.DataFrame:
    runs = runs[runs.problem.isin(problems)]
    doubled = runs.experiment == DOUBLED.id
    runs = runs[doubled | ~runs.method.isin(runs.method[doubled])]
    wanted = {
        "seconds" if metric == "seconds" else f"{metric}_{way}": (metric, way)
        for metric in metrics
        for way in (("mean",) if metric == "seconds" else ("mean", "std"))
    }
    ours = statistics(runs, wanted, LABELS.__getitem__)
    # A total over fewer problems would stand beside the paper's total over all of them.
    if metrics == ("seconds",) and runs.problem.nunique() == len(problems):
        totals = ours.groupby(["method", "statistic"], sort=False).ours.sum().reset_index()
        ours = pd.concat([ours, totals.assign(problem=TOTAL)])
    naming = "{VARIANT}" if table in (2, 3) else "{algorithm}"
    return beside(ours, quoted("xtornado", table, naming), partial(_incomparable, table))


def _describe(metric: str, data: pd.DataFrame) -> str:
    data = data[(data.method != SHARED) & (data.problem != LABELS["zdt4"])].dropna(subset="ours")
    if metric == "seconds":
        each = data[data.problem != TOTAL]
        totals = each.groupby("method").ours.sum().sort_values()
        return (
            f"Seconds for one run on each of {each.problem.nunique()} problems: {scores(totals)}."
        )
    table = means(data[data.statistic == f"{metric}_mean"], "ours")
    counts = pd.Series({name: wins(table, name, TIE).sum() for name in table})
    tied = len(table) - counts.sum()
    return (
        f"Who has the lowest mean {METRICS[metric]} on these {len(table)} problems: "
        f"{scores(counts.sort_values(ascending=False), 'd')}{f'; {tied} tied' if tied else ''}."
    )


def _item(
    table: int,
    title: str,
    metrics: tuple[str, ...],
    problems: Sequence[str],
    experiments: tuple[Experiment, ...],
    note: str = "",
) -> Item:
    compared = SCALARIZATIONS not in experiments
    notes = (f"{INDEPENDENT_NOTE} {OUR_RIVALS}" * compared, GD_NOTE * ("gd" in metrics), note)
    return Item(
        f"xtornado/table{table}",
        title,
        partial(_table, table, metrics, problems),
        partial(_describe, metrics[0]),
        Layout(("problem", "statistic"), "method"),
        experiments=experiments,
        note=" ".join(filter(None, notes)),
        race=(problems[0], (OWN, "NSGA-II", "PESA-II", "MOEA/D") if compared else ("TM",)),
    )


_THREE = (*PLANAR, "zdt4"), (SCALARIZATIONS, STANDARD_SCALARIZATIONS), BOXES_NOTE
_EVERY = (*PLANAR, *SOLID, "zdt4"), (COMPARISON, STANDARD_COMPARISON), BOXES_NOTE
_EIGHT = PLANAR[:8], (COMPARISON, DOUBLED), _DOUBLED_NOTE
ITEMS = (
    _item(2, "GD of three scalarizations", ("gd",), *_THREE),
    _item(3, "Spacing of three scalarizations", ("spacing",), *_THREE),
    _item(4, "GD against the rivals", ("gd",), *_EVERY),
    _item(5, "Spacing against the rivals", ("spacing",), *_EVERY),
    _item(6, "GD with the rivals' archives doubled", ("gd",), *_EIGHT),
    _item(7, "Spacing with the rivals' archives doubled", ("spacing",), *_EIGHT),
    _item(8, "Seconds with the rivals' archives doubled", ("seconds",), *_EIGHT),
    _item(9, "Seconds against the rivals", ("seconds",), PLANAR, (COMPARISON,), _TIME_NOTE),
    _item(10, "The two trusses", tuple(METRICS), ("truss4", "truss2"), (FOUR_BARS, TRUSSES)),
    controls(SCALARIZATIONS, "TM", {"IGD": "igd"}, "TM on F1 to F14.", LABELS.__getitem__),
)
