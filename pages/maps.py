import streamlit as st

import chaoslab  # noqa: F401 (first and whole: see app.py)
from chaoslab.formulas import FormulaError
from chaoslab.ui.folds import open_box
from chaoslab.ui.form import Form
from chaoslab.ui.maps import sidebar
from chaoslab.ui.maps.ahead import send_ahead
from chaoslab.ui.maps.one_map import OneMap
from chaoslab.ui.maps.scene import Editor
from chaoslab.ui.maps.script import several_maps_script
from chaoslab.ui.maps.several_maps import pick_others, show_several
from chaoslab.ui.maps.sketch import send_setting
from chaoslab.ui.navigation import enter_page
from chaoslab.ui.text import literal

enter_page()
form = Form("maps")
editor = Editor(form)
scene = editor.scene

with st.sidebar.container(key="maps-settings"):
    several = sidebar.pick_view(editor) == "several"
    sidebar.pick_map(editor)
    if several:
        chosen = list(dict.fromkeys([scene.source, *pick_others(form)]))
    else:
        sidebar.pick_start(editor)
        sidebar.pick_axes(editor)
    sidebar.offer_to_optimize(scene)
    st.caption(literal(scene.map.description))

# All that comes and goes stays in one container, so that the charts below never remount.
with st.container(gap="xsmall"):
    if not several:
        send_setting(scene)
    editor.publish()
    form.finish()
    if refusal := form.peek("refusal"):
        st.error(literal(f"{refusal} The page still shows the map as it was."))
        if isinstance(refusal, FormulaError):
            st.code(refusal.pointer, None)
    with st.container(key="maps-heading", horizontal=True, vertical_alignment="center"):
        st.title("Maps side by side" if several else scene.map.title, anchor=False, width="content")
        if not several:
            # Apart, so that a phone can wrap them.
            for rule in scene.map.latex.split(r", \qquad "):
                st.latex(rule, width="content")

charts = st.container(key=f"maps-{'many' if several else 'one'}", gap="xsmall")
script = None
if box := open_box("Repeat this in Python", ":material/code:"):
    script = box.empty()
    box.caption("This page's address holds these settings too: copy it to share the view.")

with charts:
    if several:
        show_several(chosen)
        if script:
            script.code(several_maps_script(chosen), "python", wrap_lines=True)
    else:
        OneMap(editor, script).show()
        send_ahead(form, scene)
