"""CFOA by map, and against its rivals: Figures 5 to 14, and Tables 3 to 22."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from chaoslab.papers import canvas
from chaoslab.papers.cfoa.measures import (
    FIRST_TABLE,
    against_rivals,
    curve_counts,
    first_evaluations,
)
from chaoslab.papers.cfoa.protocol import (
    AGAINST_FLIES,
    CHAOTIC_RIVALS,
    CHEBYSHEV,
    FLIES,
    ITERATIONS,
    OWN,
    PLAIN_FLIES,
    SOURCES,
    UNIFORM,
)
from chaoslab.papers.controls import controls
from chaoslab.papers.curves import draw_curves
from chaoslab.papers.measures import (
    cells,
    label,
    listed,
    mean_curve,
    means,
    panel_title,
    ranked,
    scores,
    statistics,
    wins,
)
from chaoslab.papers.model import Item, Layout
from chaoslab.papers.quoted import TOTAL, quoted
from chaoslab.papers.tables import beside
from chaoslab.plots.palette import algorithm_colour

ORIGIN_NOTE = (
    "As in the paper, the functions are not shifted. The encoding that gives the paper's results, "
    "which is our reading of it, only finds optima at 0."
)
QUOTED_NOTE = "The paper quotes iFOA and mFOA from others; neither is run here."
RIVALS_NOTE = "Where the chaos enters each rival is our choice."

_SUMMARY = {name: ("fun", name) for name in ("best", "mean", "median", "worst", "std")}
_SUMMARY["seconds"] = ("seconds", "mean")


def _summary(table: int, runs: pd.DataFrame) -> pd.DataFrame:
    ours = statistics(runs, _SUMMARY | {"iterations": ("to_floor", "mean")})
    return beside(ours[np.isfinite(ours.ours)], quoted("cfoa", table, "{variant}"))


def _by_map(number: int, runs: pd.DataFrame) -> pd.DataFrame:
    chosen = (runs.problem == f"cfoa/f{number}") & (runs.method != UNIFORM)
    return _summary(FIRST_TABLE + number, runs[chosen])


def _about_maps(data: pd.DataFrame) -> str:
    table = data.pivot(index="method", columns="statistic", values="ours")
    worst = f"The highest mean is {table['mean'].idxmax()}'s, {table['mean'].max():.3g}."
    reached = table.get("iterations", pd.Series()).dropna()
    if reached.empty:
        return f"The lowest mean is {table['mean'].min():.3g}. {worst}"
    return (
        f"{len(reached)} of the {len(table)} maps take every run to the paper's bound, "
        f"{reached.idxmin()} soonest, in {reached.min():.0f} iterations. {worst}"
    )


def _uniform(runs: pd.DataFrame) -> pd.DataFrame:
    return _summary(18, runs[runs.method == UNIFORM])


def _about_uniform(data: pd.DataFrame) -> str:
    values = data.ours[data.statistic == "mean"]
    small = (values < 1e-8).sum()
    return f"With no chaos at all, the mean is under 1e-8 on {small} of {len(values)} functions."


def _success_rates(runs: pd.DataFrame) -> pd.DataFrame:
    runs = runs[runs.method != UNIFORM]
    ours = statistics(runs, {"success_rate": ("solved", "mean")})
    return beside(ours, quoted("cfoa", 17, "{variant}"))


def _about_success(data: pd.DataFrame) -> str:
    rates = data.groupby("problem", sort=False).ours.max()
    return (
        f"{(data.ours == 100).sum()} of {len(data)} pairs of map and function succeed in every "
        f"run. No map ever succeeds on {listed(rates.index[rates == 0])}."
    )


def _against_flies(runs: pd.DataFrame) -> pd.DataFrame:
    runs = against_rivals(runs)
    wanted = _SUMMARY | {"success_rate": ("solved", "mean")}
    return beside(statistics(runs, wanted), quoted("cfoa", 19))


def _about_wins(data: pd.DataFrame) -> str:
    won = wins(means(data[data.statistic == "mean"], "ours"), OWN)
    return f"CFOA alone has the lowest mean on {won.sum()} of these {len(won)} functions."


def _against_quoted(runs: pd.DataFrame) -> pd.DataFrame:
    printed = quoted("cfoa", 20)
    runs = runs[(runs.method == CHEBYSHEV) & runs.problem.map(label).isin(printed.problem)]
    return beside(statistics(runs.assign(method=OWN), {"best": ("fun", "best")}), printed)


def _about_quoted(data: pd.DataFrame) -> str:
    own = data[data.method == OWN].set_index("problem").ours
    lower = own < data[data.method != OWN].groupby("problem").quoted.min()[own.index]
    return f"Our best CFOA run is below every quoted rival on {listed(own.index[lower])}."


def _against_chaotic(runs: pd.DataFrame) -> pd.DataFrame:
    table = means(against_rivals(runs), "fun").rename(index=label)
    overall = ranked(table).mean().to_frame(TOTAL).T
    ours = pd.concat([cells(table, "mean"), cells(overall, "mean_rank")])
    return beside(ours, quoted("cfoa", 22), _two_variables)


def _two_variables(cell: Any) -> str:
    flat = cell.method in ("APSO", "Firefly")
    return "This rival's values suggest that it was run with two variables." if flat else ""


def _convergence(number: int, runs: pd.DataFrame) -> pd.DataFrame:
    curves, runs = [], against_rivals(runs)
    for name, rows in runs[runs.problem == f"cfoa/f{number}"].groupby("method", sort=False):
        algorithm = rows.algorithm.iloc[0]
        start, values = first_evaluations(algorithm), mean_curve(rows)
        evaluations = curve_counts(algorithm, rows.budget.max())
        place = {"problem": panel_title(f"cfoa/f{number}"), "method": name}
        curves.append(
            pd.DataFrame(place | {"iteration": (evaluations - start) / FLIES, "mean": values})
        )
    return pd.concat(curves)


def _draw_convergence(data: pd.DataFrame) -> Figure:
    """CFOA's fall of up to 300 decades would flatten the others, so its start is shown again."""
    figure, axes = canvas.grid(2, 2, 2.9)
    styles = canvas.method_styles(data.method, OWN, algorithm_colour("cfoa"))
    early = ITERATIONS // 14
    draw_curves(axes[0], data, "iteration", "mean", styles)
    draw_curves(axes[1], data[data.iteration <= early], "iteration", "mean", styles)
    axes[0].set_title(f"(a) {data.problem.iloc[0]}")
    axes[1].set_title(f"(b) Its first {early} iterations")
    canvas.label_edges(axes, 2, "Iteration", "Mean best value")
    canvas.legend(figure)
    return figure


