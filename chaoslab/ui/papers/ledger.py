"""The claims ledger."""

from collections import Counter
from collections.abc import Iterable
from html import escape

import streamlit as st

from chaoslab.papers import stored
from chaoslab.papers.account import account
from chaoslab.papers.catalogue import ITEMS, PAPERS
from chaoslab.papers.experiments import Scale
from chaoslab.papers.ledger import VERDICTS, basis, facts
from chaoslab.papers.model import Claim, Paper
from chaoslab.papers.records import ClaimRecord
from chaoslab.ui.browser import scroll_to_top
from chaoslab.ui.form import Form
from chaoslab.ui.papers import markup, regenerating
from chaoslab.ui.papers.choosing import open_item
from chaoslab.ui.text import literal

_LOOKS = dict(
    zip(VERDICTS, (("yes", "✓"), ("no", "✗"), ("close", "≈"), ("open", "?")), strict=True)
)
RULES = (
    "The rules are ours. A verdict's stability is the share of resamples of its seeds that agree "
    "with it. It needs 95% with the paper's runs, or 99% with fewer; at smaller cases the numbers "
    "so far are shown, and decide nothing."
)


def _record(claim: Claim) -> ClaimRecord:
    return regenerating.fresh(claim) or stored.claim_record(claim)


def _chip(verdict: str, text: str) -> str:
    look, sign = _LOOKS[verdict]
    return f'<span class="cl-verdict cl-{look}"><i>{sign}</i>{escape(text)}</span>'


def show_byline(text: str, claims: Iterable[Claim] = ()) -> None:
    """With a tally of the verdicts on ``claims``."""
    counts: Counter[str] = Counter(_record(claim).verdict for claim in claims)
    chips = "".join(_chip(name, f"{counts[name]} {name}") for name in VERDICTS if counts[name])
    st.html(f'<div class="cl-byline"><p>{escape(text)}</p>{chips}</div>')


def show_account(paper: Paper) -> None:
    records = {claim.id: _record(claim) for claim in paper.claims}
    controls = regenerating.fresh(paper.controls)
    cards = []
    for part in account(paper, records, controls.record if controls else stored.controls(paper)):
        look, sign = _LOOKS.get(part.kind, ("chaos", "∿"))
        cards.append(
            f'<p class="cl-verdict cl-{look}" style="flex-grow: {len(part.text)}"><i>{sign}</i>'
            f"<b>{part.heading}.</b> {escape(part.text)}</p>"
        )
    st.html(f'<div class="cl-account">{"".join(cards)}</div>')


def _line(claim: Claim) -> str:
    record = _record(claim)
    look, sign = _LOOKS[record.verdict]
    words = f"<span>{escape(claim.says)} <small>{basis(record)}</small></span>"
    return f'<p class="cl-verdict cl-{look}" title="{record.verdict}"><i>{sign}</i>{words}</p>'


def show_overview() -> None:
    """Every claim in a line, by paper."""
    columns = (
        f"<section><h3>{paper.name}</h3>{''.join(map(_line, paper.claims))}</section>"
        for paper in PAPERS.values()
    )
    st.html(f'<div class="cl-overview">{"".join(columns)}</div>')


def show_claims(form: Form, paper: Paper, scale: Scale, with_account: bool = False) -> None:
    st.html(f'<h2 class="cl-item-title">What the {paper.name} paper claims</h2>')
    if with_account:
        show_account(paper)
    for claim in paper.claims:
        with st.container(border=True, gap="xsmall", key=f"claim-{claim.id.replace('/', '-')}"):
            text, actions = st.columns([5, 1])
            text.html(_card(_record(claim), regenerating.fresh(claim) is not None))
            with actions.container(horizontal=True, gap="xsmall", horizontal_alignment="right"):
                regenerating.offer(claim, scale)
                for item in (ITEMS[id] for id in claim.items):
                    st.button(
                        item.name,
                        key=f"papers:see:{claim.id}:{item.id}",
                        type="tertiary",
                        on_click=_see,
                        args=(form, item.id),
                    )
            regenerating.follow(claim)
    with st.expander(f"Where we depart from the {paper.name} paper"):
        for name, departures in paper.every_departure.items():
            st.markdown(f"**{name}.** {literal(departures)}")


def _see(form: Form, id: str) -> None:
    open_item(form, ITEMS[id])
    st.session_state["papers:jumps"] = st.session_state.get("papers:jumps", 0) + 1


def scroll_to_item() -> None:
    """After a jump from a claim, far down the page, to its figure at the top."""
    if jumps := st.session_state.get("papers:jumps"):
        scroll_to_top(jumps)


def _card(record: ClaimRecord, is_fresh: bool) -> str:
    rows = "".join(
        f"<dt>{name}</dt><dd>{escape(text)}</dd>" for name, text in facts(record).items()
    )
    return (
        f'<div class="cl-claim"><h3>{_chip(record.verdict, record.verdict)} {escape(record.claim)}'
        f"<small>{basis(record)}</small></h3><dl>{rows}</dl><details><summary>The evidence "
        f'<small class="cl-origin">{markup.origin(record, is_fresh)}</small></summary>'
        f"{markup.evidence(record.evidence)}<code>{escape(record.command)}</code></details></div>"
    )
