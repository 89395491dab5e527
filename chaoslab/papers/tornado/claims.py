"""What the Tornado paper claims."""

from collections.abc import Collection

import pandas as pd

from chaoslab.papers.experiments import timed
from chaoslab.papers.measures import label, listed, ranked, scores, wins
from chaoslab.papers.model import FEWEST_TIMED_RUNS, Claim, Finding
from chaoslab.papers.stability import actual, per_draw, resampled
from chaoslab.papers.time_bounds import all_slow_enough, cut_short, marked
from chaoslab.papers.tornado.benchmarks import INCOMPARABLE, ONE_PASS_NOTE, OVERFLOW_NOTE
from chaoslab.papers.tornado.protocol import CHAOTIC_RIVALS, LARGE, OUR_CMA_ES, OUR_TORNADO, OWN

_TIMED = tuple(timed(each, {**each.quick, "runs": 1}, {"cma_es": 20}) for each in LARGE.values())
_SEPARABLE = [f"f{k}" for k in (1, 2, 3, 4, 13, 16, 17, 19, 21)]
_TOLERANCE = 1e-8
_ALL_FUNCTIONS = (
    f"The rule counts every function, as the paper does, though our {listed(INCOMPARABLE)} are not "
    "comparable with its own."
)


def _by_dimension(table: pd.DataFrame, style: str, cut: Collection[str] = ()) -> str:
    rows = ((n, marked(row.sort_values(), cut)) for n, row in table.iterrows())
    return "; ".join(f"at n = {n}, {scores(row, style)}" for n, row in rows)


def _errors(runs: pd.DataFrame) -> pd.DataFrame:
    return resampled(runs.assign(problem=runs.problem.map(label)), "error")


def _best_rank(runs: pd.DataFrame) -> Finding:
    places = ranked(resampled(runs, "error", ("dimension", "problem")))
    overall = places.groupby(["draw", "dimension"]).mean()
    numbers = f"Mean ranks {_by_dimension(actual(overall), '.2f')}."
    seen = actual(places)
    unlike = seen.index.get_level_values("problem").map(label).isin(INCOMPARABLE)
    if unlike.any():
        alike = _by_dimension(seen[~unlike].groupby("dimension").mean(), ".2f")
        numbers += f" Without the functions that the paper seems to have run otherwise: {alike}."
    return Finding(per_draw(wins(overall, OWN)).all(), numbers, actual(overall).reset_index())


def _beats_chaotic_rivals(runs: pd.DataFrame) -> Finding:
    errors = _errors(runs)
    won = wins(actual(errors), OWN)
    lost = "" if won.all() else f", but not on {listed(won.index[~won])}"
    numbers = f"Tornado has the lowest mean error on {won.sum()} of {len(won)} functions{lost}."
    if unlike := [name for name in won.index[~won] if name in INCOMPARABLE]:
        numbers += f" Of those, the paper seems to have run another problem for {listed(unlike)}."
    return Finding(per_draw(wins(errors, OWN)).all(), numbers, actual(errors).reset_index())


def _separable(runs: pd.DataFrame) -> Finding:
    errors = _errors(runs[runs.problem.map(label).isin(_SEPARABLE)])
    losses = errors.min(axis=1) < errors[OWN] - _TOLERANCE
    beaten = actual(losses)
    which = f": {listed(beaten.index[beaten])}" if beaten.any() else ""
    numbers = (
        f"A rival's mean error is lower by over 1e-8 on {beaten.sum()} of {len(beaten)}{which}."
    )
    return Finding(~per_draw(losses).any(), numbers, actual(errors).reset_index())


def _fastest(runs: pd.DataFrame) -> Finding:
    each = resampled(runs, "seconds", ("dimension", "problem"))
    seconds = each.groupby(["draw", "dimension"]).sum()
    table, cut = actual(seconds), cut_short(runs)
    holds = all_slow_enough(seconds.drop(columns=OWN).gt(seconds[OWN], axis=0), cut)
    evidence = marked(table.T, cut).T.reset_index()
    return Finding(holds, f"Seconds {_by_dimension(table, '.3g', cut)}.", evidence)


CLAIMS = (
    Claim(
        "tornado/best-rank-50",
        "Tornado is better than CLPSO, CMA-ES and L-SHADE at n = 50.",
        "It has the lowest mean rank of the four on f1 to f24.",
        _best_rank,
        gist="Tornado ranks first in 50 variables",
        experiments=(LARGE[50],),
        note=f"{_ALL_FUNCTIONS} {OUR_TORNADO} {OUR_CMA_ES}",
        items=("tornado/table8",),
    ),
    Claim(
        "tornado/scales",
        "It stays the best as the dimension grows.",
        "It has the lowest mean rank at n = 100 and at n = 200.",
        _best_rank,
        gist="it ranks first in 100 and 200 variables",
        experiments=(LARGE[100], LARGE[200]),
        note=f"{_ALL_FUNCTIONS} {OUR_TORNADO} {OUR_CMA_ES} {OVERFLOW_NOTE}",
        items=("tornado/table9", "tornado/table10"),
    ),
    Claim(
        "tornado/beats-coa",
        "It beats the chaotic optimizers ICOLM and ICOMM.",
        "It has the lowest mean error on all 12 functions at n = 10.",
        _beats_chaotic_rivals,
        gist="it beats ICOLM and ICOMM on every function",
        experiments=(CHAOTIC_RIVALS,),
        note="The paper's own table breaks the rule too: there Tornado is lowest on 9. "
        f"{OUR_TORNADO} {ONE_PASS_NOTE}",
        items=("tornado/table4",),
    ),
    Claim(
        "tornado/separable",
        "It wins on separable functions.",
        f"At n = 50, no rival's mean error is lower by over 1e-8 on {listed(_SEPARABLE)}.",
        _separable,
        gist="it wins on every separable function",
        experiments=(LARGE[50],),
        note="The paper's own table breaks the rule too: there CLPSO is lower on f3. "
        f"{OUR_TORNADO} {OUR_CMA_ES}",
        items=("tornado/table5",),
    ),
    Claim(
        "tornado/fastest",
        "It takes the least time.",
        "Its total time is the least at n = 50, 100 and 200.",
        _fastest,
        gist="it takes the least time",
        fewest_runs=FEWEST_TIMED_RUNS,
        experiments=_TIMED,
        note=(
            "In the paper's own table it is second at n = 50. Times compare implementations: "
            "CMA-ES is the cma package, and the others are ours, each partly compiled. At the "
            "paper's scale the package is stopped at a twentieth of its budget, so its time is a "
            f"lower bound, which counts only if it is over Tornado's. {OUR_TORNADO}"
        ),
        items=("tornado/table11",),
    ),
)
