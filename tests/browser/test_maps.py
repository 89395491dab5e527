import re
from urllib.parse import parse_qs, urlparse

import pytest
from playwright.sync_api import expect

import chaoslab as cl
from tests.browser.harness import Stage, download
from tests.browser.maps_page import MapsPage

# Whether five frames on end pass without a sketch being drawn, within a hundred.
FALLS_STILL = """async () => {
  let still = 0;
  const watch = new MutationObserver(() => (still = 0));
  watch.observe(document.body, { subtree: true, attributeFilter: ["data-sketch"] });
  for (let frame = 0; frame < 100 && still++ < 5; frame++) await new Promise(requestAnimationFrame);
  watch.disconnect();
  return still > 5;
}"""
# The states that a stand-in's diagram shows, at this share of the way across it.
INKED_HEIGHTS = """(standIn, share) => {
  const [, , low, high] = standIn.dataset.shows.split(" ")[1].split(",").map(Number);
  const canvas = standIn.querySelector("canvas");
  const [x, height] = [52 + share * (canvas.width - 62), Math.floor(0.73 * (canvas.height - 64))];
  const { data } = canvas.getContext("2d").getImageData(x, 22, 1, height);
  const rows = [...Array(height).keys()].filter(row => data[4 * row + 3]);
  return rows.map(row => high - (high - low) * row / height);
}"""
HOLD_MESSAGES = """() => {
  const [{ send }, held] = [WebSocket.prototype, []];
  WebSocket.prototype.send = function (message) { held.push(() => send.call(this, message)) };
  window.release = () => { WebSocket.prototype.send = send; held.forEach(each => each()) };
}"""


def test_a_click_sets_the_parameter_and_zooms_go_down_to_a_millionth(visit):
    maps = MapsPage(visit("maps"))
    maps.click("bifurcation", (3.5, 0.2))
    expect(maps.verdict).to_contain_text("Period 4")
    expect(maps.chart("cobweb")).to_contain_text("a loop of 4 steps")
    exact = maps.page.get_by_role("spinbutton", name="r, exactly")
    assert float(exact.input_value()) == pytest.approx(3.5, abs=0.004)

    maps.drag("bifurcation", (3.8, 0.3), (3.9, 0.7))
    across, up = maps.window("bifurcation")
    assert [*across, *up] == pytest.approx([3.8, 3.9, 0.3, 0.7], abs=0.006)
    maps.click("bifurcation", (3.835, 0.6))
    expect(maps.verdict).to_contain_text("Period 3")

    maps.page.evaluate(HOLD_MESSAGES)
    maps.chart("bifurcation").get_by_role("button", name="Reset zoom").click()
    expect(maps.stand_in("diagram")).to_have_attribute("data-shows", re.compile(" 2.5,4,"))
    maps.page.evaluate("release()")
    expect(maps.stand_in("diagram")).to_have_count(0)
    maps.wait_for_width("bifurcation", 1.49, 1.51)
    # Boxes round the end of the period doublings, at r = 3.5699457 and x = 0.5.
    for _ in range(5):
        across, up = maps.window("bifurcation")
        half, tall = (across[1] - across[0]) / 44, (up[1] - up[0]) / 8
        maps.drag("bifurcation", (3.5699457 - half, 0.5 - tall), (3.5699457 + half, 0.5 + tall))
    across, _ = maps.window("bifurcation")
    assert across[0] < 3.5699457 < across[1] < across[0] + 1e-6
    expect(maps.chart("bifurcation")).to_contain_text("first at r = 3.569945")
    assert maps.setting("diagram").startswith("3.56994")


def test_the_charts_follow_a_drag_by_mouse_touch_and_keys_and_the_link_its_end(visit, browser):
    with browser.new_context(has_touch=True) as tablet:
        maps = MapsPage(visit("maps?map=formula(a x (1 - x); a=3.8)&range.a=2..4", within=tablet))
        page, charts = maps.page, ("cobweb", "series", "bifurcation")
        expect(maps.chart("bifurcation")).to_be_visible()

        def see_held(value):
            for name in charts:
                expect(maps.sketch(name)).to_have_attribute("data-sketch", re.compile(f"^{value},"))

        def see_let_go(value, verdict):
            expect(page).to_have_url(re.compile(f"a%3D{value}%29"))
            expect(maps.verdict).to_contain_text(verdict)
            for name in charts:
                expect(maps.sketch(name)).to_have_count(0)
            maps.settle()

        maps.grab("a", 2.5)
        see_held(2.5)
        assert maps.setting("map").endswith("a=3.8)")
        # The orbit rests at 1 - 1/a, and the marker stands at a.
        assert maps.is_inked("series", (40, 0.6))
        assert not maps.is_inked("series", (40, 0.75))
        assert maps.is_inked("cobweb", (0.5, 2.5 / 4))
        assert not maps.is_inked("cobweb", (0.5, 0.95))
        assert maps.is_inked("bifurcation", (2.5, 0.8))
        assert page.evaluate(FALLS_STILL)
        page.mouse.up()
        see_let_go(2.5, "Fixed point")

        finger = tablet.new_cdp_session(page)

        def touch(kind, *places):
            points = [{"x": x, "y": y} for x, y in places]
            finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

        touch("touchStart", maps.slider_pixel("a"))
        touch("touchMove", maps.slider_pixel("a", 3.2))
        see_held(3.2)
        touch("touchEnd")
        see_let_go(3.2, "Period 2")

        # A key is let go at once, so note each sketch as it passes.
        maps.chart("cobweb").evaluate(
            """chart => new MutationObserver(() => (window.seen ??= []).push(chart.dataset.sketch))
            .observe(chart, { attributeFilter: ["data-sketch"] })"""
        )
        maps.slider("a").press("ArrowRight")
        see_let_go(3.21, "Period 2")
        assert page.evaluate("seen")[0].startswith("3.21,")

        page.get_by_role("slider", name="a along the diagram").hover()
        page.mouse.down()
        see_held(3)
        page.mouse.move(1300, 200)
        see_held(4)
        assert maps.setting("map").endswith("a=3.21)")
        page.mouse.up()
        see_let_go(4, "Chaotic")


