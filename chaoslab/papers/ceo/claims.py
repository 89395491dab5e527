"""What the CEO paper claims."""

import numpy as np
import pandas as pd

from chaoslab.maps import lyapunov, lyapunov_sweep
from chaoslab.papers.ceo.memristor import MAP, SETTINGS, START, peaks, settled
from chaoslab.papers.ceo.protocol import (
    ADVANCED,
    ADVANCED_NOTE,
    ALONE,
    CENTRED,
    CLASSIC,
    OWN,
    RCGA_NOTE,
    SENSORS,
    SHIFT_NOTE,
    TARGET,
)
from chaoslab.papers.ceo.sensors import NETWORK_NOTE
from chaoslab.papers.measures import label, listed, pivoted, ranked, scores, wins
from chaoslab.papers.model import Claim, Finding
from chaoslab.papers.stability import actual, per_draw, resampled

_DOUBLINGS = (2.28, 2.44, 2.476, 2.483)
_CHAOS = {"Chaos starts": (2.486, 0.005), "Chaos ends": (2.77, 0.01)}
_SWEEP = np.linspace(2.2, 2.8, 1201)
_TRANSIENT, _STEPS, _POSITIVE = 20_000, 20_000, 0.001


def _shares_reached(runs: pd.DataFrame, cases: tuple[str, ...], column: str) -> pd.DataFrame:
    marked = runs.assign(reached=runs.error <= TARGET, problem=runs.problem.map(label))
    return resampled(marked, "reached", cases, column)


def _solves_all(runs: pd.DataFrame) -> Finding:
    shares = _shares_reached(runs, ("problem", "form"), "dimension")
    table = actual(shares)
    solved = table > 0.5
    counts = (
        f"{part.sum().sum()} of {part.size} {form}" for form, part in solved.groupby(level="form")
    )
    numbers = f"It solves {listed(counts)} cases."
    missed = ~solved.groupby(level="problem", sort=False).all()
    if places := [
        f"{problem} at n = {listed(row.index[row])}"
        for problem, row in missed.iterrows()
        if row.any()
    ]:
        numbers += f" The others are {'; '.join(places)}."
    griewank = runs[(runs.problem == "ceo/f12") & (runs.dimension == 10) & (runs.form == "plain")]
    if len(griewank):
        reached = (griewank.error <= TARGET).sum()
        numbers += f" On plain f12, Griewank's, at n = 10, {reached} of {len(griewank)} runs do."
    evidence = table.rename(columns="share of runs, n = {}".format).reset_index()
    return Finding(per_draw((shares > 0.5).all(axis=1)).all(), numbers, evidence)


def _no_bias(runs: pd.DataFrame) -> Finding:
    table = resampled(runs, "nfev", ("problem", "dimension"), "form")
    every = table.shifted / table.plain
    inside = every.between(0.8, 1.25)
    ratios, within = actual(every), actual(inside)
    numbers = (
        f"The ratio is within the range in {within.sum()} of {len(within)} cases "
        f"({within.mean():.0%}); its median is {ratios.median():.2f}."
    )
    by_dimension = pivoted(ratios.reset_index(name="ratio"), "ratio", ["problem"], "dimension")
    evidence = by_dimension.rename(index=label, columns="ratio, n = {}".format)
    return Finding(per_draw(inside).mean() >= 0.9, numbers, evidence.reset_index())


def _rivals_biased(runs: pd.DataFrame) -> Finding:
    solved = _shares_reached(runs, ("method", "problem", "dimension"), "form") > 0.5
    every = solved.groupby(["draw", "method"], sort=False).mean()
    shares = actual(every)
    numbers = (
        f"Solved when plain: {scores(shares.plain, '.0%')}. "
        f"When shifted: {scores(shares.shifted, '.0%')}."
    )
    holds = per_draw((every.plain >= 0.9) & (every.shifted <= 0.25)).all()
    return Finding(holds, numbers, shares.add_prefix("share solved, ").reset_index())


def _fewest(runs: pd.DataFrame) -> Finding:
    contests, first = {}, []
    for name, rivals in (("Figure 9", CLASSIC), ("Figure 10", ADVANCED)):
        chosen = runs[(runs.method == OWN) | (runs.experiment == rivals.id)]
        places = per_draw(ranked(resampled(chosen, "nfev", ("problem", "dimension")))).mean()
        contests[name] = actual(places).sort_values()
        first.append(wins(places, OWN))
    numbers = " ".join(f"Mean ranks in {name}: {scores(r, '.2f')}." for name, r in contests.items())
    evidence = pd.concat(contests, names=["figure", "method"]).reset_index(name="mean rank")
    return Finding(first[0] & first[1], numbers, evidence)


def _sensors(runs: pd.DataFrame) -> Finding:
    ways = {"best": "min", "mean": "mean", "worst": "max"}
    every = pd.concat(
        resampled(runs.assign(statistic=name), "fun", ("statistic",), how=how)
        for name, how in ways.items()
    ).sort_index()
    table = actual(every)
    parts = (
        f"{name} {row[OWN]:.2g} against {row.drop(OWN).min():.2g} ({row.drop(OWN).idxmin()})"
        for name, row in table.iterrows()
    )
    numbers = f"CEO and the lowest rival: {'; '.join(parts)}."
    return Finding(per_draw(wins(every, OWN)).all(), numbers, table.reset_index())


def _distinct_maxima() -> np.ndarray:
    x = settled(_SWEEP, _TRANSIENT, 512)[:, 0]
    maxima = np.sort(np.where(peaks(x), x[1:-1], np.nan), axis=0)
    return 1 + (np.diff(maxima, axis=0) > 1e-5).sum(axis=0)


