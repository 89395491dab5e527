import streamlit as st

import chaoslab  # noqa: F401 (first and whole: see app.py)
from chaoslab.problems.registry import FAMILIES
from chaoslab.shows.headings import runners
from chaoslab.shows.pareto import ParetoShow
from chaoslab.ui.navigation import enter_page
from chaoslab.ui.optimize.about import show_problem
from chaoslab.ui.pareto.sidebar import pick_settings
from chaoslab.ui.pareto.tables import front_table, metrics_table
from chaoslab.ui.replay_files import offer_replay
from chaoslab.ui.running import (
    download,
    download_drawn,
    offer_studies,
    prepare_run,
    show_about,
    show_cautions,
    show_repeat,
    show_stage,
)
from chaoslab.ui.text import literal

enter_page()

# All that comes and goes stays in one container, so that the stage below is never remounted.
with st.container(gap="xsmall"):
    form, player, viewing = prepare_run("pareto", pick_settings, ParetoShow)
    show = player.show
    assert isinstance(show, ParetoShow)
    family = FAMILIES.get(show.problem.id)
    subject = show.problem.title if family else "your objectives"
    st.title(literal(f"{runners(show.race)} on {subject}"), anchor=False)
    if not family:
        st.container(key="kept-objectives").markdown(f"${show.problem.latex}$")
    show_cautions(form, show.race, show.problem)

show_stage("pareto", player, viewing)

offer_studies(show.race)
with st.container(horizontal=True):
    download(player, "Front (CSV)", "front", front_table)
    download(player, "Metrics (CSV)", "metrics", metrics_table)
    download_drawn(player)
    offer_replay(player, viewing)
show_repeat(show.race)
show_about(show.race)
show_problem(show.problem.id, "About the problem")