def test_a_typed_map_gets_every_view_and_goes_to_the_optimizer(visit):
    maps = MapsPage(visit("maps?map=formula(a x (1 - x); a=3.2)&range.a=1..3.3", dark=True))
    page = maps.page
    expect(maps.verdict).to_contain_text("Period 2")

    def enter(label, text):
        page.get_by_role("textbox", name=label).fill(text)
        page.keyboard.press("Enter")

    page.get_by_role("textbox", name="Next x").fill("a sin(pi x) / 4")
    page.wait_for_selector(
        ".st-key-maps-draft [data-compiled='a sin(pi x) / 4,']", state="attached"
    )
    page.evaluate(HOLD_MESSAGES)
    page.keyboard.press("Enter")
    expect(maps.stand_in("diagram")).to_be_visible()
    page.evaluate("release()")
    expect(page).to_have_url(re.compile("sin"))
    expect(maps.stand_in("diagram")).to_have_count(0)

    enter("Next x", "1 - a x^2 +")
    expect(page.get_by_test_id("stAlert").first).to_contain_text("still shows the map as it was")
    enter("Next y", "b x")
    enter("Next x", "1 - a x^2 + y")
    expect(maps.chart("heat_map")).to_be_visible()
    maps.settle()
    page.evaluate(HOLD_MESSAGES)
    maps.click("heat_map", (1.4, 0.2))
    expect(maps.sketch("heat_map")).to_have_attribute("data-sketch", re.compile(r"^1\.[34]"))
    page.evaluate("release()")
    expect(maps.verdict).to_contain_text("Chaotic")
    expect(maps.sketch("heat_map")).to_have_count(0)
    maps.settle()
    chosen = cl.maps.read_map(maps.setting("map"))
    assert chosen.values == pytest.approx({"a": 1.4, "b": 0.2}, abs=0.02)

    page.get_by_role("button", name="Optimize with this map").click()
    stage = Stage(page)
    stage.run_to_end()
    (chaos,) = parse_qs(urlparse(page.url).query)["chaos"]
    carried = cl.maps.read_map(chaos)
    assert (carried.formulas, carried.values) == (("1 - a x^2 + y", "b x"), chosen.values)
    result = cl.minimize(cl.get_problem("rastrigin", 2, 1), budget=5000, seed=1, chaos=carried)
    assert stage.number("Best value") == result.fun


def test_another_map_or_axis_is_sketched_before_the_server_answers(visit):
    maps = MapsPage(visit("maps?map=henon"))
    page, diagram = maps.page, maps.stand_in("diagram")
    page.wait_for_selector(".st-key-maps-tiles .cl-unseen", state="attached")
    for change in (
        lambda: maps.along_the_diagram("b").click(),
        lambda: maps.variable("y").click(),
        lambda: maps.axes().get_by_text("Local maxima only").click(),
        lambda: maps.axes().get_by_role("spinbutton", name="b to").fill("0.35"),
    ):
        page.evaluate(HOLD_MESSAGES)
        change()
        expect(diagram).to_be_visible()
        expect(maps.sketch("series")).to_have_count(0)
        page.evaluate("release(), document.activeElement.blur()")
        expect(diagram).to_have_count(0)
        maps.settle()
    assert maps.window("bifurcation")[0][1] == pytest.approx(0.35)

    page.evaluate(HOLD_MESSAGES)
    page.get_by_role("spinbutton", name="b, exactly").fill("-0.1")
    page.keyboard.press("Enter")
    expect(diagram).to_have_attribute("data-shows", re.compile(r" -0\.1,0\.35,"))
    page.evaluate("release()")
    maps.wait_for_width("bifurcation", 0.44, 0.46)
    expect(diagram).to_have_count(0)
    assert maps.window("bifurcation")[0] == pytest.approx([-0.1, 0.35])

    tile = maps.in_gallery("Logistic")
    page.evaluate(HOLD_MESSAGES)
    tile.click()
    page.mouse.down()  # The second half of a double click.
    page.mouse.up()
    expect(diagram).to_have_attribute("data-shows", re.compile(" 2.5,4,"))
    expect(maps.chart("heat_map")).to_be_hidden()
    expect(maps.chart("series")).to_have_attribute("data-hides", "fading")
    expect(page.locator("h1")).to_contain_text("Hénon")
    expect(page.get_by_test_id("stPopoverBody")).to_have_css("opacity", "0")
    # A fifth of the way, at r = 2.8, the orbit rests at 1 - 1/r.
    rests = diagram.evaluate(INKED_HEIGHTS, 0.2)
    assert rests == pytest.approx([1 - 1 / 2.8] * max(len(rests), 1), abs=0.025)
    page.evaluate("release()")
    expect(page.locator("h1")).to_contain_text("Logistic")
    expect(page.locator("[data-hides], [data-shows]")).to_have_count(0)
    assert maps.window("bifurcation")[0] == pytest.approx([2.5, 4])
    maps.in_gallery("Sine")
    expect(page.get_by_test_id("stPopoverBody")).to_have_css("opacity", "1")


