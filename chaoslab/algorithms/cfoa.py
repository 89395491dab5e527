"""The chaotic fruit fly method: a chaotic number scales each fly's move against the best."""

from collections.abc import Iterator
from functools import partial
from itertools import count

import numpy as np

from chaoslab.algorithms.fruit_flies import (
    CFOA_PAPER,
    Leader,
    encoding_caution,
    first_places,
    fly_parameters,
    lacks_if_reciprocal,
)
from chaoslab.algorithms.registry import Preset, register_algorithm
from chaoslab.algorithms.search import Batch, Search, Steps
from chaoslab.arrays import Floats
from chaoslab.maps import ChaoticMap, attractor_range
from chaoslab.parameters import Parameter

_PAPER_START = 0.95
_BLOCK_ITERATIONS = 100


@register_algorithm(
    "cfoa",
    title="Chaotic Fruit Fly (CFOA)",
    description=(
        "A chaotic number scales each fly's move relative to the best. In the reciprocal encoding "
        "every variable falls to 0, whatever the function; the direct one is a real optimizer."
    ),
    citation=CFOA_PAPER,
    departures=(
        "The printed update moves every fly away from the best, and never improves. It gives the "
        "paper's results in the reciprocal encoding of the original fruit fly method, which is "
        "our default. The direct encoding is ours, and reverses the update's sign. The paper runs "
        "one orbit from 0.95 even if it collapses, and leaves the Chebyshev map on [-1, 1]; "
        "outside its preset each fly has a sound orbit, scaled to [0, 1]."
    ),
    group="papers",
    parameters=(
        *fly_parameters("reciprocal", "The longest flight along an axis, in the direct encoding."),
        Parameter(
            "orbit",
            "per_fly",
            "An orbit for each fly, or a single one from 0.95, which is never restarted. The "
            "paper's is that one, with the Chebyshev map left on [-1, 1].",
            choices=("per_fly", "single", "paper"),
        ),
    ),
    phases={
        "start": "The first swarm",
        "scatter": "Reciprocal encoding: the flies fly apart, so their values 1/|P| fall to 0",
        "flight": "Direct encoding: a uniform step from the best point, chaotically shortened",
    },
    presets={
        "paper": Preset("The paper's setting", {"encoding": "reciprocal", "orbit": "paper"}),
        "direct": Preset("As a general optimizer", {"encoding": "direct"}),
    },
    chaos="chebyshev",
    caution=encoding_caution,
    lacks=partial(lacks_if_reciprocal, ("start", "draws")),
    sticks_on_walls=True,
)
def cfoa(search: Search, population: int, encoding: str, step: float, orbit: str) -> Steps:
    alphas = _alphas(search, population, orbit)
    if encoding == "direct":
        return _direct(search, population, step, alphas)
    return _reciprocal(search, population, alphas)


def _reciprocal(search: Search, flies: int, alphas: Iterator[Floats]) -> Steps:
    leader, places = Leader(), first_places(search, flies)
    yield from leader.smell(search, places, "start")
    for alpha in alphas:
        with np.errstate(over="ignore", invalid="ignore"):
            places = places + alpha[:, None] * (places - leader.places)
        yield from leader.smell(search, places, "scatter")


def _direct(search: Search, flies: int, step: float, alphas: Iterator[Floats]) -> Steps:
    yield Batch(search.uniform(flies), "start")
    while search.lost:
        yield Batch(search.uniform(flies), "start")
    for alpha in alphas:
        flights = search.rng.uniform(-step, step, (flies, search.dimension))
        yield Batch(search.best_x + (1 - alpha[:, None]) * flights, "flight", search.best_x)


def _alphas(search: Search, flies: int, orbit: str) -> Iterator[Floats]:
    """For each iteration, a number for each fly."""
    chaos = search.chaos
    if orbit != "per_fly" and chaos is not None and chaos.map is not None:
        rng = search.rng.spawn(1)[0]
        signed = orbit == "paper" and chaos.map.id == "chebyshev"
        for block in single_orbit(chaos.map, flies * _BLOCK_ITERATIONS, signed):
            yield from (rng.permutation(block) if chaos.shuffled else block).reshape(-1, flies)
    source = search.source(flies)
    while True:
        yield source.draw()


def single_orbit(m: ChaoticMap, length: int, signed: bool = False) -> Iterator[Floats]:
    """The orbit from 0.95, ``length`` values at a time, scaled to [0, 1] unless it is to stay
    ``signed``. A diverged one stays at an end of its range."""
    low, high = attractor_range(m)
    if low >= 0 and high <= 1:
        low, high = 0.0, 1.0
    state = np.mean(m.start_box, axis=1)[None]
    state[0, 0] = _PAPER_START
    for first_step in count(1, length):
        states = m.iterate(state, length, first_step=first_step, draws=True)
        state = states[-1]
        values = np.fmin(np.fmax(states[:, 0, 0], low), high)
        yield values if signed else (values - low) / (high - low)
