"""Cyclone: a Tornado that learns its axes. Storm after storm surveys, descends and combs."""

import math
from itertools import count
from typing import Any

import numpy as np

from chaoslab.algorithms.cyclone.breed import breed as breed_for
from chaoslab.algorithms.cyclone.comb import comb_while_it_gains
from chaoslab.algorithms.cyclone.descent import descend, has_gained
from chaoslab.algorithms.cyclone.stride import stride as stride_on
from chaoslab.algorithms.cyclone.survey import guess
from chaoslab.algorithms.cyclone.survey import survey as survey_with
from chaoslab.algorithms.registry import register_algorithm
from chaoslab.algorithms.search import Search, Steps
from chaoslab.arrays import Floats
from chaoslab.parameters import Parameter

_FLOORS_KEPT = 100
_WIDE, _POLISHING = 0.2, 0.001
_WHOLE_RANGE, _NEARBY = 1.0, 0.2
# Shares of the evaluations. The small storms' depends on which kind found the best point.
_SMALL_IF_BEHIND, _SMALL_IF_AHEAD = 0.3, 0.7
_BEFORE_THE_BREED, _BREED, _STRIDE = 0.05, 0.55, 0.3


@register_algorithm(
    "cyclone",
    title="Cyclone",
    description=(
        "A Tornado that learns its axes: a chaotic survey, a descent whose cloud takes the shape "
        "of the valley, and a comb along each coordinate. It restarts at other sizes."
    ),
    citation=(
        "chaoslab's own hybrid of N. Aslimani, E.-G. Talbi and R. Ellaia, “Tornado: An Autonomous "
        "Chaotic Algorithm for Large Scale Global Optimization”, 2020, and N. Hansen, “The CMA "
        "Evolution Strategy: A Tutorial”, 2016"
    ),
    departures="It is ours, and follows no one paper.",
    group="ours",
    parameters=(
        Parameter("survey", True, "Start each storm from a survey's best point, not a random one."),
        Parameter("descent", True, "Follow a basin down with a cloud that learns its axes."),
        Parameter("comb", True, "Search along each whole coordinate of a new best point."),
        Parameter("breed", True, "With whole-number variables, give L-SHADE half the budget."),
        Parameter("stride", True, "Try the whole numbers next to those of a new best point."),
    ),
    phases={
        "global": "Chaotic points across the whole box, each with its three mirror images",
        "local": "Mirrored pairs from a cloud whose ellipse turns and shrinks to fit the valley",
        "comb": "Evenly spaced values of one coordinate, then a closer look at their dips",
        "breed": "Differential evolution, for whole numbers",
        "stride": "A step to the next whole numbers, while the other variables settle",
    },
    chaos="henon",
    lacks=("start",),
)
def cyclone(
    search: Search, survey: bool, descent: bool, comb: bool, breed: bool, stride: bool
) -> Steps:
    chaos = search.source()
    base = (5 + int(3 * math.log(search.dimension))) // 2
    breed, stride = (on and bool(search.whole.any()) for on in (breed, stride))
    switches = {"local": descent, "comb": comb, "breed": breed, "stride": stride}
    search.idle_phases = {phase for phase, on in switches.items() if not on}
    large_storms, spent_on_small, small_ahead = 0, 0, True
    floors: list[Floats] = []

    def descend_from(start: Floats, sigma: float, pairs: int, **ends: Any) -> Steps:
        if descent:
            floors.append((yield from descend(search, chaos, start, sigma, pairs, **ends)))

    for storm in count():
        began, record = search.evaluations, search.best_value
        start = yield from survey_with(search, chaos) if survey else guess(search)
        large = False
        share = _SMALL_IF_AHEAD if small_ahead else _SMALL_IF_BEHIND
        if storm == 0:
            start = start if search.x0 is None else search.x0
            until = _BEFORE_THE_BREED * search.budget if breed else np.inf
            yield from descend_from(start, _WIDE, base, until=until)
            if breed:
                yield from breed_for(search, math.ceil(_BREED * search.budget))
        elif large_storms and spent_on_small < share * began:
            sigma = _WIDE * 10 ** (-1.5 * search.rng.random())
            yield from descend_from(start, sigma, base, floors=floors[-_FLOORS_KEPT:])
            spent_on_small += search.evaluations - began
        else:
            # A cloud needs some hundred batches to get anywhere.
            pairs = min(5 * base * 2 ** min(large_storms, 20), (search.budget - began) // 200)
            large_storms, large = large_storms + 1, True
            yield from descend_from(start, _WIDE, max(pairs, base))

        if storm and not has_gained(search, record):
            continue
        small_ahead = not large
        if stride:
            until = search.evaluations + _STRIDE * search.budget
            yield from stride_on(search, chaos, max(base, 4), until)
        spans = [_WHOLE_RANGE] if comb else []
        while spans:
            if (yield from comb_while_it_gains(search, chaos, spans.pop(0))):
                yield from descend_from(search.best_x, _POLISHING, base)
                spans = [_NEARBY, _WHOLE_RANGE]
