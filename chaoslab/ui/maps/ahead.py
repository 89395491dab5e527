"""The maps that the visitor may choose next, sent ahead so that the browser can sketch them."""

from contextlib import suppress
from functools import cache
from typing import Any

import streamlit as st

from chaoslab.errors import InputError
from chaoslab.maps.catalogue import GROUPS
from chaoslab.ui.browser import mount
from chaoslab.ui.form import Form, rerun_if_edited
from chaoslab.ui.map_gallery import TYPED_TITLES, short_title
from chaoslab.ui.maps.scene import Scene
from chaoslab.ui.maps.sidebar import as_left, opening_scene
from chaoslab.ui.maps.sketch import outline_of
from chaoslab.ui.maps.typed import EXAMPLES, example, with_formulas

_DRAFT = "maps-draft"


def send_ahead(form: Form, scene: Scene) -> None:
    """Call after the charts, which should not wait for it."""
    titles = TYPED_TITLES | {id: short_title(id) for group in GROUPS.values() for id in group}
    tiles = {
        title: outline_of(left) if (left := as_left(form, id)) else _usual_outline(id)
        for id, title in titles.items()
        if id != scene.map.id
    }
    tiles |= {name: _usual_outline(scene.map.id, name) for name in EXAMPLES.get(scene.map.id, ())}
    mount("sketch/tiles", tiles, "maps-tiles")
    if scene.map.typed:
        _answer_drafts(form)


@cache
def _usual_outline(id: str, name: str | None = None) -> dict[str, Any]:
    return outline_of(example(id, name) if name else opening_scene(id))


@st.fragment
def _answer_drafts(form: Form) -> None:
    """A draft that cannot be read is no mistake until it is entered."""
    rerun_if_edited()
    texts, answer = (st.session_state.get(_DRAFT) or {}).get("texts"), {}
    if texts:
        with suppress(InputError):
            answer = {
                "texts": texts,
                "outline": outline_of(with_formulas(form.peek("scene"), texts)),
            }
    mount("sketch/draft", answer, _DRAFT, on_texts_change=lambda: None)
