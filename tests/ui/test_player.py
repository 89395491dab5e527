"""What a player keeps from one run to the next, and what its link holds."""

from unittest.mock import Mock

import numba
import pytest

import chaoslab as cl
from chaoslab.algorithms.registry import ALGORITHMS
from chaoslab.engine.algorithm_spec import AlgorithmSpec
from chaoslab.engine.run import Run
from chaoslab.plots.palette import algorithm_colour
from chaoslab.problems.specs import FitSpec, FormulaSpec, NamedSpec
from chaoslab.shows.optimize import OptimizeShow
from chaoslab.shows.pareto import ParetoShow
from chaoslab.ui.player import Player

SPHERE = NamedSpec.of("sphere", 2, 1)
TYPED = FormulaSpec.of("x^2", (-1, 1))
FIT = FitSpec.of(b"x,y\n1,2\n2,4\n3,6\n", "y = a*x", {"a": (0, 9)}, "mine.csv")


def replace(spec, **changes):
    return spec.model_copy(update=changes)


def settings(problem, *algorithms, seed=1):
    return tuple(Run(problem, AlgorithmSpec.of(name), 200, seed) for name in algorithms)


def play(player, run):
    """The colours of the lanes and of the earlier curves, by name and seed."""
    player.prepare(run)
    player.show.run.advance(run[0].budget, 60)
    reply = player.answer({}, Mock())
    return [
        {(curve["name"], int(curve["facts"]["seed"][5:])): curve["colour"] for curve in curves}
        for curves in (reply["description"]["lanes"], reply["earlier"])
    ]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (SPHERE, replace(SPHERE, problem="ackley")),
        (SPHERE, replace(SPHERE, dimension=3)),
        (SPHERE, replace(SPHERE, instance=2)),
        (SPHERE, replace(SPHERE, rotated=True)),
        (TYPED, replace(TYPED, formula="x^4")),
        (TYPED, replace(TYPED, bounds=(("x", -1, 1.0000001),))),
        (TYPED, replace(TYPED, maximize=True)),
        (TYPED, replace(TYPED, constraints=("x >= 0.5",))),
        (FIT, replace(FIT, columns={"x": (1, 2, 3), "y": (3, 6, 9)})),
        (FIT, replace(FIT, model="y = a*x^2")),
        (NamedSpec.of("zdt1", 5), NamedSpec.of("zdt1", 6)),
    ],
)
def test_earlier_curves_show_only_with_their_own_problem(one, other):
    show, name = (ParetoShow, "nsga2") if one.build().objectives > 1 else (OptimizeShow, "de")
    player = Player(settings(one, name), show)
    first, _ = play(player, settings(one, name))
    assert play(player, settings(other, name)) == [first, {}]
    assert play(player, settings(one, name, seed=2))[1] == first


def test_every_curve_wears_its_algorithms_colour_whatever_ran_before():
    player, worn = Player(settings(SPHERE, "tornado"), OptimizeShow), {}
    steps = [("tornado", 1), ("tornado", 2), ("ceo tornado", 1), ("de pso", 3), ("tornado", 2)]
    for algorithms, seed in steps:
        lanes, earlier = play(player, settings(SPHERE, *algorithms.split(), seed=seed))
        assert earlier == worn
        for run, colour in lanes.items():
            assert worn.setdefault(run, colour) == colour
    assert len(worn) == 5
    assert all(colour == algorithm_colour(name.lower()) for (name, _), colour in worn.items())


@pytest.mark.parametrize(
    ("page", "link"),
    [
        ("optimize", {"speed": "flat", "follow": "true", "log_evaluations": "true"}),
        ("optimize", {"surface": "true", "dimension": "1"}),
        ("optimize", {"dimension": "5", "across": "x5", "up": "x1"}),
        ("optimize", {"function": "fit", "show": "samples"}),
        ("optimize", {"function": "formula", "formula": "x +", "speed": "4"}),
        ("pareto", {"rivals": "nsga2", "directions": "true", "close_up": "true", "apart": "true"}),
        ("home", {"speed": "0.25", "follow": "true", "from": "elsewhere"}),
    ],
)
def test_a_links_controls_stay_in_it(open_app, page, link):
    app = open_app(page, **link)
    assert not app.warning
    assert app.run().query_params.items() >= link.items()


@pytest.mark.parametrize(
    ("page", "link", "said"),
    [
        ("optimize", {"speed": "9"}, "Unknown speed '9'"),
        ("optimize", {"dimension": "3", "across": "x4"}, "Unknown variable for across 'x4'"),
        ("optimize", {"dimension": "3", "across": "x3", "up": "x3"}, "must differ"),
        ("optimize", {"show": "samples"}, "'show' is not a setting"),
        ("pareto", {"apart": "true"}, "'apart' is not a setting"),
        ("home", {"follow": "2"}, "follow must be true or false"),
    ],
)
def test_a_control_that_cannot_be_set_is_named(open_app, page, link, said):
    [warning] = open_app(page, **link).warning
    assert said in warning.value.replace("\\", "")


@pytest.mark.parametrize(("compiling", "evaluations"), [(0, 10), (2, 30)])
def test_compiling_takes_none_of_the_opening_pictures_time(monkeypatch, compiling, evaluations):
    """With no time at all, it gets one batch, and another for each that had to compile."""
    monkeypatch.setattr("chaoslab.ui.player._SECONDS_FOR_THE_OPENING_PICTURE", 0)

    def steps(search):
        for batch in range(20):
            yield cl.Batch(search.uniform(10))
            if batch < compiling:
                numba.njit(lambda: 1)()

    cl.register_algorithm("compiling")(steps)
    try:
        # Once before, for whatever else has yet to be compiled.
        for _ in range(2):
            player = Player(settings(SPHERE, "compiling"), OptimizeShow)
    finally:
        del ALGORITHMS["compiling"]
    assert player.show.run.head == evaluations
