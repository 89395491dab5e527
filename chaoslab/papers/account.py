"""What holds of a paper and what does not, in a few sentences drawn from its ledger."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from chaoslab.papers.controls import finding_in
from chaoslab.papers.ledger import NOT_REPRODUCED, NOT_TESTED, REPRODUCED, TOO_CLOSE, VERDICTS
from chaoslab.papers.measures import listed
from chaoslab.papers.model import Paper
from chaoslab.papers.records import ClaimRecord, ItemRecord

CHAOS = "chaos"
_WORDS = {
    REPRODUCED: ("What holds", "We find that", "that"),
    NOT_REPRODUCED: ("What does not", "We do not find that", "that"),
    TOO_CLOSE: ("Too close to call", "The runs cannot settle whether", "whether"),
    NOT_TESTED: ("Still open", "More runs are needed to say whether", "whether"),
}


class Part(NamedTuple):
    """``kind`` is a verdict, or ``CHAOS``."""

    kind: str
    heading: str
    text: str


def account(
    paper: Paper, records: Mapping[str, ClaimRecord], controls: ItemRecord | None
) -> list[Part]:
    """``records`` holds each of the paper's claims, by id."""
    parts = []
    for verdict, (heading, opening, link) in _WORDS.items():
        gists = [claim.gist for claim in paper.claims if records[claim.id].verdict == verdict]
        if gists:
            last = "or" if verdict != REPRODUCED else "and"
            *most, final = [f"{opening} {gists[0]}", *(f"{link} {gist}" for gist in gists[1:])]
            text = f"{', '.join(most)}, {last} {final}" if most else final
            parts.append(Part(verdict, heading, f"{text}."))
    if controls is None:
        return parts
    # The counts behind this finding stand with the controls' own table.
    finding = finding_in(controls.summary)
    return [*parts, Part(CHAOS, "Its chaos", f"{finding} {controls.caveat}".strip())]


def tally(records: Iterable[ClaimRecord]) -> str:
    """Such as "3 reproduced and 2 not reproduced"."""
    counts: Counter[str] = Counter(record.verdict for record in records)
    return listed(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict])
