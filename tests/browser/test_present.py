"""Presenting: the button, the link, the keys and an iframe."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.harness import FITS, Stage

SHARP = """() => {
  const canvas = document.querySelector('.cl-clouds canvas');
  return Math.abs(canvas.width - canvas.getBoundingClientRect().width) < 2;
}"""


def query(page):
    return parse_qs(urlsplit(page.url).query)


def wait_for_link(page, presents):
    page.wait_for_function("on => location.search.includes('present=true') === on", arg=presents)


@pytest.mark.parametrize(
    "link",
    [
        *(f"{name}?" for name in ("", "lessons", "maps", "functions", "pareto", "compare")),
        "papers?",
        "optimize?rivals=ceo,pso,de&",
    ],
)
def test_a_link_presents_any_page_and_it_fits_both_screens(visit, link):
    page = visit(f"{link}present=true")
    for width, height in ((1366, 768), (1920, 1080)):
        page.set_viewport_size({"width": width, "height": height})
        page.wait_for_function(FITS)
        expect(page.get_by_test_id("stSidebar")).to_be_hidden()


def test_a_run_is_presented_by_its_keys_and_loses_nothing(visit):
    page = visit("optimize?algorithm=de&de.population=20&function=sphere&seed=7&speed=slow")
    stage, sidebar, keys = Stage(page), page.get_by_test_id("stSidebar"), page.keyboard
    settings, evaluations = query(page), stage.score("Evaluations")
    tick = page.locator(".cl-stage .xtick text").first
    small = tick.bounding_box()["height"]
    stage.press("Run")
    stage.wait_for("running")  # Until then, the count on show is the opening run's.
    stage.wait_past(40)
    stage.press("Pause")
    stage.wait_for("paused")
    paused = stage.evaluations

    page.get_by_role("button", name="Present").click()
    wait_for_link(page, True)
    expect(sidebar).to_be_hidden()
    page.wait_for_function(FITS)
    assert query(page) == settings | {"present": ["true"]}
    assert stage.evaluations == paused
    for key, generations in (("ArrowRight", 1), ("ArrowLeft", 0), ("ArrowLeft", -1)):
        keys.press(key)
        expect(evaluations).to_have_attribute("title", str(paused + 20 * generations))
    keys.press("Space")
    stage.wait_past(paused)
    keys.press("Space")
    stage.wait_for("paused")
    paused = stage.evaluations

    keys.press("Escape")
    wait_for_link(page, False)
    expect(sidebar).to_be_visible()
    assert (query(page), stage.evaluations) == (settings, paused)

    page.set_viewport_size({"width": 1920, "height": 1080})
    page.get_by_role("button", name="Present").click()
    page.wait_for_function(FITS)
    page.wait_for_function(SHARP)
    assert tick.bounding_box()["height"] > 1.8 * small


def test_the_arrows_turn_slides_and_a_click_leads_on_to_a_presented_run(visit):
    page = visit("tune?present=true")
    shown, place = page.locator(".cl-figure:visible"), page.get_by_label("Slide", exact=True)
    for key, name, count in (
        ("ArrowRight", "fresh-seeds", "2 / 2"),
        ("PageUp", "tuning", "1 / 2"),
    ):
        expect(place).to_contain_text("/ 2")
        page.keyboard.press(key)
        expect(shown).to_have_attribute("data-name", name)
        expect(place).to_have_text(count)
        page.wait_for_function(FITS)
    shown.locator(".nsewdrag").last.click()
    Stage(page)
    page.wait_for_function(FITS)
    assert "/optimize" in page.url
    assert query(page)["present"] == ["true"]
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("stSidebar")).to_be_visible()


@pytest.fixture
def course_site(tmp_path):
    """Serves ``tmp_path`` from another origin than the app's."""
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as site:
        threading.Thread(target=site.serve_forever, daemon=True).start()
        yield f"http://localhost:{site.server_port}"
        site.shutdown()


@pytest.mark.parametrize("embed", ["", "&embed=true"])
def test_it_is_presented_in_another_sites_iframe(context, server, course_site, tmp_path, embed):
    link = f"{server.url}/optimize?function=ackley&present=true{embed}"
    (tmp_path / "index.html").write_text(f'<iframe src="{link}" width=960 height=540></iframe>')
    with context.new_page() as page:
        page.goto(course_site)
        frame = page.frames[1]
        stage = Stage(frame)
        frame.wait_for_function(FITS)
        frame.locator("h1").click()
        page.keyboard.press("Space")
        stage.wait_for("running")
        page.keyboard.press("Escape")
        expect(frame.get_by_test_id("stSidebar")).to_be_visible()
        frame.get_by_role("button", name="Present").click()
        frame.wait_for_function(FITS)
        wait_for_link(frame, True)
        assert query(frame)["function"] == ["ackley"]
        assert ("embed" in query(frame)) == bool(embed)
        assert page.url == f"{course_site}/"
