"""The browser runs the server's programs. Node stands in for it here."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import chaoslab as cl
from chaoslab.app_files import app_folder
from chaoslab.formulas.vocabulary import ARGUMENTS, FUNCTIONS, REDUCTIONS
from chaoslab.ui.maps.scene import Scene
from chaoslab.ui.maps.sketch import sketch_of, system_of

NODE = shutil.which("node", path=Path(sys.executable).parent) or shutil.which("node")
pytestmark = pytest.mark.skipif(NODE is None, reason="Node is not installed.")

SCRIPT = """
import { readFileSync } from "node:fs";
import { Orbit } from "./orbit.js";
import { diagram, heatMap, SHADES } from "./pictures.js";
const last = (passes) => [...passes].findLast(Boolean);
const cases = JSON.parse(readFileSync(0, "utf8"));
console.log(JSON.stringify(cases.map(([system, drawn]) => { const { setting } = drawn; %s })));
"""
TRACE = "return new Orbit(system, setting).trace(6).map((column) => [...column]);"


def in_node(body, scenes, *swept, **facts):
    cases = [(system_of(scene.map), sketch_of(scene, "", *swept, **facts)) for scene in scenes]
    done = subprocess.run(
        [NODE, "--input-type=module", "-e", SCRIPT % body],
        input=json.dumps(cases, allow_nan=False),
        cwd=app_folder() / "assets/js/sketch",
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_every_map_of_the_catalogue_has_the_same_orbit_in_the_browser():
    scenes = [Scene.of(cl.get_map(name)) for name in cl.list_maps()]
    for scene, columns in zip(scenes, in_node(TRACE, scenes), strict=True):
        expected = cl.maps.orbit(scene.map, scene.start, 6).T
        assert columns == pytest.approx(expected, rel=1e-7, abs=1e-9), scene.map.id


def test_so_has_every_function_that_can_be_typed():
    arguments = {1: "(x)", 2: "(x, 0.3)", 3: "(x < 0.4, x, 0.3)"}
    names = [name for name in FUNCTIONS if name not in REDUCTIONS]
    texts = [name + arguments[ARGUMENTS.get(FUNCTIONS[name], 1)] for name in names]
    texts += ["x mod 0.3", "round(x + 2)", "x / 3 + i", "(x >= 0.5) + (x == 0.5) + 2 (x != 1)"]
    scenes = [Scene(cl.formula_map(text), (0.5,)) for text in texts]
    for text, scene, (x,) in zip(texts, scenes, in_node(TRACE, scenes), strict=True):
        assert x[1] == pytest.approx(cl.maps.orbit(scene.map, 0.5, 2)[1, 0], rel=1e-14), text


def test_a_sketchs_exponent_is_near_the_known_one():
    known = {"logistic": np.log(2), "henon": 0.419, "lorenz": 0.906}
    scenes = [Scene.of(cl.get_map(name)) for name in known]
    found = in_node("return new Orbit(system, setting).skip(1000).exponent(40000);", scenes)
    assert found == pytest.approx(list(known.values()), rel=0.05)


def test_a_coarse_diagram_has_the_logistic_maps_branches():
    body = """const { pixels, width } = last(diagram(system, setting, [[2.5, 4], [0, 1]], drawn));
        return [[...pixels], width, SHADES];"""
    facts = {"row": 0, "maxima": False, "sweep": (2.5, 4)}
    ((pixels, width, shades),) = in_node(body, [Scene.of(cl.get_map("logistic"))], "r", **facts)
    image = np.reshape(pixels, (-1, width))

    def column(r):
        return image[:, int((r - 2.5) / 1.5 * width)]

    (row,) = np.flatnonzero(column(2.8) >= 0)
    assert (row + 0.5) / len(image) == pytest.approx(1 - 1 / 2.8, abs=0.01)
    assert [(column(r) >= 0).sum() for r in (3.2, 3.5)] == [2, 4]
    assert column(3.5).max() < shades < column(3.9).max()


def test_a_coarse_heat_map_finds_chaos_and_divergence_where_the_server_does():
    body = """const window = [[1, 1.5], [0, 0.4]];
        const { pixels, width } = last(heatMap(system, setting, window, drawn));
        return [[...pixels], width, SHADES];"""
    scene = Scene.of(cl.get_map("henon"))
    ((pixels, width, shades),) = in_node(body, [scene], "a", "b", key=(-0.5, 0.5))
    image, share = np.reshape(pixels, (-1, width)), (np.arange(width) + 0.5) / width
    values = {"b": 0.4 * share, "a": 1 + 0.5 * share}
    largest = cl.maps.lyapunov_sweep(scene.map, values, start=scene.start)[..., 0]
    expected = np.where(np.isnan(largest), 2, largest > 0.02)
    assert (image // shades == expected).mean() > 0.95


def test_a_flow_that_would_make_a_slider_stutter_does_not_follow_it():
    lorenz = cl.get_map("lorenz")
    assert system_of(lorenz)["settle"] == 3000
    assert system_of(lorenz)["quick"]
    assert not system_of(lorenz.with_timing(dt=0.0005))["quick"]
