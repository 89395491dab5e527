"""What the CFOA paper claims."""

from functools import partial

import pandas as pd

from chaoslab.papers.cfoa.benchmarks import ORIGIN_NOTE
from chaoslab.papers.cfoa.measures import against_rivals, speed_ranks, speeds
from chaoslab.papers.cfoa.protocol import (
    CHAOTIC_RIVALS,
    CHEBYSHEV,
    OWN,
    PLAIN_FLIES,
    SOURCES,
    UNIFORM,
)
from chaoslab.papers.measures import label, listed, scores, wins
from chaoslab.papers.model import Claim, Finding
from chaoslab.papers.quoted import quoted
from chaoslab.papers.stability import actual, per_draw, resampled

_SPEED = (
    "Speed is the mean rank, over F1 to F14, of the mean iterations to an error of 1e-8. A map "
    "that misses in any run ranks after the others, by its mean final error."
)
_EXCUSED = ["F7", "F13"]


def _extreme_map(name: str, sign: int, runs: pd.DataFrame) -> Finding:
    every = per_draw(speed_ranks(*speeds(runs[runs.method != UNIFORM]))).mean()
    overall = actual(every).sort_values()
    numbers = (
        f"{name} is number {overall.index.get_loc(name) + 1} of {len(overall)}. "
        f"Mean ranks: {scores(overall, '.2f')}."
    )
    evidence = overall.rename_axis("map").reset_index(name="mean rank")
    return Finding(wins(sign * every, name), numbers, evidence)


def _beats_uniform(runs: pd.DataFrame) -> Finding:
    printed = quoted("cfoa", 18)
    functions = printed.problem[printed.statistic == "iterations"]
    iterations, errors = speeds(runs[runs.problem.map(label).isin(functions)])
    faster = pd.DataFrame(
        {
            name: wins(speed_ranks(iterations[[name, UNIFORM]], errors[[name, UNIFORM]]), name)
            for name in iterations.columns.drop(UNIFORM)
        }
    )
    won, table = actual(faster), actual(iterations)
    numbers = f"Chebyshev is faster on {won[CHEBYSHEV].sum()} of {len(won)}."
    if len(both := table[[CHEBYSHEV, UNIFORM]].dropna()):
        numbers += (
            f" Mean iterations to 1e-8, over the {len(both)} that both always solve: "
            f"{scores(both.mean(), '.1f')}."
        )
    always = won.columns[won.all()]
    numbers += f" The rule holds for {len(always)} of the {len(won.columns)} maps"
    numbers += f": {listed(always)}." if len(always) else "."
    return Finding(per_draw(faster[CHEBYSHEV]).all(), numbers, table.reset_index())


def _solves(runs: pd.DataFrame) -> Finding:
    runs = runs[runs.method == CHEBYSHEV]
    every = resampled(runs.assign(problem=runs.problem.map(label)), "solved")[CHEBYSHEV]
    rates = actual(every)
    short = rates[rates < 100]
    numbers = f"Every run succeeds on {len(rates) - len(short)} of {len(rates)} functions."
    numbers += f" The other rates, in %: {scores(short)}." * bool(len(short))
    holds = per_draw(every.drop(_EXCUSED, level="problem") == 100).all()
    return Finding(holds, numbers, rates.reset_index(name="success rate (%)"))


def _lowest(ties: bool, runs: pd.DataFrame) -> Finding:
    runs = against_rivals(runs)
    table = resampled(runs.assign(problem=runs.problem.map(label)), "fun")
    lowest = table[OWN] <= table.min(axis=1) if ties else wins(table, OWN)
    won = actual(lowest)
    lost = "" if won.all() else f", but not on {listed(won.index[~won])}"
    numbers = f"CFOA's mean is the lowest{' or tied' * ties} on {won.sum()} of {len(won)}{lost}."
    return Finding(per_draw(lowest).all(), numbers, actual(table).reset_index())


CLAIMS = (
    Claim(
        "cfoa/chebyshev-best",
        "The Chebyshev map is the best of ten.",
        f"It is first in speed. {_SPEED}",
        partial(_extreme_map, CHEBYSHEV, 1),
        gist="Chebyshev is the best of ten maps",
        experiments=(SOURCES,),
        note="The map stays on [-1, 1], as in the paper. An earlier verdict scaled it to [0, 1], "
        f"which was our mistake; the rule is the same. {ORIGIN_NOTE}",
        items=("cfoa/table3",),
    ),
    Claim(
        "cfoa/sinusoidal-worst",
        "The sinusoidal map is the worst.",
        "It is last in speed.",
        partial(_extreme_map, "Sinusoidal", -1),
        gist="the sinusoidal map is the worst",
        experiments=(SOURCES,),
        note="From the paper's start of 0.95 this map's orbit collapses to 0, and the flies stop.",
        items=("cfoa/table3",),
    ),
    Claim(
        "cfoa/chaos-beats-uniform",
        "A chaotic step, from the Chebyshev map, is faster than a uniform one.",
        "Chebyshev ranks above uniform numbers in speed on all 10 functions for which Table 18 "
        "gives iterations.",
        _beats_uniform,
        gist="Chebyshev is faster than uniform numbers",
        experiments=(SOURCES,),
        note=ORIGIN_NOTE,
        items=("cfoa/table18",),
    ),
    Claim(
        "cfoa/success",
        "CFOA solves 12 of the 14 functions.",
        "With Chebyshev, on all but F7 and F13, every run ends with each variable within 1e-4 box "
        "widths of the minimizer.",
        _solves,
        gist="CFOA always solves the 12 functions whose minimum is at 0",
        experiments=(SOURCES,),
        note=f"{ORIGIN_NOTE} F7 and F13 are the two whose minimum is elsewhere. An earlier "
        "verdict had the map scaled to [0, 1], and turned on two runs of the noisy F3. On [-1, 1] "
        "the flies stall there. The paper's Table 5 shows that too, with a worst value of 3.9e-2 "
        "against the logistic map's 1.1e-4 (both quoted), though its Table 17 gives 100%.",
        items=("cfoa/table17",),
    ),
    Claim(
        "cfoa/beats-foa",
        "It beats FOA and Lévy FOA.",
        "It has the lowest mean on all 10 functions of Table 19.",
        partial(_lowest, False),
        gist="it beats FOA and Lévy FOA on unshifted functions",
        experiments=(SOURCES, PLAIN_FLIES),
        note=ORIGIN_NOTE,
        items=("cfoa/table19",),
    ),
    Claim(
        "cfoa/beats-chaotic",
        "It beats five other chaotic optimizers.",
        "Its mean is the lowest, or tied, on all 6 functions of Table 22.",
        partial(_lowest, True),
        gist="it beats five chaotic rivals on unshifted functions",
        experiments=(SOURCES, CHAOTIC_RIVALS),
        note=ORIGIN_NOTE,
        items=("cfoa/table22",),
    ),
)
