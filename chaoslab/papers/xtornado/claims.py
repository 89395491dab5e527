"""What the X-Tornado paper claims."""

from functools import partial

import pandas as pd

from chaoslab.papers.experiments import timed
from chaoslab.papers.measures import listed, pivoted, scores, wins
from chaoslab.papers.model import FEWEST_TIMED_RUNS, Claim, Finding
from chaoslab.papers.stability import actual, per_draw, resampled
from chaoslab.papers.time_bounds import all_slow_enough, cut_short, marked
from chaoslab.papers.xtornado.fronts import INDEPENDENT_NOTE, RECONSTRUCTION
from chaoslab.papers.xtornado.measures import gd_floor
from chaoslab.papers.xtornado.protocol import (
    COMPARISON,
    FOUR_BARS,
    LABELS,
    OUR_RIVALS,
    OWN,
    PLANAR,
    SCALARIZATIONS,
    SHARED,
    TRUSSES,
)
from chaoslab.papers.xtornado.tables import INCOMPARABLE, METRICS, TIE

_UNLIKE = [name for name in PLANAR if LABELS[name] in INCOMPARABLE]
_ON_THE_FRONT = 1e-4
_PLANAR_CASES = SCALARIZATIONS.protocol["problems"]
# pymoo's MOEA/D takes one point at a time, and sets what the quick scale can afford.
_TIMED = timed(
    COMPARISON,
    {"problems": _PLANAR_CASES[:1], "budget": 15_000, "runs": 1},
    {"nsga2": 10, "moead": 100},
    problems=_PLANAR_CASES,
    algorithms=[
        {key: value for key, value in entry.items() if key != "only"}
        for entry in COMPARISON.protocol["algorithms"]
        if entry["label"] != SHARED and PLANAR[0] in entry.get("only", PLANAR)
    ],
)


def _floors(table: pd.DataFrame) -> pd.Series:
    return pd.Series(table.index.get_level_values("problem").map(gd_floor), table.index)


def _tm_best(runs: pd.DataFrame) -> Finding:
    runs = runs[~runs.problem.isin(_UNLIKE)]
    gd = resampled(runs, "gd")
    tables = {"GD": gd.clip(lower=_floors(gd), axis=0), "Spacing": resampled(runs, "spacing")}
    counts = {
        metric: per_draw(pd.DataFrame({name: wins(table, name, TIE) for name in table})).sum()
        for metric, table in tables.items()
    }
    found = pd.DataFrame({metric: actual(each) for metric, each in counts.items()}).T
    numbers = " ".join(f"Wins in {name}: {scores(row, 'd')}." for name, row in found.iterrows())
    numbers += f" In GD, {len(actual(gd)) - found.loc['GD'].sum()} problems are tied."
    holds = wins(-counts["GD"], "TM") & wins(-counts["Spacing"], "TM")
    return Finding(holds, numbers, found.reset_index(names="wins in"))


def _lowest(metric: str, least: int, runs: pd.DataFrame) -> Finding:
    every = resampled(runs, metric)
    lowest, table = wins(every.drop(columns=SHARED), OWN, TIE), actual(every)
    own, shared = actual(lowest), wins(table.drop(columns=OWN), SHARED, TIE)
    numbers = (
        f"X-Tornado has the lowest mean {METRICS[metric]} on {own.sum()} of {len(own)} problems; "
        f"with shared points it would on {shared.sum()}."
    )
    if metric == "gd" and (level := (~own & (table[OWN] <= _floors(table))).sum()):
        numbers += f" On {level} more it is at the floor set by sampling, where GD cannot rank."
    # As a share, so that the rule can be tried on the quick scale's few problems too.
    holds = per_draw(lowest).sum() * 18 >= least * len(own)
    return Finding(holds, numbers, table.rename(index=LABELS).reset_index())


def _faster(runs: pd.DataFrame) -> Finding:
    seconds = per_draw(resampled(runs, "seconds")).sum()
    ratios = seconds.div(seconds[OWN], axis=0)
    cut = cut_short(runs)
    evidence = marked(pd.DataFrame({"seconds": actual(seconds), "ratio": actual(ratios)}), cut)
    numbers = f"Total time as a multiple of X-Tornado's: {scores(evidence.ratio.drop(OWN), '.1f')}."
    holds = all_slow_enough(ratios.drop(columns=OWN) >= 5, cut)
    return Finding(holds, numbers, evidence.reset_index(names="method"))


