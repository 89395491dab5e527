import streamlit as st

import chaoslab  # noqa: F401 (first and whole: see app.py)
from chaoslab.ui.home import show_demos, show_guide, show_showcase
from chaoslab.ui.navigation import enter_page

enter_page()

with st.container(key="home", gap="xsmall"):
    st.title("Watch chaotic optimizers work, and see whether the chaos helps.", anchor=False)
    show_demos()
    show_showcase()
    show_guide()
