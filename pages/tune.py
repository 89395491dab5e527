import streamlit as st

import chaoslab  # noqa: F401 (first and whole: see app.py)
from chaoslab.errors import InputError
from chaoslab.formulas.tokens import FormulaError
from chaoslab.studies import Study, write_plan
from chaoslab.studies.labels import describe
from chaoslab.ui.form import Form, Unfinished
from chaoslab.ui.navigation import enter_page
from chaoslab.ui.report import keep_reference, show_report
from chaoslab.ui.studies import current_folder, linked_study, show_saved_studies, show_study
from chaoslab.ui.text import literal
from chaoslab.ui.tune.results import show_results
from chaoslab.ui.tune.sidebar import pick_plan


def draw(study: Study) -> None:
    show_results(study)
    show_report(form, study)


enter_page()
form = Form("tune")
keep_reference(form)

# All that comes and goes stays in one container, so that the charts below never remount.
with st.container(gap="xsmall"):
    name = linked_study(form)
    try:
        plan = current_folder().study(name).plan if name else pick_plan(form)
    except Unfinished as step:
        plan = None
        form.finish(complete=False)
        step.show()
    except InputError as error:
        plan = None
        form.finish(complete=False)
        st.error(literal(str(error)), icon=":material/error:")
        if isinstance(error, FormulaError):
            st.code(error.pointer, None)
    else:
        form.finish()
        st.title(literal(describe(plan)) if plan else "Tune", anchor=False)
        if plan is None:
            st.info("Choose a parameter to tune, in the sidebar.")

if plan is not None:
    with st.container(gap="xsmall"):
        show_study("tune", name or plan, draw, example="tune")
    with st.expander("Repeat this on the command line", icon=":material/code:"):
        st.markdown("Save the sidebar's settings as `plan.toml`:")
        st.code(write_plan(plan), "toml", wrap_lines=True)
        st.code("chaoslab study plan.toml --out results.db", "bash")
        st.caption("This page's address holds these settings too: copy it to share the study.")
show_saved_studies("tune")
