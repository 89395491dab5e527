"""What the Optimize page says about its problem."""

import streamlit as st

from chaoslab.problems.registry import FAMILIES, Family
from chaoslab.problems.space import Inequality
from chaoslab.shows.headings import runners
from chaoslab.shows.landscape import landscape_note
from chaoslab.shows.optimize import OptimizeShow
from chaoslab.ui.folds import open_box
from chaoslab.ui.text import literal

_LINES = r"\begin{gathered}"
_SUBJECT_TO = r"\\ \text{subject to }"


def show_heading(show: OptimizeShow) -> None:
    problem = show.problem
    if problem.id in FAMILIES:
        st.title(literal(f"{runners(show.race)} on {problem.title}"), anchor=False)
    else:
        # Typeset, so that the user sees how the text was read.
        task = "fitting" if problem.scene else "maximizing" if problem.maximize else "minimizing"
        latex = problem.latex
        if problem.constraints:
            latex = latex.removeprefix(_LINES).partition(_SUBJECT_TO)[0].strip()
        st.title(f"{literal(runners(show.race))} {task} ${latex}$", anchor=False)
        if limits := [each.latex for each in problem.constraints if isinstance(each, Inequality)]:
            subject_to = "Subject to " + ", &ensp;".join(f"${each}$" for each in limits)
            st.container(key="kept-constraints").caption(subject_to)
    if slow := landscape_note(problem):
        st.caption(literal(slow))
    for note in problem.scene.notes if problem.scene else ():
        st.info(literal(note), icon=":material/info:")


def show_problem(id: str, label: str = "About the function") -> None:
    if id in FAMILIES and (box := open_box(label, ":material/function:")):
        with box:
            describe_family(FAMILIES[id])


def describe_family(family: Family) -> None:
    if family.latex:
        opening = _LINES if family.latex.startswith(_LINES) else ""
        st.latex(f"{opening} f = {family.latex.removeprefix(opening)}")
    st.markdown(" ".join(f":gray-badge[{trait}]" for trait in family.traits))
    if family.note:
        st.caption(literal(family.note))
