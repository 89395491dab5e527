"""What the PCOA paper claims."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from chaoslab.papers.experiments import Experiment
from chaoslab.papers.lookahead import looking_ahead
from chaoslab.papers.measures import label, pivoted, scores
from chaoslab.papers.model import Claim, Finding
from chaoslab.papers.pcoa.pictures import BINS, ITERATES, LOZI, scaled_density
from chaoslab.papers.pcoa.protocol import CONTEST, SETTINGS
from chaoslab.papers.stability import majority
from chaoslab.studies.single_run import Job

_TOLERANCE = 1e-4
_REPEATS, _ICOLM_RUNS = 30, 50


def _repeated(name: str, settings: Sequence[str], runs: int, quick: int) -> Experiment:
    labels = [f"{name} {setting}" for setting in settings]
    entries = [
        {key: value for key, value in entry.items() if key != "runs"}
        for entry in CONTEST.protocol["algorithms"]
        if entry["label"] in labels
    ]
    protocol = {**CONTEST.protocol, "algorithms": entries, "runs": runs}
    title = f"PCOA paper: {name}, repeated"
    return Experiment(f"pcoa-repeated-{name.lower()}", title, protocol, {"runs": quick})


def _untimed_ahead(job: Job) -> Job:
    """Table 3 shows the seconds of the first runs, so those take no shortcut."""
    return looking_ahead(job) if job.key.seed > _ICOLM_RUNS else job


_PCOA = _repeated("PCOA", SETTINGS, _REPEATS, 3)
_ICOLM = replace(
    _repeated("ICOLM", SETTINGS[1:], _REPEATS * _ICOLM_RUNS, 6), shortcut=_untimed_ahead
)


def _by_repeat(runs: pd.DataFrame, value: str) -> pd.DataFrame:
    """Each method's runs are dealt into repeats, in the order of their seeds. This gives the
    lowest value of each: a row for each repeat and function."""
    cells = runs.groupby(["problem", "method"])[value]
    counts = cells.transform("size")
    repeat = cells.cumcount() * min(_REPEATS, counts.min()) // counts
    dealt = runs.assign(repeat=repeat, problem=runs.problem.map(label))
    return pivoted(dealt, value, ["repeat", "problem"], "method", "min")


def _in_most(outcomes: pd.Series, numbers: str, evidence: pd.DataFrame) -> Finding:
    said = f"This is so in {outcomes.sum()} of {len(outcomes)} repeats. {numbers}"
    return Finding(majority(outcomes), said, evidence.reset_index(), len(outcomes))


def _by_function(marks: pd.Series, table: pd.DataFrame, name: str) -> tuple[str, pd.DataFrame]:
    """How many repeats are marked on each function, and the medians beside that."""
    counts = marks.groupby("problem").sum()
    medians = table.groupby("problem").median().add_suffix(", median")
    return f"By function: {scores(counts, 'd')}.", medians.assign(**{name: counts})


def _density() -> Finding:
    centres, heights = scaled_density()
    place, peak = centres[heights.argmax()], heights.max()
    evidence = pd.DataFrame(
        {"peak": ["height", "place"], "ours": [peak, place], "paper": [1.8, 0.6]}
    )
    holds = abs(peak - 1.8) <= 0.15 and abs(place - 0.6) <= 0.05
    return Finding(holds, f"The highest bin is {peak:.3f}, at {place:.3f}.", evidence)


def _beats_icolm(runs: pd.DataFrame) -> Finding:
    best = _by_repeat(runs, "fun")[["PCOA C3", "ICOLM C3"]]
    good = best["PCOA C3"] - best["ICOLM C3"] <= _TOLERANCE
    numbers, evidence = _by_function(good, best, "repeats as good")
    mostly = good.groupby("problem").mean() > 0.5
    numbers += f" Taken alone, {mostly.sum()} of the {len(mostly)} pass in most repeats."
    return _in_most(good.groupby("repeat").all(), numbers, evidence)


def _faster(runs: pd.DataFrame) -> Finding:
    own = _by_repeat(runs[runs.experiment == _PCOA.id], "nfev")
    rival = runs[runs.algorithm == "icolm"]
    together = _ICOLM_RUNS * pivoted(rival, "nfev", ["problem"], "method").rename(index=label)
    ratios = pd.DataFrame({c: own[f"PCOA {c}"].div(together[f"ICOLM {c}"]) for c in SETTINGS})
    numbers = f"PCOA's evaluations as a multiple of ICOLM's: {scores(ratios.mean(), '.2f')}."
    timed = runs[runs.experiment == CONTEST.id]
    seconds = pivoted(timed, "seconds", ["problem"], "method")
    quicker = sum(
        (seconds[f"PCOA {c}"] < _ICOLM_RUNS * seconds[f"ICOLM {c}"]).sum() for c in SETTINGS
    )
    numbers += f" In seconds our PCOA is the quicker in {quicker} of {seconds.size // 2} cases."
    evidence = own.groupby("problem").mean().join(together)
    return _in_most((ratios < 1).all(axis=1).groupby("repeat").all(), numbers, evidence)


def _finds_minima(runs: pd.DataFrame) -> Finding:
    errors = _by_repeat(runs, "error")
    first = errors["PCOA C3"].xs("f1", level="problem") <= _TOLERANCE
    third = errors["PCOA C1"].xs("f3", level="problem") <= _TOLERANCE
    numbers = f"It solves f1 in {first.sum()}, and f3 in {third.sum()}."
    evidence = errors.groupby("problem").median().add_suffix(", median error")
    return _in_most(first & third, numbers, evidence)


def _trapped(runs: pd.DataFrame) -> Finding:
    best = _by_repeat(runs, "fun")
    worse = best["ICOLM C3"] > best["ICOLM C2"]
    return _in_most(worse.groupby("repeat").any(), *_by_function(worse, best, "repeats worse"))


_REPEATED = (
    "The paper does this once, as an earlier rule did, which leaves the outcome to chance. It is "
    f"done {_REPEATS} times here, each with new seeds."
)
_TABLES = ("pcoa/table3", "pcoa/table4")
CLAIMS = (
    Claim(
        "pcoa/lozi-density",
        "The Lozi map's density has a peak of 1.8 near 0.6.",
        "The highest of 100 bins is within 0.15 of 1.8, and within 0.05 of 0.6.",
        _density,
        gist="the Lozi map's density peaks at 1.8 near 0.6",
        items=("pcoa/fig1",),
        settings={"map": LOZI, "iterates": ITERATES, "bins": BINS},
    ),
    Claim(
        "pcoa/beats-icolm",
        "PCOA finds better values than ICOLM.",
        "In most repeats: with C3, on all four functions, its value is at most 1e-4 above ICOLM's "
        "best of 50 runs.",
        _beats_icolm,
        gist="one run of PCOA is as good as ICOLM's best of 50 on all four functions at once",
        fewest_runs=_REPEATS * _ICOLM_RUNS,
        experiments=(_PCOA, _ICOLM),
        note=f"{_REPEATED} The budgets are unequal, as in the paper.",
        items=_TABLES,
    ),
    Claim(
        "pcoa/faster",
        "It takes less time. We count evaluations in place of seconds.",
        "In most repeats: it needs fewer evaluations than ICOLM's 50 runs in all 12 cases.",
        _faster,
        gist="it needs fewer evaluations than ICOLM's 50 runs",
        fewest_runs=_ICOLM_RUNS,
        experiments=(_PCOA, CONTEST),
        note="An earlier rule compared seconds, which measured our code: its PCOA evaluates many "
        "points at once, and its ICOLM one at a time. Evaluations depend on the methods alone. "
        "The paper's own seconds may reflect a cheaper step in its code, which we cannot test.",
        items=_TABLES,
    ),
    Claim(
        "pcoa/finds-minima",
        "It solves f1 and f3.",
        "In most repeats: its error is at most 1e-4 on f1 with C3, and on f3 with C1.",
        _finds_minima,
        gist="PCOA solves f1 and f3",
        fewest_runs=_REPEATS,
        experiments=(_PCOA,),
        note=_REPEATED,
        items=_TABLES[1:],
    ),
    Claim(
        "pcoa/icolm-trapped",
        "More steps may not help ICOLM. We ask whether they usually hurt.",
        "In most repeats: its best of 50 runs is worse with C3 than with C2 on at least one "
        "function.",
        _trapped,
        gist="more steps usually leave ICOLM worse off on some function",
        fewest_runs=_REPEATS * _ICOLM_RUNS,
        experiments=(_ICOLM,),
        note=f"{_REPEATED} The paper says only that it may happen. The rule asks whether it is "
        "usual.",
        items=_TABLES[:1],
    ),
)
