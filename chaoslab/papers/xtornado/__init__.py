"""The X-Tornado paper."""

from dataclasses import replace

from chaoslab.algorithms import get_algorithm
from chaoslab.papers import tornado
from chaoslab.papers.model import Item, Paper
from chaoslab.papers.xtornado import claims, directions, fronts, measures, protocol, tables, trusses

# Its Figures 1 to 11 are these figures of the Tornado paper.
_REPEATED = (2, 4, 5, 6, 7, 9, 8, 10, 11, 12, 13)


def _repeat(number: int, original: int) -> Item:
    (item,) = (each for each in tornado.PAPER.items if each.id == f"tornado/fig{original}")
    note = f"The paper repeats Figure {original} of the Tornado paper. {item.note}".strip()
    return replace(item, id=f"xtornado/fig{number}", note=note)


PAPER = Paper(
    "xtornado",
    "X-Tornado",
    get_algorithm("x_tornado").citation,
    (
        *(_repeat(number, original) for number, original in enumerate(_REPEATED, 1)),
        directions.ITEM,
        *fronts.ITEMS,
        *trusses.ITEMS,
        *tables.ITEMS,
    ),
    claims.CLAIMS,
    "Table 1 lists the problems.",
    cover="xtornado/fig14",
    readings=measures.READINGS,
    methods=("x_tornado", "nsga2", "moead", "pesa2"),
    departures=(
        fronts.INDEPENDENT_NOTE,
        "Dominated and repeated points are dropped from a front, which changes its Spacing and "
        "may leave it under 50 points.",
        tables.BOXES_NOTE,
        tables.HALF_FRONT,
        "F13 has Murata's box, which fits the paper's results; the printed one does not.",
        fronts.RECONSTRUCTION,
        tables.GD_NOTE,
        protocol.OUR_RIVALS,
    ),
)
