"""What every live page tells the browser about a lane."""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from chaoslab.engine.driver import Stop
from chaoslab.engine.lane_names import lane_names
from chaoslab.engine.live import Lane
from chaoslab.engine.recording import Frame
from chaoslab.engine.result import outcome
from chaoslab.engine.run import Race, Run
from chaoslab.names import short_title
from chaoslab.plots.palette import colours_of, phase_colour
from chaoslab.wording import setting

_MOST_EARLIER_CURVES = 50

Curve = dict[str, Any]


class EarlierCurves:
    """The curves of a session's earlier runs. Each shows only with the problem that it ran on."""

    def __init__(self) -> None:
        self._kept: list[tuple[object, Curve]] = []

    def on(self, problem: object) -> list[Curve]:
        return [curve for its, curve in self._kept if its == problem]

    def add(self, problem: object, curve: Curve) -> None:
        for place, (its, kept) in enumerate(self._kept):
            # A repeat would only draw over the run that it repeats.
            if its == problem and _same_run(kept, curve):
                self._kept[place] = problem, curve
                return
        self._kept = [*self._kept, (problem, curve)][-_MOST_EARLIER_CURVES:]

    def clear(self, problem: object) -> None:
        self._kept = [(its, curve) for its, curve in self._kept if its != problem]


def names_of(race: Race) -> list[str]:
    return lane_names([run.algorithm for run in race])


def lane_table(race: Race, tables: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """The lanes' tables as one. A row begins with the algorithm, then the lane if it has two."""
    ids = [run.algorithm.algorithm for run in race]
    named = {"lane": names_of(race)} if len(set(ids)) < len(ids) else {}
    heads = pd.DataFrame({"algorithm": ids} | named)
    heads = heads.loc[heads.index.repeat([len(table) for table in tables])]
    filled = [table for table in tables if len(table)] or tables[:1]
    return pd.concat([heads.reset_index(drop=True), pd.concat(filled, ignore_index=True)], axis=1)


def identities(race: Race) -> list[Curve]:
    """Each lane's names, colour and settings. It keeps them as an earlier curve."""
    colours = colours_of([run.algorithm.algorithm for run in race])
    lanes: list[Curve] = []
    for place, (run, name) in enumerate(zip(race, names_of(race), strict=True)):
        title = run.algorithm.declaration.title
        repeats = race[:place].count(run)
        number = f" #{repeats + 1}" if repeats else ""
        names = {"title": title + number, "name": name, "stem": short_title(title) + number}
        lanes.append(names | {"facts": _facts(run), "colour": colours[place]})
    return lanes


def _facts(run: Run) -> dict[str, str]:
    """A short phrase for each setting, so that a legend can tell runs apart."""
    spec = run.algorithm
    options = spec.declaration.options(spec.options, spec.preset)
    own = spec.facts() | {f"option {name}": setting(name, options[name]) for name in options}
    own["chaos"] = f"{own['chaos']} {own['inject']}".strip() or "plain"
    # The preset shows in its options, and the places with the chaos.
    del own["preset"], own["inject"]
    facts = {f"{spec.algorithm} {name}": text for name, text in own.items()}
    return {"budget": f"budget {run.budget:,}", "seed": f"seed {run.seed}"} | facts


def _same_run(one: Curve, other: Curve) -> bool:
    return all(one[key] == other[key] for key in ("title", "facts"))


def describe_phases(lane: Lane, frames: list[Frame]) -> dict[str, dict[str, str]]:
    """The declared phases, and any that a user's algorithm yields without declaring them."""
    algorithm, meanings = lane.driver.algorithm, dict(lane.driver.algorithm.phases)
    search = lane.driver.search
    expected = [name for name in algorithm.phases if name not in search.idle_phases]
    if search.injector and "start" in search.injector.places:
        meanings["start"] = "The first population, as the map lays it out"
    return {
        name: {
            "name": name,
            "colour": phase_colour(algorithm, name),
            "meaning": meanings.get(name, ""),
        }
        for name in dict.fromkeys([*expected, *(frame.phase for frame in frames)])
    }


def status(lane: Lane, cautions: Iterable[str] = ()) -> dict[str, Any]:
    """How far the lane is and, once it has ended, what its user should be told."""
    stop, notices = lane.driver.stop, []
    if stop:
        success, message = outcome(lane.driver)
        notices.append(lane.error or ("" if success or stop is Stop.USER else message))
        if restarts := lane.driver.search.restarts:
            notices.append(f"Orbits that died or escaped were restarted: {restarts:,}.")
        notices += lane.driver.cautions
    return {
        "evaluations": lane.evaluations,
        "finished": stop not in (None, Stop.USER, Stop.ERROR),
        "notice": " ".join(filter(None, [*notices, *cautions])),
    }
