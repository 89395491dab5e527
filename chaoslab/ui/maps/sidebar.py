"""The Maps page's settings."""

import math
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from chaoslab.errors import InputError
from chaoslab.maps import ChaoticMap, get_chaos, get_map
from chaoslab.maps.chaotic_map import TYPED, TYPED_FLOW, Interval
from chaoslab.maps.exact import exact_range
from chaoslab.parameters import Parameter
from chaoslab.ui.form import Form, Widget
from chaoslab.ui.map_gallery import show_gallery
from chaoslab.ui.maps.scene import Editor, Scene, limits
from chaoslab.ui.maps.typed import example, type_map
from chaoslab.ui.navigation import go_to
from chaoslab.ui.text import literal

_VIEWS = {"one": "One map", "several": "Side by side"}
_TIMING = {
    "dt": ("Time step", "Of each Runge-Kutta step. If halving it changes much, it was too long."),
    "every": ("Draw every", "The time between two numbers that an optimizer takes from x."),
}
_VIEW = Parameter("view", "one", "", choices=tuple(_VIEWS))


class Slider(NamedTuple):
    parameter: Parameter
    value: float
    span: Interval
    change: Callable[[Scene, float], Scene]


class Choice(NamedTuple):
    """``name`` is the scene's field that it sets."""

    widget: Widget
    name: str
    change: Callable[[Scene, Any], Scene]
    look: Mapping[str, Any]


def sliders_of(scene: Scene) -> list[Slider]:
    """In their order on the page: the parameters, then the start."""
    m = scene.map
    sliders = [
        Slider(each, m.values[each.name], m.sweeps[each.name], partial(_set_value, each.name))
        for each in m.parameters
    ]
    for row, name in enumerate(m.variables):
        value, (low, high) = scene.start[row], _start_span(m, row)
        span = (min(low, math.floor(value)), max(high, math.ceil(value)))
        start = Parameter(f"starting_{name}", 0.0, f"The first {name} of the orbit.")
        sliders.append(Slider(start, value, span, partial(_set_start, row)))
    return sliders


def pick_view(editor: Editor) -> str:
    form = editor.form
    view = form.value("view", _VIEW.check, _VIEW.default)
    look: dict[str, Any] = {"label_visibility": "collapsed", "width": "stretch", "required": True}
    form.show(
        st.segmented_control,
        "view",
        view,
        label="View",
        options=list(_VIEWS),
        format_func=_VIEWS.__getitem__,
        **look,
    )
    if view != _VIEW.default:
        form.publish("view", view)
    return view


def opening_scene(name: str) -> Scene:
    return example(name) if name in (TYPED, TYPED_FLOW) else Scene.of(get_map(name))


def as_left(form: Form, name: str) -> Scene | None:
    """The map as the visitor left it, if they have opened it."""
    return form.peek(f"scene.{name}")


def pick_map(editor: Editor) -> None:
    form, m = editor.form, editor.scene.map

    def switch(scene: Scene, name: str) -> Scene:
        form.set(f"scene.{scene.map.id}", scene)
        form.forget("typed.for")
        return as_left(form, name) or opening_scene(name)

    show_gallery(form, "id", m.id, editor.on(switch), "Map or flow")
    if m.typed:
        type_map(editor)
    for slider in sliders_of(editor.scene)[: -m.dimension]:
        _slider(editor, *slider)


def pick_start(editor: Editor) -> None:
    scene, m = editor.scene, editor.scene.map
    # Three more sliders would push the button below them out of sight.
    with st.expander("Start") if m.dimension == 3 else nullcontext():
        for slider in sliders_of(scene)[-m.dimension :]:
            _slider(editor, *slider)


def _start_span(m: ChaoticMap, row: int) -> Interval:
    low, high = m.start_box[row]
    if m.dimension == 1 and not m.typed:
        return exact_range(m) or (min(math.floor(low), 0), math.ceil(high))
    return exact_range(m) or (min(low, -2), max(high, 2))


def axis_choices(scene: Scene) -> list[Choice]:
    m, names, found = scene.map, list(scene.map.values), []
    variables = {"options": m.variables, "horizontal": True}
    if len(names) > 1:
        look = {"label": "Along the diagram", "options": names}
        found.append(Choice(st.selectbox, "sweep", lambda s, x: s.with_axes(x, s.against), look))
    if len(names) > 2:
        look = {"label": "Up the heat map", "options": [x for x in names if x != scene.sweep]}
        found.append(Choice(st.selectbox, "against", lambda s, x: s.with_axes(s.sweep, x), look))
    if m.dimension > 1:
        radio = {"label": "Variable to draw"} | variables
        found.append(Choice(st.radio, "variable", lambda s, x: s.with_drawn(x, s.maxima), radio))
    if m.dt:
        words = {"label": "Maxima of", "help": "For the bifurcation diagram and the return map."}
        found.append(Choice(st.radio, "peaks", Scene.with_peaks, words | variables))
    elif names:
        words = {"label": "Local maxima only", "help": "As the CEO paper draws its diagram."}
        found.append(Choice(st.toggle, "maxima", lambda s, x: s.with_drawn(s.variable, x), words))
    return found