def _truss(runs: pd.DataFrame) -> Finding:
    runs = runs.assign(problem=runs.problem.map(LABELS))
    gd, spacing = (resampled(runs, metric)[[OWN, "NSGA-II"]] for metric in ("distance", "spacing"))
    near = gd[OWN] <= (2 * gd["NSGA-II"]).clip(lower=_ON_THE_FRONT)
    even = spacing[OWN] <= 2 * spacing["NSGA-II"]
    evidence = actual(gd).add_prefix("GD, ").join(actual(spacing).add_prefix("Spacing, "))
    numbers = " ".join(
        f"On {name} its GD is {own_gd:.2g} against NSGA-II's {their_gd:.2g}, and its Spacing is "
        f"{own / theirs:.2f} times NSGA-II's."
        for name, own_gd, their_gd, own, theirs in evidence.itertuples()
    )
    sampled = pivoted(runs, "gd", ["problem"], "method")
    nearer = (sampled[OWN] <= sampled["NSGA-II"]).sum()
    numbers += f" By the GD of Table 10, it is the nearer of the two on {nearer} of {len(sampled)}."
    return Finding(per_draw(near & even).all(), numbers, evidence.reset_index())


_CONTENDERS = f"{INDEPENDENT_NOTE} {OUR_RIVALS}"
_SIZES_NOTE = (
    f"{_CONTENDERS} NSGA-II returns up to 100 points, and the others at most 50. Spacing falls as "
    "points are added."
)
CLAIMS = (
    Claim(
        "xtornado/tm-best",
        "TM, with several reference points, is the best of three scalarizations.",
        f"On F1 to F14, less {listed(map(LABELS.get, _UNLIKE))}, it has the most wins in both mean "
        "GD and mean Spacing. GDs at the floor set by sampling tie.",
        _tm_best,
        gist="TM is the best of its three scalarizations",
        experiments=(SCALARIZATIONS,),
        note="The paper counts 6 wins in GD and 8 in Spacing. Means equal to nine digits tie. "
        "Table 2 counts F7 and the wins below the floor as well. "
        "An earlier rule counted problems that we ran in another box than the paper's, and wins "
        "below the floor, which only say where the true front was sampled.",
        items=("xtornado/table2", "xtornado/table3"),
    ),
    Claim(
        "xtornado/best-gd",
        "X-Tornado converges better than NSGA-II, PESA-II and MOEA/D.",
        "It has the lowest mean GD on at least 12 of F1 to F18.",
        partial(_lowest, "gd", 12),
        gist="X-Tornado converges better than three rivals",
        experiments=(COMPARISON,),
        note=_CONTENDERS,
        items=("xtornado/table4",),
    ),
    Claim(
        "xtornado/best-spacing",
        "Its fronts are the most even.",
        "It has the lowest mean Spacing on at least 14 of F1 to F18.",
        partial(_lowest, "spacing", 14),
        gist="its fronts are the most even",
        experiments=(COMPARISON,),
        note=_SIZES_NOTE,
        items=("xtornado/table5",),
    ),
    Claim(
        "xtornado/five-times-faster",
        "It is much faster than they are.",
        "Each rival's total time on F1 to F14 is at least 5 times its own.",
        _faster,
        fewest_runs=FEWEST_TIMED_RUNS,
        gist="it is five times as fast as each rival",
        experiments=(_TIMED,),
        note="Times compare implementations: NSGA-II and MOEA/D are pymoo's, and the others ours. "
        "At the paper's scale pymoo's are stopped at a tenth and a hundredth of the budget, so "
        "their times are lower bounds, which count only if they are over five times X-Tornado's.",
        items=("xtornado/table9",),
    ),
    Claim(
        "xtornado/truss",
        "It matches NSGA-II on the two trusses.",
        "On both, its mean Spacing is at most twice NSGA-II's, and so is its mean GD unless that "
        "is under 1e-4. This GD is to the true front as a curve, with each objective's range as 1.",
        _truss,
        gist="it matches NSGA-II on the trusses",
        experiments=(FOUR_BARS, TRUSSES),
        note="This GD is ours, and the verdict turns on it. An earlier rule left out TR2, and took "
        "the GD of Table 10, to samples of the front, whose gaps hide any difference. The "
        "objectives are rescaled because one would swamp the other, and two fronts within 1e-4 "
        f"are both on the true one. {RECONSTRUCTION} {_SIZES_NOTE}",
        items=("xtornado/fig18", "xtornado/fig19", "xtornado/table10"),
    ),
)
