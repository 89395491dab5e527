import streamlit as st

import chaoslab  # noqa: F401 (first and whole: see app.py)
from chaoslab.papers.catalogue import CLAIMS, PAPERS, paper_of
from chaoslab.ui.form import Form
from chaoslab.ui.navigation import enter_page
from chaoslab.ui.papers import ledger
from chaoslab.ui.papers.choosing import choose, open_item
from chaoslab.ui.papers.gallery import show_gallery
from chaoslab.ui.papers.item import show_item
from chaoslab.ui.present import offer_turns

enter_page()
form = Form("papers")

with st.container(gap="xsmall"):
    item, scale = choose(form)
    form.finish()

if item is None:
    with st.container(gap="xsmall"):
        st.title(f"{len(CLAIMS)} claims of five papers", anchor=False)
        ledger.show_byline(ledger.RULES, CLAIMS.values())
        ledger.show_overview()
    for paper in PAPERS.values():
        ledger.show_claims(form, paper, scale, with_account=True)
else:
    paper = paper_of(item.id)
    with st.container(key="papers", gap="xsmall"):
        ledger.show_byline(paper.citation)
        ledger.show_account(paper)
        left, right = st.columns([5, 2], gap="medium")
        with left:
            show_item(item, scale)
        with right:
            show_gallery(form, paper, item)
    items = paper.items
    offer_turns(items.index(item), len(items), lambda to: open_item(form, items[to]))
    ledger.show_claims(form, paper, scale)
    st.caption(ledger.RULES)
    ledger.scroll_to_item()