def planes_choices(scene: Scene) -> list[Choice]:
    """The switch for the heat map and the basins, where they are slow or a link turned them off."""
    if (scene.planes and not scene.map.dt) or not scene.has_planes:
        return []
    look = {
        "label": f"Compute the {'Lyapunov heat map and the ' * scene.has_heat_map}basins",
        "help": "Thousands of orbits, which for a flow can take half a minute.",
    }
    return [Choice(st.toggle, "planes", Scene.with_planes, look)]


def show_choices(editor: Editor, choices: list[Choice]) -> None:
    for widget, name, change, look in choices:
        editor.show(widget, name, getattr(editor.scene, name), change, **look)


def pick_axes(editor: Editor) -> None:
    scene = editor.scene
    if not (choices := axis_choices(scene)):
        return
    with st.expander("Axes and ranges"):
        show_choices(editor, choices)
        if scene.map.dt:
            _pick_timing(editor)
        for name, span in scene.map.sweeps.items():
            for end, column in enumerate(st.columns(2, gap="xsmall")):
                label = literal(f"{name} {('from', 'to')[end]}")
                editor.show(
                    column.number_input,
                    f"range.{name}.{end}",
                    float(span[end]),
                    partial(_set_end, name, end),
                    label=label,
                    format="%.12g",
                    step=_step(span),
                )


def _pick_timing(editor: Editor) -> None:
    m = editor.scene.map
    for (name, value), column in zip(m.timing.items(), st.columns(2, gap="xsmall"), strict=True):
        label, hint = _TIMING[name]
        change = partial(_set_timing, name)
        look = {"label": label, "help": hint, "format": "%g", "step": _step((0, 100 * value))}
        editor.show(column.number_input, f"timing.{name}", value, change, **look)


def offer_to_optimize(scene: Scene) -> None:
    try:
        chaos, reason = get_chaos(scene.source), None
    except InputError as error:
        chaos, reason = None, literal(str(error))
    pressed = st.button(
        "Optimize with this map", type="primary", width="stretch", disabled=not chaos
    )
    if chaos is None:
        st.caption(reason)
    elif pressed:
        go_to("optimize", {"chaos": chaos.text})


def _slider(
    editor: Editor, parameter: Parameter, value: float, span: Interval, change: Any
) -> None:
    """A slider for playing, beside a box for any exact value."""
    name, label = f"{editor.scene.map.id}.{parameter.name}", literal(parameter.label)
    (low, high, value), step = map(float, (*span, value)), _step(span)
    left, right = st.columns([3, 2], gap="xsmall", vertical_alignment="center")
    look: dict[str, Any] = {"step": step, "format": "%.6g", "help": parameter.help}
    editor.show(
        left.slider,
        f"slide.{name}",
        min(max(value, low), high),
        change,
        label=label,
        min_value=low,
        max_value=high,
        **look,
    )
    look = {"step": step, "format": "%.12g", "label_visibility": "collapsed"}
    least, most = limits(parameter)
    editor.show(
        right.number_input,
        f"exact.{name}",
        value,
        change,
        label=f"{label}, exactly",
        min_value=least,
        max_value=most,
        **look,
    )


def _step(span: Interval) -> float:
    return 10.0 ** math.floor(math.log10((span[1] - span[0]) / 200))


def _set_value(name: str, scene: Scene, value: float) -> Scene:
    return scene.with_values({name: value})


def _set_timing(name: str, scene: Scene, value: float) -> Scene:
    return scene.with_timing(name, value)


def _set_start(row: int, scene: Scene, value: float) -> Scene:
    return scene.with_start(*scene.start[:row], value, *scene.start[row + 1 :])


def _set_end(name: str, end: int, scene: Scene, value: float) -> Scene:
    """An end that passes the other one takes it along."""
    low, high = scene.map.sweeps[name]
    if end:
        return scene.with_range(name, (low if low < value else value - (high - low), value))
    return scene.with_range(name, (value, high if value < high else value + (high - low)))
