"""The Maps page without a browser: what it would draw and say."""

import ast
import json
import re

import numpy as np
import pytest
import streamlit as st
from streamlit.testing.v1 import AppTest

import chaoslab as cl
from chaoslab.maps import bifurcations
from chaoslab.ui import navigation
from chaoslab.ui.maps import one_map, several_maps, sketch, turnable, typed, work

ORBIT = {"series", "distance", "basins"}
STATISTICS = {"return_map", "density", "autocorrelation"}
LABELS = {
    "circle": "Quasi-periodic",
    "chebyshev": "Irregular",
    "edm": "Hyperchaotic",
    "henon3": "Hyperchaotic",
    "multifold": "Transient chaos",
}


@pytest.fixture
def open_page(monkeypatch):
    charts = {}

    def record(chart, key, **_):
        json.loads(chart.figure.to_json())
        assert "nan" not in chart.caption.split()
        charts[key] = chart

    for module in (one_map, several_maps, turnable):
        monkeypatch.setattr(module, "show_chart", record)
    monkeypatch.setattr(navigation, "_announced", True)
    monkeypatch.setattr(work, "HEAT_PIXELS", 16)
    monkeypatch.setattr(work, "BASIN_PIXELS", {1: 32, 2: 16})
    monkeypatch.setattr(work, "FLOW_SIZES", work.FLOW_SIZES._replace(heat_pixels=2, basin_pixels=2))
    monkeypatch.setattr(bifurcations, "_FLOW_WORK", 1e7)
    monkeypatch.setattr(work, "DIAGRAM_SIZE", {"width": 64, "height": 40})
    app = AppTest.from_file(navigation.page_file("maps"), default_timeout=120)

    def run(**link):
        charts.clear()
        app.query_params = link
        app.run()
        assert not app.exception
        return app, charts

    yield run
    work._results.cache_clear()


def verdict(app):
    return next(each.value for each in app.markdown if "-badge[" in each.value)


@pytest.mark.parametrize("name", cl.list_maps())
def test_every_map_shows_what_it_has_and_says_why_not_the_rest(open_page, name):
    m = cl.get_map(name)
    app, charts = open_page(map=name, planes="true")
    expected = ORBIT | STATISTICS | {("cobweb", "attractor", "space")[m.dimension - 1]}
    expected |= set(["bifurcation", "heat_map"][: len(m.values)])
    assert set(charts) == expected
    assert f"**{LABELS.get(name, 'Chaotic')}**" in verdict(app)
    reasons = " ".join(each.value for each in app.info)
    assert ("no parameter" in reasons) == (not m.values)
    assert ("no Lyapunov exponent" in reasons) == (name == "chebyshev")


@pytest.mark.parametrize(
    ("link", "places"),
    [
        ({"map": "gauss"}, {}),
        ({"map": "logistic"}, {"diagram": "tall"}),
        ({"map": "henon"}, {"diagram": "tall", "heat_map": "plane"}),
        ({"map": "henon", "planes": "false"}, {"diagram": "tall"}),
        ({"map": "lorenz"}, {"diagram": "upper"}),
        ({"map": "lorenz", "planes": "true"}, {"diagram": "upper", "heat_map": "plane"}),
    ],
)
def test_the_browser_is_told_of_just_the_pictures_that_then_come(
    open_page, monkeypatch, link, places
):
    """A stand-in for any other would stay for ever."""
    sent, came = {}, {}

    def record(chart, key, height, sketch=None, **_):
        if key in ("bifurcation", "heat_map"):
            came[sketch["kind"]] = sketch["subject"], height

    monkeypatch.setattr(one_map, "show_chart", record)
    monkeypatch.setattr(sketch, "mount", lambda view, data, key: sent.update({key: data}))
    open_page(**link)
    told = sent["maps-setting"]["pictures"]
    assert {kind: each["place"] for kind, each in told.items()} == places
    assert came == {
        kind: (each["subject"], sent[f"maps-stand-in-{each['place']}"]["height"])
        for kind, each in told.items()
    }


@pytest.mark.parametrize(
    ("link", "label"),
    [
        ({"map": "logistic(r=2)"}, "Fixed point"),
        ({"map": "logistic(r=3.835)"}, "Period 3"),
        ({"map": "logistic(r=4.5)"}, "Diverged"),
        ({"map": "tent(p=0.5)"}, "Collapsed by rounding"),
        ({"map": "henon", "start": "2,2"}, "Diverged"),
        ({"map": "formula(r x (1 - x); r=3.2)"}, "Period 2"),
        ({"map": "formula(1 - a x^2 + y; 0.3 x; a=1.4)"}, "Chaotic"),
        ({"map": "formula(x + 1)"}, "Diverged"),
        ({"map": "formula(x + 0.2 - 0.08 sin(2 pi x))"}, "Drifting"),
        ({"map": "formula(ln(x - 2))"}, "Diverged"),
        ({"map": "formula(x^2; y; ln(z - 2))"}, "Diverged"),
        ({"map": "formula(x/2; y/2; z/2)"}, "Fixed point"),
        ({"map": "flow(x^2; y; z)"}, "Diverged"),
        ({"map": "flow(x^2; y)"}, "Diverged"),
        ({"map": "flow(-x; -y; -z)", "start": "0,0,0"}, "Fixed point"),
        ({"map": "flow(y; (1 - x^2) y - x)", "planes": "true"}, "Limit cycle"),
    ],
)
def test_the_verdict(open_page, link, label):
    assert f"**{label}**" in verdict(open_page(**link)[0])


