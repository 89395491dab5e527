"""What a paper is made of here: items to regenerate, and claims to judge."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, NamedTuple

import pandas as pd
from matplotlib.figure import Figure

from chaoslab.algorithms import get_algorithm
from chaoslab.engine.run import Run
from chaoslab.papers.experiments import Experiment
from chaoslab.papers.methods import short_name
from chaoslab.studies.single_run import Outcome

CONTROLS = "controls"
FEWEST_RUNS = 10
# The ratio of two times, each summed over many problems, hardly varies from run to run.
FEWEST_TIMED_RUNS = 3
# The settings of an item that, as in its paper, shows one run of an experiment that has more.
ONE_RUN = {"runs_shown": 1}

# What is read off each run, beside its result: a number, a flat array, or None.
Readings = Mapping[str, Callable[[Run, Outcome], Any]]


class Link(NamedTuple):
    """A page of the dashboard, and the settings in its address."""

    page: str
    query: Mapping[str, Any]


@dataclass(frozen=True)
class Layout:
    """The fields of a table's data that name a row, and the one that names a column.

    Where the columns are methods, the lowest value of each of the ``contests`` is set in bold.
    """

    rows: tuple[str, ...]
    columns: str
    digits: int = 3
    contests: tuple[str, ...] = ("mean", "rank", "mean_rank", "gd_mean", "spacing_mean", "best")


@dataclass(frozen=True)
class Item:
    """A figure or a table.

    ``compute`` gives its data. It takes the runs of the ``experiments`` as one table, or nothing
    if there are none. ``describe`` makes a sentence of the data, and ``show`` draws them or lays
    them out. ``note`` says what had to be inferred or changed. ``settings`` are for the record.
    ``race`` names a problem and some methods of the experiments, for a link that runs them live.
    It is shipped with at least ``fewest_runs``, or the paper's if those are fewer.
    """

    id: str
    title: str
    compute: Callable[..., pd.DataFrame]
    describe: Callable[[pd.DataFrame], str]
    show: Callable[[pd.DataFrame], Figure] | Layout
    _: KW_ONLY
    experiments: tuple[Experiment, ...] = ()
    kind: str = "data"
    note: str = ""
    links: tuple[Link, ...] = ()
    race: tuple[str, tuple[str, ...]] | None = None
    settings: Mapping[str, Any] = field(default_factory=dict)
    fewest_runs: int = FEWEST_RUNS

    @property
    def is_table(self) -> bool:
        return isinstance(self.show, Layout)

    @property
    def number(self) -> int:
        """0 for the controls, which are not the paper's."""
        return int("0" + "".join(filter(str.isdigit, self.id)))

    @property
    def name(self) -> str:
        kind = "Table" if self.is_table else "Figure"
        return f"{kind} {self.number}" if self.number else CONTROLS.capitalize()


class Finding(NamedTuple):
    """Whether a rule holds, and the numbers that say so.

    With random runs, ``holds`` has a value for each draw of ``stability``: NaN where the runs leave
    the rule open. A paper's single experiment may have been done ``repeats`` times.
    """

    holds: bool | pd.Series
    numbers: str
    evidence: pd.DataFrame
    repeats: int | None = None

    @property
    def held(self) -> bool:
        """On the runs as they are."""
        return bool(self.holds.iloc[0] == 1 if isinstance(self.holds, pd.Series) else self.holds)

    @property
    def left_open(self) -> bool:
        """In any draw."""
        return isinstance(self.holds, pd.Series) and bool(self.holds.isna().any())


@dataclass(frozen=True)
class Claim:
    """``judge`` applies the ``rule``, and takes what an item's ``compute`` would.

    ``gist`` is the claim as a clause that can follow "that". Short of the paper's runs, a verdict
    needs ``fewest_runs``.
    """

    id: str
    says: str
    rule: str
    judge: Callable[..., Finding]
    _: KW_ONLY
    gist: str
    fewest_runs: int = FEWEST_RUNS
    experiments: tuple[Experiment, ...] = ()
    note: str = ""
    items: tuple[str, ...] = ()
    settings: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Paper:
    """``left_out`` says why some of its figures and tables are not regenerated. ``cover`` is the
    figure that it opens on. ``departures`` are those of our experiments; each of the ``methods``
    states its own.
    """

    id: str
    name: str
    citation: str
    items: tuple[Item, ...]
    claims: tuple[Claim, ...]
    left_out: str
    cover: str
    readings: Readings
    methods: tuple[str, ...]
    departures: tuple[str, ...]

    def __post_init__(self) -> None:
        ordered = sorted(self.items, key=lambda item: (item.is_table, not item.number, item.number))
        object.__setattr__(self, "items", tuple(ordered))

    @property
    def controls(self) -> Item:
        return self.items[-1]

    @property
    def every_departure(self) -> dict[str, str]:
        """By the name of a method, or of the experiments."""
        own = {short_name(each): get_algorithm(each).departures for each in self.methods}
        return own | {"The experiments": " ".join(self.departures)}
