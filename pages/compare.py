import streamlit as st

import chaoslab  # noqa: F401 (first and whole: see app.py)
from chaoslab.errors import InputError
from chaoslab.studies import Study
from chaoslab.studies.analysis.scores import contenders
from chaoslab.studies.labels import labelled
from chaoslab.ui.compare.answers import show_answer
from chaoslab.ui.compare.judging import pick_judging
from chaoslab.ui.compare.notes import show_repeat
from chaoslab.ui.compare.questions import QUESTIONS, answerable, own_question, pick_question
from chaoslab.ui.compare.sidebar import pick_plan
from chaoslab.ui.form import Form, Unfinished
from chaoslab.ui.navigation import enter_page
from chaoslab.ui.report import keep_reference, show_report
from chaoslab.ui.studies import current_folder, linked_study, show_saved_studies, show_study
from chaoslab.ui.text import literal

enter_page()
form = Form("compare")
keep_reference(form)
heading = st.container(key="compare-heading", horizontal=True, vertical_alignment="center")
heading.title("Compare", anchor=False, width="content")
# All that comes and goes stays in one container, so that the charts below never remount.
messages = st.container(key="compare-messages")

try:
    name = linked_study(form)
    saved = current_folder().study(name) if name else None
    offered = answerable(saved) if saved else list(QUESTIONS)
    with heading:
        question = pick_question(form, offered, own_question(saved) if saved else "wins")
    settings, judged, rare = (st.sidebar.container() for _ in range(3))
    with settings:
        plan = saved.plan if saved else pick_plan(form, question, rare, messages)
    with judged:
        variants = contenders(saved) if saved else labelled(plan.algorithms)
        judging = pick_judging(form, question, plan, variants)
except Unfinished as unfinished:
    with messages:
        form.finish(complete=False)
        unfinished.show()
except InputError as error:
    with messages:
        form.finish(complete=False)
        st.error(literal(str(error)), icon=":material/error:")
else:
    with messages:
        form.finish()

    def draw(study: Study) -> None:
        carried = judging.carried(plan, study.plan)
        show_answer(question, carried, study)
        show_report(form, study, carried.measure, carried.floor, carried.over)

    show_study("compare", name or plan, draw, example=question, every=2.5)
    show_repeat(plan, judging)
show_saved_studies("compare")
