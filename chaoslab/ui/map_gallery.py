"""Choosing among the maps: a button that opens them all, in groups, each with its picture."""

from collections.abc import Callable, Mapping

import streamlit as st
from streamlit.components.v1 import declare_component

from chaoslab.app_files import app_folder
from chaoslab.maps import get_map
from chaoslab.maps.catalogue import GROUPS
from chaoslab.maps.chaotic_map import TYPED, TYPED_FLOW
from chaoslab.ui.form import Form
from chaoslab.ui.text import literal

TYPED_TITLES = {TYPED: "Type a map", TYPED_FLOW: "Type a flow"}


def show_gallery(
    form: Form,
    name: str,
    chosen: str,
    choose: Callable[[str], None],
    label: str,
    others: Mapping[str, str] | None = None,
) -> None:
    """``others`` titles the choices that are no map."""
    served = declare_component("thumbnails", path=app_folder() / "assets" / "thumbnails")
    plain = {id: literal(title) for id, title in (others or {}).items()}
    plain |= {id: f":material/edit: {title}" for id, title in TYPED_TITLES.items()}

    def pictured(id: str, title: str) -> str:
        return f"![](component/{served.name}/{id}.png) {literal(title)}"

    def tile(id: str) -> str:
        return plain.get(id) or pictured(id, short_title(id))

    shown = plain.get(chosen) or pictured(chosen, get_map(chosen).title)
    shown = shown.replace("Type a", "Typed") if chosen in TYPED_TITLES else shown
    # Each choice gets new widgets. That closes the popover, and the browser does not report the
    # last choice again, as it would from a closed one, whose widgets it never updates.
    turn = form.peek(f"{name}.turn") or 0
    fresh = f"{name}.{turn}.{chosen}"

    def click(id: str | None) -> None:
        form.set(f"{name}.turn", turn + 1)
        if id:  # A click on the chosen tile only closes the gallery.
            choose(id)

    with st.container(key=f"gallery-{name}", gap="xxsmall"):
        st.markdown(label)
        with st.popover(shown, width="stretch", key=f"gallery-{fresh}"):
            groups = st.container(key=f"map-tiles-{name}", horizontal=True, gap="small")
    for place, (title, ids) in enumerate({"": tuple(plain), **GROUPS}.items()):
        form.show(
            groups.pills,
            f"{fresh}.{place}",
            chosen if chosen in ids else None,
            click,
            label=title or "Not from the catalogue",
            label_visibility="visible" if title else "collapsed",
            options=ids,
            format_func=tile,
            wrap=True,
        )


def short_title(id: str) -> str:
    """Under a picture, "map" goes without saying."""
    title = get_map(id).title.replace(" map", "")
    return title.replace("Exponential discrete memristor", "Memristor (EDM)")
