"""Typing a map or a flow of one's own."""

from dataclasses import replace

import streamlit as st

from chaoslab.maps import read_map
from chaoslab.maps.chaotic_map import TYPED, TYPED_FLOW, Interval
from chaoslab.maps.rule import VARIABLES
from chaoslab.maps.typed import retyped
from chaoslab.ui.maps.scene import Editor, Scene

# Each is a map or a flow, its parameters' ranges, and a start.
EXAMPLES: dict[str, dict[str, tuple[str, dict[str, Interval], tuple[float, ...]]]] = {
    TYPED: {
        "Mouse": ("exp(-a x^2) + b; a=6.2, b=-0.5", {"b": (-1, 1), "a": (2, 10)}, (0.1,)),
        "Duffing": (
            "y; a y - b x - y^3; a=2.75, b=0.2",
            {"a": (2, 2.8), "b": (0, 0.4)},
            (0.04,) * 2,
        ),
        "Clifford": (
            "sin(a y) + cos(a x); sin(b x) + 0.7 cos(b y); a=-1.4, b=1.6",
            {"a": (-2, -0.8), "b": (0.5, 2.5)},
            (0.04,) * 2,
        ),
        "Pickover": (
            "sin(a y) - z cos(b x); z sin(-0.65 x) - cos(2.43 y); sin x; a=2.24, b=0.43",
            {"a": (0.5, 2.5), "b": (0, 1)},
            (0.04,) * 3,
        ),
    },
    TYPED_FLOW: {
        "Thomas": (
            "sin y - b x; sin z - b y; sin x - b z; b=0.185, dt=0.05, every=10",
            {"b": (0.1, 0.33)},
            (0.1, 0.04, 0.02),
        ),
        "Halvorsen": (
            "-a x - 4y - 4z - y^2; -a y - 4z - 4x - z^2; -a z - 4x - 4y - x^2; a=1.3",
            {"a": (1.25, 2.4)},
            (-5, 0, 0),
        ),
        "Van der Pol": ("y; mu (1 - x^2) y - x; mu=1.5", {"mu": (0.1, 5)}, (0.04,) * 2),
    },
}
_HELP = {
    TYPED: "Such as `r x (1 - x)`, `a sin(pi x)` or `2x mod 1`; `i` is the step number.",
    TYPED_FLOW: "How fast x changes, such as `s (y - x)`.",
}


def example(id: str, name: str | None = None) -> Scene:
    text, ranges, start = EXAMPLES[id][name or next(iter(EXAMPLES[id]))]
    scene = Scene.of(read_map(f"{id}({text})").with_sweeps(**ranges)).with_start(*start)
    return scene.with_axes(next(iter(ranges)), scene.against)


def type_map(editor: Editor) -> None:
    form, m = editor.form, editor.scene.map
    # Text that cannot be read stays in its box to be mended, while the last good map is on show.
    if form.peek("typed.for") != m.formulas:
        form.set("typed.for", m.formulas)
        for name, text in zip(VARIABLES, (*m.formulas, "", ""), strict=False):
            form.set(f"typed.{name}", text)

    def retype(scene: Scene, _: str) -> Scene:
        return with_formulas(scene, [form.peek(f"typed.{name}") for name in VARIABLES])

    def choose(scene: Scene, name: str) -> Scene:
        form.forget("typed.for")
        editor.renew_widgets()
        return example(m.id, name)

    hint = f"{_HELP[m.id]} Any new name becomes a parameter with a slider. Press Enter to draw it."
    for row, name in enumerate(VARIABLES):
        if row < 2 or form.peek("typed.y") or form.peek("typed.z"):
            editor.show(
                st.text_input,
                f"typed.{name}",
                form.peek(f"typed.{name}"),
                retype,
                label=f"d{name}/dt" if m.dt else f"Next {name}",
                help=None if row else hint,
                placeholder=f"Empty if there is no {name}" if row > bool(m.dt) else None,
            )
    # Buttons, since a second click on a pill would take the choice back.
    with st.container(key="maps-examples", gap="xxsmall"):
        st.markdown("Examples")
        row_of_buttons = st.container(horizontal=True, gap="xxsmall")
    for name in EXAMPLES[m.id]:
        row_of_buttons.button(name, on_click=editor.on(choose), args=(name,))


def with_formulas(scene: Scene, texts: list[str]) -> Scene:
    """What the old map and the new one share stays as it was."""
    first, *others = [*texts, "", ""][: len(VARIABLES)]
    old, m = scene.map, retyped(scene.map, [first, *(text.strip() or None for text in others)])
    new, names = Scene.of(m), m.values
    if scene.sweep in names:
        new = new.with_axes(scene.sweep, scene.against if scene.against in names else new.against)
    related = m.dimension == old.dimension and not old.values.keys().isdisjoint(names)
    return replace(new, start=scene.start) if related else new
