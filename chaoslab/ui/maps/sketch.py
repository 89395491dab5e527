"""What the browser needs to sketch the page's charts until the server's figures come.

It gets the map as the program that the server runs, so no formula is written twice. The browser
half is assets/js/sketched.js, and sketch/ beside it.
"""

from typing import Any

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from chaoslab.maps import ChaoticMap
from chaoslab.maps.chaotic_map import orbit_program
from chaoslab.maps.series import TWIN_GAP
from chaoslab.maps.tangent import ESCAPE
from chaoslab.plots.maps import space
from chaoslab.plots.maps.planes import HEAT
from chaoslab.plots.maps.style import COOL, WARM
from chaoslab.plots.palette import BLUE, GREY, ORANGE, VERMILION
from chaoslab.plots.raster import Palette
from chaoslab.ui.browser import mount
from chaoslab.ui.form import url_text
from chaoslab.ui.maps import work
from chaoslab.ui.maps.scene import Scene
from chaoslab.ui.maps.sidebar import axis_choices, planes_choices, sliders_of
from chaoslab.ui.text import literal

# As in assets/js/sketch/pictures.js.
_SHADES = 16
# Instructions for an orbit to settle. Beyond this, a sketch would make the slider stutter.
_MOST_WORK = 1_000_000


def send_setting(scene: Scene) -> None:
    """Call before the charts, which are sketched from this until their figures follow."""
    content = outline_of(scene) | {
        "sliders": [
            {"label": literal(slider.parameter.label), "span": slider.span}
            for slider in sliders_of(scene)
        ],
        "choices": _choices_ahead(scene),
        "ranges": list(scene.map.sweeps.items()),
        "colours": {"warm": VERMILION, "cool": BLUE, "twin": ORANGE, "grey": GREY},
        "palettes": {
            "visits": [_thinned(cool) + _thinned(w) for cool, w in zip(COOL, WARM, strict=True)],
            "heat": [_thinned(each[:-1], 2 * _SHADES) + each[-1:].tolist() for each in HEAT],
            "warm": space.WARM,
            "cool": space.COOL,
        },
    }
    mount("sketch/setting", content, "maps-setting")


def place_with_stand_in(name: str, height: str) -> DeltaGenerator:
    """Takes one element more, such as a container. Until a diagram or heat map that belongs in this
    place has been drawn, a sketch of it lies over that element."""
    with (place := st.container(key=f"maps-place-{name}")):
        mount("sketch/stand_in", {"place": name, "height": height}, f"maps-stand-in-{name}")
    return place


def system_of(m: ChaoticMap) -> dict[str, Any]:
    """For ``Orbit`` in assets/js/sketch/orbit.js."""
    program, settle = orbit_program(m._rule), m._rule.steps(200, time=30)
    facts = {"dimension": m.dimension, "dt": m.dt, "escape": ESCAPE, "gap": TWIN_GAP}
    quick = settle * program.length <= _MOST_WORK
    return facts | {"program": program.listing(), "settle": settle, "quick": quick}


def sketch_of(scene: Scene, kind: str, *swept: str, **facts: Any) -> dict[str, Any]:
    """What a chart of ``scene`` shows. ``swept`` are the parameters along its axes."""
    places = [list(scene.map.values).index(name) for name in swept]
    return _identity(scene) | {"kind": kind, "swept": places} | facts


def swept_sketches(scene: Scene) -> dict[str, dict[str, Any]]:
    """Of the diagram and the heat map, where the scene has them. No ``subject`` can be sketched on
    the axes of another."""
    m, sweep, (variable, maxima) = scene.map, scene.sweep, scene.drawn
    found = {}
    if sweep:
        facts: dict[str, Any] = {"row": m.variables.index(variable), "maxima": maxima}
        facts |= {"sweep": m.sweeps[sweep], "exponents": m.autonomous}
        facts["window"] = work.diagram_window(scene)
        facts["place"] = "tall" if scene.diagram_leads else "upper"
        labels = work.diagram_labels(scene)
        found["diagram"] = sketch_of(scene, "diagram", sweep, labels=labels, **facts)
    if scene.has_heat_map and scene.planes:
        labels = sweep, scene.against
        facts = {"window": work.heat_window(scene), "place": "plane"}
        found["heat_map"] = sketch_of(scene, "heat_map", *labels, labels=labels, **facts)
    for each in found.values():
        ranges = [m.sweeps.get(label) for label in each["labels"]]
        each["subject"] = repr((each["name"], each["labels"], ranges))
    return found


def _choices_ahead(scene: Scene) -> dict[str, dict[str, Any]]:
    """The pictures that each other value of each choice would give."""
    return {
        name: {
            url_text(value): swept_sketches(change(scene, value))
            for value in look.get("options", (False, True))
            if value != getattr(scene, name)
        }
        for _, name, change, look in axis_choices(scene) + planes_choices(scene)
    }


def outline_of(scene: Scene) -> dict[str, Any]:
    return _identity(scene) | {"system": system_of(scene.map), "pictures": swept_sketches(scene)}


def _identity(scene: Scene) -> dict[str, Any]:
    m = scene.map
    name = ";".join([*m.formulas, *m.values, str(m.dt)])
    return {"name": name, "setting": [*m.values.values(), *scene.start]}


def _thinned(palette: Palette, size: int = _SHADES) -> list[list[int]]:
    return list(palette[np.linspace(0, len(palette) - 1, size).round().astype(int)].tolist())