def test_lorenz_is_picked_from_the_gallery_and_turns_when_dragged(visit):
    maps = MapsPage(visit("maps?map=gauss"))
    page = maps.page
    fetched = (
        "performance.getEntriesByType('resource').filter(e => /thumbnails/.test(e.name)).length"
    )
    assert page.evaluate(fetched) <= 1
    page.get_by_test_id("stPopoverButton").click()
    tiles = page.get_by_test_id("stPopoverBody")
    expect(tiles.locator("img")).to_have_count(len(cl.list_maps()))
    expect(tiles.locator("img").last).to_have_js_property("naturalWidth", 120)
    page.wait_for_selector(".st-key-maps-tiles .cl-unseen", state="attached")
    page.evaluate(HOLD_MESSAGES)
    tiles.get_by_text("Lorenz flow").click()
    # Gauss's map has no diagram for this one to take the place of.
    expect(maps.stand_in("diagram")).to_have_attribute("data-shows", re.compile(" 20,200,"))
    page.evaluate("release()")
    canvas = maps.chart("space").locator("canvas[data-turn]")
    expect(canvas).to_be_visible()
    expect(tiles).to_be_hidden()
    # Nor may the old map's start, whose hidden slider lingers, be taken for a move.
    expect(maps.chart("bifurcation")).to_be_visible()
    expect(page.locator("[data-hides], [data-shows]")).to_have_count(0)

    before, turn = canvas.evaluate("c => c.toDataURL()"), float(canvas.get_attribute("data-turn"))
    box = canvas.bounding_box()
    page.mouse.move(box["x"] + 300, box["y"] + 200)
    page.mouse.down()
    page.mouse.move(box["x"] + 200, box["y"] + 200, steps=2)
    page.mouse.up()
    expect(canvas).to_have_attribute("data-turn", f"{turn + 0.8:.3f}")
    assert canvas.evaluate("c => c.toDataURL()") != before

    page.get_by_role("spinbutton", name="Rho, exactly").fill("160")
    page.keyboard.press("Enter")
    expect(maps.verdict).to_contain_text("z peaks twice")
    expect(canvas).to_have_attribute("data-turn", f"{turn + 0.8:.3f}")
    saved = download(page, maps.chart("space").get_by_role("button", name="SVG"))
    assert "<image" in saved.read_text("utf-8")

    # The server never hears of this, and is spared the heat map.
    page.evaluate(HOLD_MESSAGES)
    page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, 400)")
    maps.planes_switch().click()
    expect(maps.stand_in("heat_map")).to_have_attribute("data-shows", re.compile(" 20,200,2,30 "))
    maps.planes_switch().click()
    expect(maps.stand_in("heat_map")).to_have_count(0)


def test_back_takes_one_press(visit, server):
    page = visit("_stcore/health")
    page.goto(f"{server.url}/maps?map=henon(a=1.4)")
    maps = MapsPage(page)
    page.get_by_role("spinbutton", name="a, exactly").fill("1.3")
    page.keyboard.press("Enter")
    expect(maps.verdict).to_contain_text("Period 7")
    maps.settle()
    left = page.url

    page.get_by_role("button", name="Optimize with this map").click()
    Stage(page)
    assert maps.setting("chaos").startswith("henon(a=1.3")
    page.go_back()
    expect(maps.verdict).to_contain_text("Period 7")
    assert page.url == left

    page.get_by_role("link", name="Functions").click()
    page.get_by_role("button", name="Optimize this function").click()
    Stage(page)
    for address in ("/functions", "/maps", "/_stcore/health"):
        maps.settle()
        page.evaluate("history.back()")
        page.wait_for_url(f"**{address}*")
