"""The fronts that were found: Figures 13 to 15, 18 and 19."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from chaoslab.engine.metrics import igd
from chaoslab.papers import canvas
from chaoslab.papers.canvas import FAINT, INK, dots, rings
from chaoslab.papers.measures import listed, pivoted, scores
from chaoslab.papers.model import ONE_RUN, Item
from chaoslab.papers.xtornado.protocol import (
    FOUR_BARS,
    FRONTS,
    LABELS,
    OWN,
    PLANAR,
    SHARED,
    SOLID,
    TRUSSES,
    true_front,
)
from chaoslab.plots.palette import GREY, ORANGE, algorithm_colour
from chaoslab.problems.multi.family import FrontFamily
from chaoslab.problems.registry import get_family

INDEPENDENT_NOTE = (
    f"X-Tornado has the paper's independent subproblems and hexagons, with our other departures. "
    f"{SHARED} is our default, whose subproblems share their points."
)

_TRUTH = "True front"
_COLOUR = algorithm_colour("x_tornado")


def _points(problem: str, series: str, front: np.ndarray, **more: Any) -> pd.DataFrame:
    columns = {f"f{j}": column for j, column in enumerate(front.T, 1)}
    return pd.DataFrame({"problem": problem, "series": series, **more, **columns})


def _fronts(problems: Sequence[str], runs: pd.DataFrame) -> pd.DataFrame:
    """Each method's first run. Its IGD is given as a share of the true front's diagonal."""
    parts = []
    for problem in problems:
        truth = true_front(problem)
        diagonal = np.linalg.norm(np.ptp(truth, axis=0))
        parts.append(_points(problem, _TRUTH, true_front(problem, 700)))
        for run in runs[(runs.problem == problem) & (runs.seed == runs.seed.min())].itertuples():
            front = run.front.reshape(-1, truth.shape[1])
            share = igd(front, truth) / diagonal
            parts.append(_points(problem, run.method, front, relative_igd=share))
    return pd.concat(parts)


def _plot(ax: Any, rows: pd.DataFrame, styles: dict[str, Any]) -> None:
    objectives = rows.filter(regex=r"^f\d$").dropna(axis=1)
    for name, points in objectives.groupby(rows.series, sort=False):
        if name == _TRUTH and points.shape[1] == 3:
            look = {"color": FAINT, "shade": False, "edgecolor": "white", "linewidth": 0.2}
            ax.plot_trisurf(*points.to_numpy().T, zorder=1, **look)
        else:
            ax.plot(*points.to_numpy().T, label=name, **styles[name])


def _in_view(rows: pd.DataFrame) -> pd.Series:
    """Points far from the true front are left out, since they would shrink it to a dot."""
    objectives = rows.filter(regex=r"^f\d$").dropna(axis=1)
    truth = objectives[rows.series == _TRUTH]
    return (objectives <= 2 * truth.max() - truth.min()).all(axis=1)


def _count_outliers(ax: Any, rows: pd.DataFrame) -> None:
    beyond = (~_in_view(rows)).groupby(rows.series, sort=False).agg(["sum", "size"])
    lines = [f"{name}: {out} of {size}" for name, out, size in beyond.itertuples() if out]
    if lines:
        text = "\n".join(["Points beyond the axes", *lines])
        ax.annotate(text, (0.98, 0.98), xycoords="axes fraction", ha="right", va="top", size=6)


def _draw_fronts(data: pd.DataFrame) -> Figure:
    figure, axes = canvas.grid(6, 3, 4.9)
    styles = {
        _TRUTH: dots(GREY, 1.2, zorder=1, rasterized=True),
        OWN: rings(_COLOUR, 4.2),
        SHARED: dots(ORANGE, 2.2),
    }
    for number, (problem, rows) in enumerate(data.groupby("problem", sort=False)):
        ax = axes[number]
        if problem in SOLID:
            ax.remove()
            ax = figure.add_subplot(ax.get_subplotspec(), projection="3d", computed_zorder=False)
            ax.view_init(22, 40)
            canvas.tidy_box(ax, ("$f_1$", "$f_2$", "$f_3$"))
            for axis in (ax.xaxis, ax.yaxis, ax.zaxis):
                axis.set_rotate_label(False)
        else:
            ax.set(xlabel="$f_1$", ylabel="$f_2$")
        ax.set_title(f"{LABELS[problem]}: {get_family(problem).title}", loc="left")
        _plot(ax, rows[_in_view(rows)], styles)
        _count_outliers(ax, rows)
    canvas.legend(figure, markerscale=1.5)
    return figure


def _about_fronts(data: pd.DataFrame) -> str:
    shares = pivoted(data, "relative_igd", ["problem"], "series").rename(index=LABELS)
    worse = shares.index[shares[OWN] > 2 * shares[SHARED]]
    gain = f" Sharing points at least halves the IGD on {listed(worse)}." if len(worse) else ""
    return (
        f"One run each. The median IGD is {shares[OWN].median():.1%} of the true front's diagonal."
        f"{gain}"
    )


def _draw_truss(data: pd.DataFrame) -> Figure:
    methods = [name for name in data.series.unique() if name != _TRUTH]
    figure, axes = canvas.grid(len(methods), 2, 4.8, sharex=True, sharey=True)
    styles = canvas.method_styles(methods, OWN, _COLOUR)
    truth = data[data.series == _TRUTH].sort_values("f1")
    for ax, name in zip(axes, methods, strict=True):
        found = data[data.series == name]
        ax.plot(truth.f1, truth.f2, label=_TRUTH, color=INK, linewidth=0.6)
        ax.plot(found.f1, found.f2, **rings(styles[name]["color"], 4.2))
        ax.set_title(f"{name}: {len(found)} points")
        ax.grid()
    family = get_family(data.problem.iloc[0])
    assert isinstance(family, FrontFamily)
    canvas.label_edges(axes, 2, family.labels[0], "")
    figure.supylabel(family.labels[1])
    canvas.legend(figure)
    return figure


def _truss(problem: str, runs: pd.DataFrame) -> pd.DataFrame:
    return _fronts([problem], runs[runs.method != SHARED])


def _about_truss(data: pd.DataFrame) -> str:
    shares = data.groupby("series").relative_igd.first().dropna().sort_values()
    said = scores(shares, ".2%")
    return f"Each method's first run, and its IGD as a share of the true front's diagonal: {said}."


_WHY_SHORT = (
    "Where X-Tornado covers only part of a front, no subproblem has reached the far end on its "
    "own, and all of them are spread between the ends that were found."
)
_WHY_FAR = (
    "DTLZ1 and DTLZ3 have many local fronts. A subproblem on its own has a 45th of the budget, "
    "and stops on one of those."
)
_UNSCALED = "MOEA/D does not rescale the objectives, so its points crowd where the larger is least."
RECONSTRUCTION = "The paper does not define TR2, and ours is a reconstruction."
_ALL = PLANAR + SOLID
_RACE = (OWN, "NSGA-II", "PESA-II", "MOEA/D")
ITEMS = (
    *(
        Item(
            f"xtornado/fig{figure}",
            f"Fronts of F{first + 1} to F{first + 6}",
            partial(_fronts, _ALL[first : first + 6]),
            _about_fronts,
            _draw_fronts,
            experiments=(FRONTS,),
            note=f"{INDEPENDENT_NOTE} {why}".strip(),
            race=(_ALL[first + 2], (OWN,)),
        )
        for figure, first, why in ((13, 0, _WHY_SHORT), (14, 6, ""), (15, 12, _WHY_FAR))
    ),
    Item(
        "xtornado/fig18",
        "Fronts of the two-bar truss",
        partial(_truss, "truss2"),
        _about_truss,
        _draw_truss,
        experiments=(TRUSSES,),
        note=f"{RECONSTRUCTION} {_UNSCALED}",
        race=("truss2", _RACE),
        settings=ONE_RUN,
    ),
    Item(
        "xtornado/fig19",
        "Fronts of the four-bar truss",
        partial(_truss, "truss4"),
        _about_truss,
        _draw_truss,
        experiments=(FOUR_BARS, TRUSSES),
        note=_UNSCALED,
        race=("truss4", _RACE),
        settings=ONE_RUN,
    ),
)
