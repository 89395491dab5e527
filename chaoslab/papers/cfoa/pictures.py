"""The ten maps and the test functions: Figures 3 and 4."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from chaoslab.arrays import Floats
from chaoslab.maps import attractor_range, get_map, orbit
from chaoslab.papers import canvas
from chaoslab.papers.canvas import joined, line, trace
from chaoslab.papers.cfoa.protocol import MAPS
from chaoslab.papers.model import Item, Link
from chaoslab.papers.surfaces import draw_surfaces, surface
from chaoslab.plots.palette import GREEN, GREY
from chaoslab.problems import get_problem
from chaoslab.problems.registry import get_family

_START, _NUDGE, _STEPS = 0.7, 1e-6, 300
_ORBIT, _NUDGED = "From 0.7", "From 0.700001, where 0.7 is a dead end"
# Powell's function has no form in two variables, and the paper leaves it out.
_SURFACES = (*range(1, 11), 12, 13, 14)


def _scaled(name: str, start: float) -> Floats:
    """An orbit that leaves the interval is cut off there."""
    m = get_map(name)
    x = orbit(m, start, _STEPS)[:, 0]
    x = (x + 1) / 2 if attractor_range(m)[0] < 0 else x
    return np.where((x > -0.01) & (x < 1.01), x, np.nan)


def _orbits() -> pd.DataFrame:
    traces, steps = [], np.arange(_STEPS)
    for name in MAPS:
        panel, x = name.capitalize(), _scaled(name, _START)
        traces.append(trace(panel, _ORBIT, steps, x))
        if len(np.unique(x[-100:].round(9))) < 20:
            traces.append(trace(panel, _NUDGED, steps, _scaled(name, _START + _NUDGE)))
    return joined(traces)


def _draw_orbits(data: pd.DataFrame) -> Figure:
    figure, axes = canvas.grid(len(MAPS), 2, 6.2, sharex=True, sharey=True)
    for ax, rows in canvas.panels(data, axes):
        canvas.plot(
            ax, rows, {_ORBIT: line(GREEN, 0.55), _NUDGED: line(GREY, 0.45, alpha=0.6, zorder=1)}
        )
        ax.set(xlim=(-2, _STEPS), ylim=(-0.04, 1.04), yticks=(0, 0.5, 1))
    canvas.label_edges(axes, 2, "Iteration", "Value")
    canvas.legend(figure)
    return figure


def _about_orbits(data: pd.DataFrame) -> str:
    dead = data.panel[data.series == _NUDGED].unique()
    return (
        f"From the paper's start of 0.7, {len(dead)} of the {len(MAPS)} orbits are stuck in "
        f"floating point: {' and '.join(dead)}. The circle map is not chaotic here."
    )


def _surfaces() -> pd.DataFrame:
    families = {number: get_family(f"cfoa/f{number}") for number in _SURFACES}
    return pd.concat(
        surface(family.title.removeprefix("CFOA "), get_problem(family.id, 2))
        for family in families.values()
    )


def _draw_surfaces(data: pd.DataFrame) -> Figure:
    figure = draw_surfaces(data, 5, 4.9)
    for ax, title in zip(figure.axes, data.panel.unique(), strict=True):
        ax.set_title(title.replace(": ", "\n"), fontsize=7, pad=0, y=0.95)
    return figure


def _about_surfaces(data: pd.DataFrame) -> str:
    centre = data[(data.x.abs() < 1e-9) & (data.y.abs() < 1e-9)]
    # F3's noise is below 1 everywhere.
    exact = (centre.f < np.where(centre.panel.str.startswith("F3"), 1, 1e-12)).sum()
    return (
        f"{exact} of these {len(centre)} functions have their minimum at the origin, which is the "
        "one point that the reciprocal encoding can find."
    )


ITEMS = (
    Item(
        "cfoa/fig3",
        "The ten maps",
        _orbits,
        _about_orbits,
        _draw_orbits,
        note="Each is drawn on [0, 1]. The paper's runs leave the Chebyshev map on [-1, 1].",
        links=(Link("maps", {"view": "several", "map": MAPS[0], "beside": ",".join(MAPS[1:7])}),),
        settings={"maps": MAPS, "start": _START, "steps": _STEPS},
    ),
    Item(
        "cfoa/fig4",
        "The test functions",
        _surfaces,
        _about_surfaces,
        _draw_surfaces,
        links=(Link("optimize", {"algorithm": "cfoa", "function": "cfoa/f12", "dimension": "2"}),),
        settings={"dimension": 2, "seed": 1},
    ),
)
