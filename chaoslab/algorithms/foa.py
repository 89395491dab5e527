"""The fruit fly method, with uniform or Lévy steps: a swarm that scatters round its best point."""

from collections.abc import Callable
from functools import partial

from chaoslab.algorithms.fruit_flies import (
    CFOA_PAPER,
    Leader,
    encoding_caution,
    first_places,
    fly_parameters,
    lacks_if_reciprocal,
    random_places,
)
from chaoslab.algorithms.operators import levy
from chaoslab.algorithms.registry import Preset, register_algorithm
from chaoslab.algorithms.search import Batch, Search, Steps
from chaoslab.arrays import Floats

_PARAMETERS = fly_parameters("direct", "The scale of a flight: a length, not a share of the box.")
_START = {"start": "The swarm's first place"}
_ENCODING = (
    "By default a fly's coordinates are the variables themselves, since the original, reciprocal "
    "encoding only finds optima at 0. A swarm that starts where the function has no value "
    "scatters afresh until it finds one."
)


@register_algorithm(
    "foa",
    title="Fruit Fly (FOA)",
    description=(
        "The flies scatter uniformly round the best point, and the swarm moves to the best of "
        "them. The step never shrinks, so it neither refines a minimum nor leaves a wide one."
    ),
    citation=(
        "W.-T. Pan, “A new Fruit Fly Optimization Algorithm: Taking the financial distress model "
        "as an example”, 2012"
    ),
    departures=_ENCODING,
    group="papers",
    parameters=_PARAMETERS,
    phases=_START | {"flight": "Flies a uniform step away from the best point"},
    presets={"paper": Preset("As in the CFOA paper", {"encoding": "reciprocal"})},
    caution=encoding_caution,
    lacks=partial(lacks_if_reciprocal, ("start",)),
    sticks_on_walls=True,
)
def foa(search: Search, population: int, encoding: str, step: float) -> Steps:
    shape = (population, search.dimension)
    return _forage(search, population, encoding, lambda: search.rng.uniform(-step, step, shape))


@register_algorithm(
    "levy_foa",
    title="Lévy Fruit Fly (Lévy FOA)",
    description=(
        "The fruit fly method with heavy-tailed steps: most flies stay near the best point, and "
        "now and then one leaps far along an axis."
    ),
    citation=f"A baseline in {CFOA_PAPER}",
    departures=(
        "The steps are our choice: Mantegna's sampler with exponent 1.5. Neither encoding gives "
        f"the paper's figures for this method. {_ENCODING}"
    ),
    group="papers",
    parameters=_PARAMETERS,
    phases=_START | {"flight": "Flies a Lévy step away from the best point"},
    presets={"paper": Preset("As we read the CFOA paper", {"encoding": "reciprocal"})},
    caution=encoding_caution,
    lacks=lambda options: ("draws", *lacks_if_reciprocal(("start",), options)),
    sticks_on_walls=True,
)
def levy_foa(search: Search, population: int, encoding: str, step: float) -> Steps:
    shape = (population, search.dimension)
    return _forage(search, population, encoding, lambda: step * levy(search.rng, shape))


def _forage(search: Search, flies: int, encoding: str, flights: Callable[[], Floats]) -> Steps:
    if encoding == "direct":
        if search.x0 is None:
            yield Batch(search.uniform(1), "start")
        search.end_start()
        while search.lost:
            yield Batch(search.uniform(flies), "start")
        while True:
            yield Batch(search.best_x + flights(), "flight", search.best_x)

    leader = Leader()
    yield from leader.smell(search, first_places(search, 1), "start")
    while search.lost:
        yield from leader.smell(search, random_places(search, flies), "start")
    while True:
        yield from leader.smell(search, leader.places + flights() + 1j * flights(), "flight")