@pytest.mark.parametrize(
    ("link", "complaint"),
    [
        ({"map": "henom"}, "Did you mean henon"),
        ({"map": "formula(x +)"}, "formula"),
        ({"start": "1,2"}, "start needs"),
        ({"peaks": "x"}, "for flows"),
        ({"map": "lorenz(dt=0.0001)"}, "longer time step"),
        ({"diagram": "4..3,0..1"}, "low"),
        ({"sweep": "q", "view": "all", "colour": "red"}, "not a setting"),
    ],
)
def test_a_garbled_link_is_explained_and_the_page_still_shows(open_page, link, complaint):
    app, charts = open_page(**link)
    assert complaint in app.warning[0].value
    assert "bifurcation" in charts


def test_the_python_lines_give_the_numbers_on_show(open_page):
    app, charts = open_page(map="henon(a=1.3)", diagram="1.1..1.3,-1..1", start="0.1,0.2")
    names = {}
    exec(app.code[-1].value, names)
    shown = charts["bifurcation"].table()
    assert shown["times visited"].sum() == names["diagram"].counts.sum()
    assert np.unique(shown["exponent 1"]).tolist() == sorted(names["diagram"].exponents[:, 0])
    assert charts["density"].table()["density"].tolist() == names["density"].heights.tolist()
    heat = charts["heat_map"].table()["exponent 1"]
    np.testing.assert_array_equal(heat, names["heat_map"][..., 0].ravel())
    assert charts["attractor"].csv().splitlines()[0] == "x,y,times visited"
    assert len(charts["attractor"].table()["x"]) == cl.verdict(names["m"], (0.1, 0.2)).period == 7


def test_a_flow_shows_its_maxima_and_its_lines_repeat_it(open_page):
    app, charts = open_page(map="lorenz(dt=0.008)", planes="true")
    names = {}
    exec(app.code[-1].value, names)
    assert charts["bifurcation"].table()["times visited"].sum() == names["diagram"].counts.sum()
    assert (charts["heat_map"].table()["exponent 1"] == names["heat_map"][..., 0].ravel()).all()
    assert (
        charts["basins"].table()["exponent 3"] == names["basins"].exponents[..., 2].ravel()
    ).all()
    assert (charts["autocorrelation"].table()["correlation"] == names["correlations"]).all()
    drawn = charts["space"].table()
    assert (drawn["z"] == names["states"][np.rint(drawn["time"] / 0.008).astype(int), 2]).all()
    # Lorenz's own finding: the maxima of z lie on a tent, whose peak is at 38.5.
    now, after = charts["return_map"].table().values()
    assert now[after.argmax()] == pytest.approx(38.5, abs=0.15)

    app.toggle(key="maps:planes").set_value(False).run()
    assert "lyapunov_sweep" not in app.code[-1].value
    assert "planes" not in app.query_params


def test_the_gallery_leads_to_a_typed_flow_and_back(open_page):
    app, _ = open_page(map="tent(p=0.6)")
    app.pills[0].set_value("flow").run()
    assert "Chaotic" in verdict(app)
    app.text_input(key="maps:typed.z").set_value("-k z").run()
    carried = cl.get_chaos(app.query_params["map"]).map
    assert (carried.formulas[2], carried.values["k"], carried.dt) == ("-k z", 1, 0.05)
    app.pills[1].set_value("tent").run()
    assert app.query_params["map"] == "tent(p=0.6)"


@pytest.mark.parametrize("id", ["formula", "flow"])
def test_the_typed_examples_are_worth_looking_at(id):
    for name in typed.EXAMPLES[id]:
        scene = typed.example(id, name)
        label = cl.verdict(scene.map, scene.start, look_ahead=False).label
        assert label.endswith("limit cycle" if name == "Van der Pol" else "chaotic"), name


def test_an_example_gets_new_widgets_and_a_heat_map(open_page):
    app, charts = open_page(map="formula(a x (1 - x); a=3.2)")
    before = {each.key for each in (*app.slider, *app.number_input, *app.text_input)}
    next(each for each in app.button if each.label == "Duffing").click().run()
    assert before.isdisjoint(each.key for each in (*app.slider, *app.number_input, *app.text_input))
    assert "heat_map" in charts
    app.slider[0].set_value(2.5).run()
    assert cl.maps.read_map(app.query_params["map"]).values == {"a": 2.5, "b": 0.2}


def test_a_change_that_is_taken_back_at_once_leaves_the_right_address(open_page, monkeypatch):
    app, _ = open_page(map="logistic(r=3.5)")
    first, written = dict(app.query_params), []
    app.slider[0].set_value(3.2).run()
    monkeypatch.setattr(type(st.query_params), "from_dict", lambda _, url: written.append(url))
    # The browser has yet to get the address with r = 3.2.
    app.query_params = first
    app.slider[0].set_value(3.5).run()
    assert written == [{"map": "logistic(r=3.5)"}]


def test_side_by_side_ends_with_the_control(open_page):
    _, charts = open_page(view="several", map="logistic", beside="chebyshev,henon")
    assert [chart.title for chart in charts.values()][2:4] == ["Hénon map", "Uniform (control)"]
    assert "exponents" in charts


@pytest.mark.parametrize("view", ["one", "several"])
def test_the_python_lines_use_public_names_only(open_page, view):
    script = open_page(view=view, map="henon")[0].code[-1].value
    assert set(re.findall(r".*import.*", script)) == {"import numpy as np", "import chaoslab as cl"}
    assert set(re.findall(r"cl\.(\w+)", script)) <= set(cl.__all__)


def test_the_python_lines_give_the_coverage_on_show(open_page, capsys):
    app, charts = open_page(view="several", map="logistic(r=5)", beside="lozi")
    exec(app.code[-1].value, {})
    lozi = capsys.readouterr().out.splitlines()[0]
    for share in ast.literal_eval(lozi[lozi.index("{") :]).values():
        assert f"{share:.0%}" in charts["source_2"].caption