def _chaotic() -> np.ndarray:
    """An orbit that is still closing in on a barely stable point has a small positive exponent for
    a long while, so a small one is measured again, much later."""

    def exponents(ks: np.ndarray, transient: int) -> np.ndarray:
        return lyapunov_sweep(MAP, {"k": ks}, start=START, steps=_STEPS, transient=transient)[:, 0]

    first = exponents(_SWEEP, _TRANSIENT)
    small = (first > _POSITIVE) & (first < 20 * _POSITIVE)
    first[small] = exponents(_SWEEP[small], 10 * _TRANSIENT)
    return first > _POSITIVE


def _bifurcations() -> Finding:
    counts = _distinct_maxima()
    doublings = ((_SWEEP[1:] + _SWEEP[:-1]) / 2)[counts[1:] == 2 * counts[:-1]]
    rows = [
        ("Maxima double", k, doublings[np.abs(doublings - k).argmin()], 0.005) for k in _DOUBLINGS
    ]
    ends = _SWEEP[_chaotic()][[0, -1]]
    rows += [
        (event, k, end, gap) for (event, (k, gap)), end in zip(_CHAOS.items(), ends, strict=True)
    ]
    table = pd.DataFrame(rows, columns=["event", "paper", "ours", "allowed"])
    numbers = (
        f"The maxima double at k = {listed(f'{k:.4f}' for k in table.ours[:4])}. Chaos starts at "
        f"{ends[0]:.4f} and ends at {ends[1]:.4f}."
    )
    return Finding(((table.ours - table.paper).abs() <= table.allowed).all(), numbers, table)


def _hyperchaos() -> Finding:
    exponents = lyapunov(MAP, START, 100_000)
    numbers = f"The exponents are {listed(f'{each:.3f}' for each in exponents)}."
    evidence = pd.DataFrame({"exponent": ["first", "second"], "nats a step": exponents})
    return Finding(bool(exponents.min() > _POSITIVE), numbers, evidence)


CLAIMS = (
    Claim(
        "ceo/solves-all",
        "CEO reaches an error of 1e-8 on all 15 functions.",
        "In each of the 75 cases, plain and shifted, over half of its runs do.",
        _solves_all,
        gist="CEO solves all 15 functions",
        experiments=tuple(ALONE.values()),
        note="The authors' own script falls short too: it solved Griewank's function at n = 10 in "
        "3 runs of 11. That figure is from a trial outside this package; it is not computed here.",
        items=("ceo/fig7", "ceo/fig8"),
    ),
    Claim(
        "ceo/no-zero-bias",
        "Shifting the minimum away from 0 does not matter to it.",
        "The ratio of mean evaluations, shifted to plain, is in [0.8, 1.25] in at least 90% of "
        "cases.",
        _no_bias,
        gist="a shifted minimum makes no difference to it",
        experiments=tuple(ALONE.values()),
        note=SHIFT_NOTE,
        items=("ceo/fig7", "ceo/fig8"),
    ),
    Claim(
        "ceo/rivals-zero-biased",
        "GWO, HHO, SMA and RUN are biased towards 0.",
        "On f1 to f3, f6 to f8 and f11 to f13 at n ≥ 5, each solves at least 90% of the plain "
        "cases and at most 25% of the shifted ones.",
        _rivals_biased,
        gist="GWO, HHO, SMA and RUN are biased towards 0",
        experiments=CENTRED,
        items=("ceo/fig7", "ceo/fig8"),
    ),
    Claim(
        "ceo/fewest-evaluations",
        "CEO converges faster than classic and advanced rivals.",
        "It has the lowest mean rank in evaluations in both Figure 9 and Figure 10.",
        _fewest,
        gist="it converges faster than every one of eight rivals",
        experiments=(ALONE["shifted"], CLASSIC, ADVANCED),
        note=f"{RCGA_NOTE} {ADVANCED_NOTE}",
        items=("ceo/fig9", "ceo/fig10"),
    ),
    Claim(
        "ceo/sensor-network",
        "It locates a sensor network best.",
        "Its best, mean and worst values are each the lowest of the six methods.",
        _sensors,
        gist="it locates a sensor network best",
        experiments=(SENSORS,),
        note=f"{NETWORK_NOTE} {ADVANCED_NOTE}",
        items=("ceo/table2", "ceo/fig11"),
    ),
    Claim(
        "ceo/bifurcations",
        "The memristor map reaches chaos by doubling its period.",
        "The number of distinct maxima of x doubles within 0.005 of k = 2.28, 2.44, 2.476 and "
        "2.483. Chaos starts within 0.005 of 2.486, and ends within 0.01 of 2.77.",
        _bifurcations,
        gist="its map reaches chaos by period doubling",
        note="Past the end of chaos, orbits close in on a fixed point so slowly that a short "
        "measurement gives a small positive exponent. Those are measured again, much later.",
        items=("ceo/fig1",),
        settings=SETTINGS | {"k": "2.2 to 2.8 by 0.0005", "transient": _TRANSIENT, "steps": _STEPS},
    ),
    Claim(
        "ceo/hyperchaos",
        "The map is hyperchaotic at k = 2.66.",
        "Both Lyapunov exponents are over 0.001 across 100,000 steps.",
        _hyperchaos,
        gist="its map is hyperchaotic",
        items=("ceo/fig1",),
        settings=SETTINGS,
    ),
)
