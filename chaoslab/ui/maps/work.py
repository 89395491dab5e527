"""The page's analyses. Each is kept while the settings that it depends on stay the same."""

import math
import time
from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

import numpy as np
import streamlit as st

from chaoslab import maps
from chaoslab.arrays import Floats
from chaoslab.maps.chaotic_map import ChaoticMap, Interval
from chaoslab.maps.exact import exact_range
from chaoslab.plots.maps.diagram import OrbitDiagram
from chaoslab.plots.maps.orbits import line_window, until_escape
from chaoslab.plots.maps.planes import HeatMap
from chaoslab.plots.raster import centres
from chaoslab.ui.chart import Window
from chaoslab.ui.maps.scene import Scene

T = TypeVar("T")
Report = Callable[[float], None]

TRANSIENT, STEPS = 1000, 100_000
TWIN_STEPS = 400
DIAGRAM_SIZE = {"width": 800, "height": 440}
HEAT_PIXELS, HEAT_STEPS = 300, 1000
BASIN_PIXELS = {1: 800, 2: 200}

_KEPT = 12
_SECONDS_BEFORE_PROGRESS = 0.3
_SECONDS_BETWEEN_REPORTS = 0.15


@lru_cache
def _results(kind: str) -> Callable[[Hashable], list[Any]]:
    return lru_cache(_KEPT)(lambda key: [])


def kept(kind: str, key: Hashable, compute: Callable[[Report], T]) -> T:
    """The last few results of each ``kind`` are shared by all sessions. A slow ``compute`` gets a
    progress bar, which Streamlit's own caches would replay."""
    place = st.empty()
    found = _results(kind)(key)
    due = time.monotonic() + _SECONDS_BEFORE_PROGRESS

    def report(share: float) -> None:
        nonlocal due
        # Touching the session lets Streamlit abandon this run if the user has moved on.
        st.session_state.get(kind)
        if time.monotonic() > due:
            due = time.monotonic() + _SECONDS_BETWEEN_REPORTS
            place.progress(share, f"Computing the {kind}: {share:.0%}")

    if not found:
        found.append(compute(report))
        place.empty()
    return found[0]


class Sizes(NamedTuple):
    transient: int
    twin_steps: int
    heat_pixels: int
    heat_steps: dict[str, int]
    basin_pixels: int


# A flow takes a hundred steps or so for each step of a map, so its pictures are coarser.
FLOW_SIZES = Sizes(10_000, 20_000, 80, {"steps": 15_000, "transient": 5000}, 48)


def sizes(m: ChaoticMap) -> Sizes:
    if m.dt:
        return FLOW_SIZES
    heat = {"steps": HEAT_STEPS}
    return Sizes(TRANSIENT, TWIN_STEPS, HEAT_PIXELS, heat, BASIN_PIXELS[min(m.dimension, 2)])


@lru_cache(_KEPT)
def follow(m: ChaoticMap, start: tuple[float, ...]) -> tuple[Floats, maps.Verdict]:
    states = maps.orbit(m, start, sizes(m).transient + STEPS)
    return states, maps.verdict(m, start, look_ahead=False)


full_verdict = lru_cache(_KEPT)(maps.verdict)


def _held(m: ChaoticMap, *swept: str) -> Hashable:
    """What identifies ``m``, apart from the values of the parameters that are swept."""
    others = tuple(x for name, x in m.values.items() if name not in swept)
    return m.id, m.formulas, m.dt, swept, others


def diagram_window(scene: Scene) -> tuple[Interval, Interval | None]:
    """Unless it is zoomed, the orbits decide its height."""
    return scene.zooms.get("diagram") or (scene.map.sweeps[scene.sweep], None)


def diagram_labels(scene: Scene) -> tuple[str, str]:
    variable, maxima = scene.drawn
    return scene.sweep, f"maxima of {variable}" if maxima else variable


def orbit_diagram(scene: Scene) -> OrbitDiagram:
    m, name, zoom = scene.map, scene.sweep, scene.zooms.get("diagram")
    window, states = diagram_window(scene)
    variable, maxima = scene.drawn

    def compute(report: Report) -> OrbitDiagram:
        drawn: dict[str, Any] = {"variable": variable, "maxima": maxima} | DIAGRAM_SIZE
        diagram = maps.bifurcation(
            m, name, window, states, start=scene.start, exponents=True, progress=report, **drawn
        )
        return OrbitDiagram(diagram, diagram_labels(scene))

    key = _held(m, name), m.sweeps[name], zoom, scene.start, scene.drawn
    return kept("diagram", key, compute)


def heat_window(scene: Scene) -> Window:
    sweeps = scene.map.sweeps
    return scene.zooms.get("heat_map") or (sweeps[scene.sweep], sweeps[scene.against])


def heat_map(scene: Scene) -> HeatMap:
    m, names, window = scene.map, (scene.sweep, scene.against), heat_window(scene)

    def compute(report: Report) -> HeatMap:
        values = {names[i]: centres(window[i], sizes(m).heat_pixels) for i in (1, 0)}
        steps = sizes(m).heat_steps
        found = maps.lyapunov_sweep(m, values, start=scene.start, progress=report, **steps)
        return HeatMap(found, steps["steps"] * (m.dt or 1), names, window)

    return kept("heat map", (_held(m, *names), window, scene.start), compute)


def basin_window(scene: Scene) -> Window:
    """Round the attractor, in whole numbers so that it seldom moves with a parameter."""
    if "basins" in scene.zooms:
        return scene.zooms["basins"]
    m = scene.map
    states, _ = follow(m, scene.start)
    if m.dimension == 1:
        return line_window(m, states), (0.0, 1.0)
    if wrapped := exact_range(m):
        return wrapped, wrapped
    bounded = len(until_escape(states)) == len(states)
    settled = states[sizes(m).transient :] if bounded else states[:0]
    points = np.vstack([settled[:, :2], scene.start[:2], [0, 0]])
    low, high = points.min(axis=0), points.max(axis=0)
    reach = max(2, math.ceil(0.75 * (high - low).max()))
    x, y = (float(round(middle)) for middle in (low + high) / 2)
    return (x - reach, x + reach), (y - reach, y + reach)


def basins(scene: Scene, window: Window) -> maps.Fates:
    """With three variables, the slice at the start's z."""
    m, z = scene.map, scene.start[2:]
    axes: list[Any] = [
        *(centres(span, sizes(m).basin_pixels) for span in window[: m.dimension]),
        *z,
    ]
    return kept("basins", (m, window, z), lambda report: maps.basins(m, *axes, progress=report))


def portrait(scene: Scene) -> maps.Portrait:
    m, start, zoom = scene.map, scene.start, scene.zooms.get("attractor")
    return kept(
        "attractor", (m, start, zoom), lambda report: maps.portrait(m, start, zoom, progress=report)
    )
