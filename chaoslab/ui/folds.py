"""Folded boxes that are filled only while they are open.

A browser starts Streamlit's sliders, syntax highlighter and typesetter even for what is folded
away, and the page's first chart would wait for them.
"""

from typing import NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from chaoslab.ui.form import EDIT_WAITING


class Fold(NamedTuple):
    box: DeltaGenerator
    wanted: bool


def show_fold(label: str, key: str, icon: str | None = None) -> Fold:
    """Only a browser has to open it before its content is wanted."""
    box = st.expander(label, icon=icon, key=f"fold:{key}", on_change=_note_opening)
    return Fold(box, bool(box.open) or not st.context.url)


def open_box(label: str, icon: str) -> DeltaGenerator | None:
    """Show the box, and return it if it is to be filled."""
    box, wanted = show_fold(label, label, icon)
    return box if wanted else None


def _note_opening() -> None:
    st.session_state[EDIT_WAITING] = True
