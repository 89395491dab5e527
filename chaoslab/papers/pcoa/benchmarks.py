"""ICOLM and PCOA on four functions: Tables 3 and 4."""

from functools import partial

import pandas as pd

from chaoslab.papers.controls import controls
from chaoslab.papers.measures import label, rounded, statistics
from chaoslab.papers.model import ONE_RUN, Item, Layout, Readings
from chaoslab.papers.pcoa.protocol import CONTEST
from chaoslab.papers.quoted import quoted
from chaoslab.papers.tables import beside

ONE_RUN_NOTE = (
    "In Table 4 PCOA is one run, as in the paper, whose start is unpublished: ours is that of "
    "seed 1. The budgets are unequal."
)

READINGS: Readings = {"x": lambda _, outcome: rounded(outcome.arrays["x"], 8)}


def _table(table: int, algorithm: str, runs: pd.DataFrame) -> pd.DataFrame:
    runs = runs[runs.algorithm == algorithm]
    spread = ("mean", "std") if algorithm == "icolm" else ()
    wanted = {name: ("fun", name) for name in ("best", *spread)}
    figures = statistics(
        runs, wanted | {"seconds": ("seconds", "sum"), "evaluations": ("nfev", "sum")}
    )
    best = runs.loc[runs.groupby(["problem", "method"], sort=False).fun.idxmin()]
    points = [
        (label(run.problem), run.method, f"x{i}", value)
        for run in best.itertuples()
        for i, value in enumerate(run.x, 1)
    ]
    ours = pd.concat([figures, pd.DataFrame(points, columns=figures.columns)])
    return beside(ours, quoted("pcoa", table, "{algorithm} {variant}"))


def _describe(data: pd.DataFrame) -> str:
    best = data[data.statistic == "best"].groupby("problem")[["ours", "quoted"]].min()
    pairs = (f"{name} {ours:.4f} ({theirs:.4f})" for name, ours, theirs in best.itertuples())
    return (
        f"The best value over the three settings, with the paper's in brackets: {', '.join(pairs)}."
    )


_LAYOUT = Layout(("problem", "statistic"), "method", digits=7, contests=())
ITEMS = (
    Item(
        "pcoa/table3",
        "ICOLM in three settings",
        partial(_table, 3, "icolm"),
        _describe,
        _LAYOUT,
        experiments=(CONTEST,),
        note="Seconds and evaluations are those of all the runs together.",
        race=("pcoa/f2", ("ICOLM C3",)),
    ),
    Item(
        "pcoa/table4",
        "PCOA in three settings",
        partial(_table, 4, "pcoa"),
        _describe,
        _LAYOUT,
        experiments=(CONTEST,),
        note=ONE_RUN_NOTE,
        race=("pcoa/f2", ("PCOA C2",)),
        settings=ONE_RUN,
    ),
    controls(CONTEST, "PCOA C3", {"error": "error"}, "PCOA with the setting C3.", runs=30),
)
