import streamlit as st

import chaoslab  # noqa: F401 (first and whole: see app.py)
from chaoslab.shows.optimize import OptimizeShow
from chaoslab.ui.navigation import enter_page
from chaoslab.ui.optimize.about import show_heading, show_problem
from chaoslab.ui.optimize.sidebar import pick_settings
from chaoslab.ui.optimize.tables import best_table, cloud_table, convergence_table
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

enter_page()

# All that comes and goes stays in one container, so that the stage below is never remounted.
with st.container(gap="xsmall"):
    form, player, viewing = prepare_run("optimize", pick_settings, OptimizeShow)
    show = player.show
    assert isinstance(show, OptimizeShow)
    show_heading(show)
    show_cautions(form, show.race, show.problem)

show_stage("optimize", player, viewing)

offer_studies(show.race)
with st.container(horizontal=True):
    download(player, "Sample cloud (CSV)", "cloud", cloud_table)
    download(player, "Convergence (CSV)", "convergence", convergence_table)
    download(player, "Best point (CSV)", "best", best_table)
    download_drawn(player)
    offer_replay(player, viewing)
show_repeat(show.race)
show_about(show.race)
show_problem(show.problem.id)