def _about_convergence(data: pd.DataFrame) -> str:
    return f"The mean at the end: {scores(data.groupby('method')['mean'].last().sort_values())}."


_item = partial(Item, note=ORIGIN_NOTE, experiments=(SOURCES,))
_FLIES = (CHEBYSHEV, "FOA", "Lévy FOA")
_CONTEST = Layout(("problem", "statistic"), "method")
ITEMS = (
    *(
        _item(
            f"cfoa/fig{figure}",
            f"Convergence on {panel_title(f'cfoa/f{number}')}",
            partial(_convergence, number),
            _about_convergence,
            _draw_convergence,
            experiments=(SOURCES, PLAIN_FLIES),
            race=(f"cfoa/f{number}", _FLIES),
        )
        for figure, number in enumerate(AGAINST_FLIES, 5)
    ),
    *(
        _item(
            f"cfoa/table{FIRST_TABLE + number}",
            f"Ten maps on {panel_title(f'cfoa/f{number}')}",
            partial(_by_map, number),
            _about_maps,
            Layout(("method",), "statistic"),
            race=(f"cfoa/f{number}", (CHEBYSHEV,)),
        )
        for number in range(1, 15)
    ),
    _item(
        "cfoa/table17",
        "Success rates of the ten maps (%)",
        _success_rates,
        _about_success,
        Layout(("problem",), "method"),
        race=("cfoa/f7", (CHEBYSHEV,)),
    ),
    _item(
        "cfoa/table18",
        "Uniform numbers in place of a map",
        _uniform,
        _about_uniform,
        Layout(("problem",), "statistic"),
        race=("cfoa/f1", (UNIFORM,)),
    ),
    _item(
        "cfoa/table19",
        "Against FOA and Lévy FOA",
        _against_flies,
        _about_wins,
        _CONTEST,
        experiments=(SOURCES, PLAIN_FLIES),
        note=f"{ORIGIN_NOTE} The Lévy steps are our choice, and do not give the paper's column.",
        race=("cfoa/f1", _FLIES),
    ),
    _item(
        "cfoa/table20",
        "The best value, beside iFOA and mFOA",
        _against_quoted,
        _about_quoted,
        Layout(("problem",), "method"),
        note=f"{ORIGIN_NOTE} {QUOTED_NOTE}",
        race=("cfoa/f12", (CHEBYSHEV,)),
    ),
    _item(
        "cfoa/table22",
        "Against five chaotic rivals",
        _against_chaotic,
        _about_wins,
        _CONTEST,
        experiments=(SOURCES, CHAOTIC_RIVALS),
        note=f"{ORIGIN_NOTE} {RIVALS_NOTE}",
        race=("cfoa/f1", (CHEBYSHEV,)),
    ),
    controls(
        SOURCES,
        CHEBYSHEV,
        {"iterations": "to_target", "error": "error"},
        "The Chebyshev map, on [-1, 1], against the paper's uniform numbers on [0, 1]. Runs rank "
        "by their iterations to an error of 1e-8, and then by their error.",
    ),
)
