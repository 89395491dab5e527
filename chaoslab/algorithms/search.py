"""What an algorithm is handed, and what it hands back."""

from collections.abc import Callable, Generator
from contextlib import nullcontext
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from chaoslab.algorithms.injector import Injector
from chaoslab.arrays import Floats, Integers
from chaoslab.errors import InputError
from chaoslab.maps import Chaos, Source

# What an algorithm receives for a point at which the function is NaN or infinite.
UNUSABLE = 1e250

_MOST_NUMBERS = 500_000_000


@dataclass(slots=True)
class Batch:
    """Points to evaluate, as a (k, n) array, and the phase of the algorithm that made them.

    The rest are notes for drawing. ``centre`` is the point that they were built round.
    ``outline`` joins that many consecutive points into a closed figure. ``origins`` has a row for
    each point: the place that it moved from. Only references are kept, so notes cost nothing.
    """

    points: Floats
    phase: str = "search"
    centre: Floats | None = None
    outline: int = 0
    origins: Floats | None = None


Steps = Generator[Batch, Floats, None]


class GivenPoints(NamedTuple):
    """The points of an ``x0`` that has several, best first, and where each stood in it."""

    points: Floats
    values: Floats
    numbers: Integers


class Search:
    """An algorithm's view of its run. The driver keeps it up to date after every batch.

    The values that an algorithm receives are always finite, and lower is always better: the
    driver has dealt with maximizing, NaN and constraints. ``best_x`` and ``best_value`` are the
    best so far on that scale; before the first batch they are the box's centre and infinity.
    ``whole`` marks the variables that the driver rounds.
    For an algorithm that is ``fits_only``, ``residuals`` has a row for each of the last points.
    """

    def __init__(
        self,
        bounds: Floats,
        budget: int,
        rng: np.random.Generator,
        chaos: Chaos | None,
        x0: Floats | None,
        injector: Injector | None = None,
    ) -> None:
        self.lower = bounds[:, 0].copy()
        self.upper = bounds[:, 1].copy()
        self.width = self.upper - self.lower
        self.centre = (self.lower + self.upper) / 2
        self.dimension = len(bounds)
        self.whole = np.zeros(len(bounds), dtype=bool)
        self.budget = budget
        self.rng = rng if injector is None else injector.rng
        self.chaos = chaos
        self.x0 = x0
        self.given: GivenPoints | None = None
        # How many of the given points the algorithm has taken into its population.
        self.seated = 0
        self.evaluations = 0
        self.best_x = self.centre.copy()
        self.best_value = np.inf
        self.residuals: Floats | None = None
        self.injector = injector
        # The point and value by which the injected local search has just improved on the best.
        self.local_find: tuple[Floats, float] | None = None
        # Declared phases that cannot occur in this run, which its key then leaves out.
        self.idle_phases: set[str] = set()
        self._sources: list[Source] = []

    @property
    def progress(self) -> float:
        """The share of the budget that has been used."""
        return self.evaluations / self.budget

    @property
    def lost(self) -> bool:
        """True while no point has had a usable value, so that ``best_x`` is no guide."""
        return self.best_value >= UNUSABLE

    @property
    def restarts(self) -> int:
        injected = 0 if self.injector is None else self.injector.restarts
        return injected + sum(source.restarts for source in self._sources)

    def source(self, columns: int | None = None) -> Source:
        """Open the run's chaos, by default with one orbit for each variable."""
        if self.chaos is None:
            raise TypeError("Register the algorithm with a default chaos= before it draws any.")
        # A generator of its own, so that swapping the chaos leaves every other draw as it was.
        self._sources.append(self.chaos.open(columns or self.dimension, self.rng.spawn(1)[0]))
        return self._sources[-1]

    def control(self) -> float | None:
        """The next number in (0, 1) for the control parameter; None unless that is injected."""
        return None if self.injector is None else self.injector.control()

    def uniform(self, count: int) -> Floats:
        """Points drawn uniformly from the box."""
        return self.lower + self.rng.random((count, self.dimension)) * self.width

    def first_population(self, count: int, draw: Callable[[int], Floats] | None = None) -> Floats:
        """The user's ``x0``, best first if it has several points, and then uniform points.

        ``draw`` makes a given number of points, for an algorithm whose own are not uniform.
        """
        if count * self.dimension > _MOST_NUMBERS:
            raise InputError(
                f"A population of {count:,} points in {self.dimension:,} variables is too large: "
                f"it may hold {_MOST_NUMBERS:,} numbers. Choose a smaller one."
            )
        draw = draw or self._first_points
        if self.given is not None:
            seated = self.seat(count).points
            return np.vstack([seated, draw(count - len(seated))])
        points = draw(count)
        if self.x0 is not None:
            points[0] = self.x0
        return points

    def seat(self, count: int) -> GivenPoints:
        """The best of the given points, as many as a population of ``count`` has room for."""
        assert self.given is not None
        self.seated = max(self.seated, min(count, len(self.given.points)))
        return GivenPoints._make(column[:count] for column in self.given)

    def end_start(self) -> None:
        """Say that the start is over, which otherwise the first batch does."""
        if self.injector is not None:
            self.injector.enter("draws")

    def clip(self, points: Floats) -> Floats:
        """The nearest points of the box."""
        return np.minimum(np.maximum(points, self.lower), self.upper)

    def _first_points(self, count: int) -> Floats:
        with nullcontext() if self.injector is None else self.injector.starting():
            return self.uniform(count)
