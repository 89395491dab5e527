import streamlit as st

import chaoslab  # noqa: F401 (first and whole: see app.py)
from chaoslab.ui.form import Form
from chaoslab.ui.functions import details
from chaoslab.ui.functions.choosing import pick_function, show_grid
from chaoslab.ui.navigation import enter_page
from chaoslab.ui.optimize.about import describe_family
from chaoslab.ui.present import offer_turns

enter_page()
form = Form("functions")

with st.sidebar:
    family, shown = pick_function(form)
    view = details.pick_view(form)

# All that comes and goes stays in its container, so that the surface and the grid never remount.
with st.container():
    form.finish()

left, right = st.container(key="functions").columns([3, 2], gap="medium")
with left:
    details.show_heading(family)
    details.show_surface(family, *view)
    with st.container(key="functions-facts", gap="xsmall"):
        describe_family(family)
        details.show_facts(family)
with right:
    show_grid(form, family, shown)
if family in shown:
    offer_turns(shown.index(family), len(shown), lambda to: form.edit("function", shown[to].id))
