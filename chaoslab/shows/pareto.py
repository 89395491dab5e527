"""What the Pareto page tells the browser about a run."""

from dataclasses import asdict
from functools import lru_cache
from typing import Any, cast
from weakref import WeakKeyDictionary

import numpy as np

from chaoslab.arrays import pack
from chaoslab.engine.front import Front
from chaoslab.engine.front_scorer import METRICS, FrontScorer
from chaoslab.engine.live import Lane, LiveRun
from chaoslab.engine.recording import Frame
from chaoslab.engine.run import Race
from chaoslab.plots.outlines import outline
from chaoslab.problems.guarded import guarded
from chaoslab.problems.multi.family import FrontProblem
from chaoslab.problems.specs.base import ProblemSpec
from chaoslab.shows.lanes import describe_phases, status
from chaoslab.shows.show import Controls, Request

_SECONDS_TO_SURVEY = 2
_OPENING_FRAMES = 16


class ParetoShow:
    def __init__(self, race: Race, run: LiveRun | None = None) -> None:
        """``run`` is that of the race, if it has been made elsewhere."""
        self.race, self.problem = race, cast(FrontProblem, race[0].problem.build())
        self.run = run or LiveRun([Lane(run.start(self.problem)) for run in race])
        spec, known = race[0].problem, self.problem.front is not None
        self._scorer = _scorer(
            _shared(type(spec), spec.model_dump_json()) if known else self.problem
        )
        self._measured: WeakKeyDictionary[Front, list[float]] = WeakKeyDictionary()

    def hold_controls(self, viewing: Controls) -> None:
        viewing.switches("directions")
        if self._scorer.truth is not None:
            viewing.switches("close_up")
        if len(self.run.lanes) > 1:
            viewing.switches("apart")

    def describe(self) -> dict[str, Any]:
        problem, truth, corner = self.problem, self._scorer.truth, self._scorer.corner
        return {
            "budget": self.race[0].budget,
            "bounds": problem.bounds.tolist(),
            "variables": problem.variables,
            "objectives": problem.labels,
            "maximize": np.broadcast_to(problem.maximize, problem.objectives).tolist(),
            "problem": repr((problem.title, self.race[0].problem.facts())),
            "metrics": METRICS,
            "truth": None if truth is None else pack(outline(truth)),
            "corner": None if corner is None else corner.tolist(),
            "fullVolume": self._scorer.full_volume,
            "truss": problem.scene and asdict(problem.scene),
        }

    def curves(self) -> list[dict[str, Any]]:
        return [
            {"history": pack(self.history(lane)), "evaluations": lane.evaluations}
            for lane in self.run.lanes
        ]

    def report(self, request: Request) -> dict[str, Any]:
        """A whole run is megabytes, so a page opens on a few frames and then asks for all."""
        held = request.get("held") or [0] * len(self.run.lanes)
        abridged = bool(request.get("opening")) and self.run.ended
        most = _OPENING_FRAMES if abridged else request.get("most_frames")
        lanes = [
            self._report(lane, _at_most(most, lane.recording.frames(after)))
            for lane, after in zip(self.run.lanes, held, strict=True)
        ]
        return {"held": held, "lanes": lanes, "abridged": abridged}

    def history(self, lane: Lane) -> list[list[float]]:
        """A row for each recorded frame: the evaluations, then the ``METRICS``."""
        return [[frame.end, *self._measure(frame.found)] for frame in lane.recording.frames()]

    def _measure(self, front: Front) -> list[float]:
        if front not in self._measured:
            self._measured[front] = _metrics(self._scorer, front.F.tobytes(), front.violation)
        return self._measured[front]

    def _report(self, lane: Lane, frames: list[Frame]) -> dict[str, Any]:
        described, shown = [], None
        for frame in frames:
            entry = {name: getattr(frame, name) for name in ("start", "end", "phase", "sampled")}
            entry["trials"] = pack(frame.values, "<f4")
            # Within a generation, every frame holds the same front.
            if frame.found is not shown:
                shown = frame.found
                entry["front"] = _front(shown) | {"metrics": pack(self._measure(shown))}
            described.append(entry)
        return {
            **status(lane),
            "phases": describe_phases(lane, frames),
            "frames": described,
        }


@lru_cache(maxsize=8)
def _shared(kind: type[ProblemSpec], settings: str) -> FrontProblem:
    """One for all the visitors who ask for these settings, so that they share its scorer."""
    return cast(FrontProblem, kind.model_validate_json(settings).build())


@lru_cache(maxsize=8)
def _scorer(problem: FrontProblem) -> FrontScorer:
    """A user's function is surveyed once, so that all its runs have the same reference point."""
    return FrontScorer(guarded(problem, _SECONDS_TO_SURVEY))


@lru_cache(maxsize=1024)
def _metrics(scorer: FrontScorer, values: bytes, violation: float) -> list[float]:
    """Visitors who follow one link see the same fronts, which are then measured once."""
    found = np.frombuffer(values).reshape(-1, scorer.objectives)
    return scorer.measure(Front(found[:, :0], found, violation))


def _at_most(count: int | None, frames: list[Frame]) -> list[Frame]:
    """Evenly spread, from the first to the last."""
    if count is None or count >= len(frames):
        return frames
    return [frames[index] for index in np.linspace(0, len(frames) - 1, count).astype(int)]


def _front(front: Front) -> dict[str, Any]:
    guides = front.guides
    return {
        # Single precision halves the largest part of a reply, and holds every digit on show.
        "X": pack(front.X, "<f4"),
        "F": pack(front.F),
        "feasible": not front.violation,
        "guides": guides
        and {
            "references": pack(guides.references),
            "directions": pack(guides.directions),
            "anchors": pack(guides.anchors, "u1"),
        },
    }
