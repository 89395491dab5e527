"""What is kept with a result, so that it can be judged and made again."""

from functools import cache
from importlib.metadata import version
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict, computed_field

from chaoslab.algorithms import get_algorithm
from chaoslab.papers.experiments import PAPER, Experiment, Scale, scale_note
from chaoslab.papers.model import ONE_RUN, Claim, Item
from chaoslab.version import VERSION
from chaoslab.wording import counted

_LIBRARIES = ("numpy", "scipy", "numba", "cma", "pymoo", "matplotlib")
_OUTDATED = "Made with earlier settings or rules, and not yet run again."


class _Model(BaseModel):
    model_config = ConfigDict(frozen=True, ser_json_inf_nan="strings")


class StudyRecord(_Model):
    """``plan`` holds the settings of a plan file. Of its runs, those with these seeds were used.

    ``presets`` holds the values that the plan's presets stood for.
    """

    id: str
    fingerprint: str
    plan: dict[str, Any]
    seeds: list[int]
    presets: dict[str, dict[str, Any]] = {}


class Record(_Model):
    """``scale`` and ``runs`` are the command's. ``scale_note`` is empty at the paper's protocol.

    A stored record is ``outdated`` from when its experiments or its rule change until it is remade.
    """

    format: Literal[1, 2] = 1
    id: str
    version: str
    scale: Literal["quick", "paper"]
    runs: int | None
    scale_note: str
    command: str
    note: str
    settings: dict[str, Any]
    studies: list[StudyRecord]
    libraries: dict[str, str]
    outdated: bool = False

    @computed_field  # type: ignore[prop-decorator]
    @property
    def runs_done(self) -> int | None:
        """Of each case and method, in the experiment that has fewest."""
        return min((len(study.seeds) for study in self.studies), default=None)

    @property
    def runs_label(self) -> str:
        return counted(self.runs_done, "run") if self.runs_done else ""

    @property
    def caveat(self) -> str:
        """How it falls short of the paper's protocol, or of today's."""
        return f"{self.scale_note} {_OUTDATED * self.outdated}".strip()

    def withdrawn(self) -> Self:
        return self.model_copy(update={"outdated": True})

    @property
    def at_protocol(self) -> bool:
        return not self.scale_note

    @property
    def scale_label(self) -> str:
        return Scale(self.scale, self.runs).label


class ItemRecord(Record):
    title: str
    kind: str
    summary: str

    @property
    def runs_label(self) -> str:
        return "1 run" if ONE_RUN.items() <= self.settings.items() else super().runs_label


class ClaimRecord(Record):
    """``holds`` says whether the rule holds on these runs, whatever their scale.

    Format 2 has the verdict "too close to call", the ``repeats`` of a paper's single experiment,
    and the ``stability``, which is None where nothing is random or the record is outdated.
    """

    format: Literal[1, 2] = 2
    claim: str
    rule: str
    verdict: Literal[
        "reproduced", "not reproduced", "too close to call", "not tested at this scale"
    ]
    holds: bool
    numbers: str
    evidence: list[dict[str, Any]]
    stability: float | None = None
    repeats: int | None = None

    @property
    def runs_label(self) -> str:
        return counted(self.repeats, "repeat") if self.repeats else super().runs_label

    def withdrawn(self) -> Self:
        undecided = {"format": 2, "verdict": "not tested at this scale", "stability": None}
        return super().withdrawn().model_copy(update=undecided)


def provenance(subject: Item | Claim, scale: Scale) -> dict[str, Any]:
    """The fields of every record."""
    note = scale_note(subject.experiments, scale)
    if not note:
        scale = PAPER
    command = "paper" if isinstance(subject, Item) else "claims"
    return {
        "id": subject.id,
        "version": VERSION,
        "scale": scale.name,
        "runs": scale.runs,
        "scale_note": note,
        "command": f"chaoslab {command} {subject.id} {scale.flags}",
        "note": subject.note,
        "settings": dict(subject.settings),
        "studies": [_study(experiment, scale) for experiment in subject.experiments],
        "libraries": _versions(),
    }


@cache
def _versions() -> dict[str, str]:
    return {name: version(name) for name in _LIBRARIES}


def _study(experiment: Experiment, scale: Scale) -> StudyRecord:
    plan = experiment.plan(scale)
    return StudyRecord(
        id=experiment.id,
        fingerprint=plan.fingerprint,
        plan=experiment.settings(scale),
        seeds=list(range(plan.seed, plan.seed + experiment.runs(scale))),
        presets={
            f"{each.algorithm}:{each.preset}": dict(
                get_algorithm(each.algorithm).preset(each.preset).options
            )
            for each in plan.algorithms
            if each.preset
        },
    )
