"""The picture of a map's numbers holds those that the run drew."""

import numpy as np
import pytest

from chaoslab.engine.algorithm_spec import AlgorithmSpec
from chaoslab.engine.run import Run
from chaoslab.maps import get_chaos
from chaoslab.plots.drawn_numbers import BINS, DrawnNumbers
from chaoslab.problems.specs import NamedSpec
from chaoslab.shows.drawn import drawn_numbers, drawn_table, report_drawn
from chaoslab.shows.optimize import OptimizeShow


def finished(*specs, budget=1500):
    show = OptimizeShow(tuple(Run(NamedSpec.of("sphere", 3, 1), s, budget, 1) for s in specs))
    show.run.advance(budget, 60)
    return show


def logistic(algorithm, inject=None):
    return AlgorithmSpec.of(algorithm, chaos="logistic", inject=inject)


@pytest.mark.parametrize(
    "spec",
    [
        *(logistic("pso", place) for place in ("start", "draws", "parameter", "local")),
        logistic("pso", "start+draws"),
        logistic("tornado"),
    ],
)
def test_the_logistic_maps_pairs_lie_on_its_parabola(spec):
    numbers = drawn_numbers(finished(spec).run.lanes[0].driver)
    # An injected orbit comes in stretches of 4,096 numbers.
    x, y = numbers.pairs[:3900].T
    np.testing.assert_allclose(y, 4 * x * (1 - x), atol=1e-4)
    assert numbers.population == ("start" in (spec.inject or ""))
    assert numbers.caption("It").endswith("trace a curve.")


def test_the_pairs_of_a_start_are_the_first_populations_coordinates():
    show = finished(logistic("de", "start"))
    low, high = show.problem.bounds.T
    first = show.run.lanes[0].recording.frames()[0].points
    table = drawn_table(show.race, show.run)
    np.testing.assert_allclose(low + table.value.to_numpy().reshape(-1, 3) * (high - low), first)
    [start, *_] = show.report({})["lanes"][0]["phases"]
    assert "as the map lays it out" in start["meaning"]


def test_a_key_leaves_out_the_phases_that_cannot_occur():
    [lane] = finished(AlgorithmSpec.of("cyclone", options={"comb": False})).report({})["lanes"]
    assert [phase["name"] for phase in lane["phases"]] == ["global", "local"]


def test_the_density_is_the_arcsine_law():
    numbers = drawn_numbers(finished(logistic("pso"), budget=4000).run.lanes[0].driver)
    expected = np.diff(2 / np.pi * np.arcsin(np.linspace(0, 1, BINS + 1) ** 0.5)) * BINS
    np.testing.assert_allclose(numbers.density, expected, rtol=0.12)
    assert "41% of 20,000 numbers lie within 0.1 of an end" in numbers.caption("It")


def test_a_shuffle_has_no_curve_and_a_crowd_is_found_where_it_is():
    shuffled = finished(AlgorithmSpec.of("pso", chaos="shuffled:logistic"))
    assert "reach 100 of" in report_drawn(shuffled.race, shuffled.run)["caption"]
    low = np.random.default_rng(0).random(2000) / 5
    caption = DrawnNumbers(low, low.reshape(-1, 2)).caption("It")
    assert "100% of 2,000 numbers lie below 0.2" in caption
    assert "reach 4 of" in caption


def test_it_shows_only_lanes_with_a_source_and_only_once_one_is_chosen():
    own, race = (
        finished(AlgorithmSpec.of("tornado")),
        finished(AlgorithmSpec.of("de"), logistic("de")),
    )
    assert report_drawn(own.race, own.run) is None
    assert [lane["lane"] for lane in report_drawn(race.race, race.run)["lanes"]] == [1]


def test_a_source_remembers_only_what_it_has_handed_out():
    source = get_chaos("logistic").open(2, np.random.default_rng(0))
    taken = np.vstack([source.draw(), source.take(2500)])
    np.testing.assert_array_equal(source.drawn, taken)
    source.take(20_000)
    assert source.drawn.shape == (10_000, 2)
