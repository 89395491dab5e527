"""The Maps page in a real browser: from a move of the mouse to its picture.

python -m benchmarks.maps_page [WORD of the cases' titles]...

A first picture is the browser's sketch, and the sharp one the server's last figure. Times include
painting, which a headless browser does without a graphics card.
"""

import statistics
import sys
from collections.abc import Callable, Sequence
from functools import partial

from playwright.sync_api import Locator

from tests.browser.harness import launch_browser, open_tab, serve
from tests.browser.maps_page import MapsPage

REPEATS, MOVES = 5, 30
FEIGENBAUM = 3.5699456
# Scrolled by so many pixels, the diagram and the heat map are both in sight.
HALF_WAY = 400

# Notes each painted frame in which one of these charts has changed, from the next such event.
WATCH = """([names, type]) => {
  const look = name => {
    const kind = name === "bifurcation" ? "diagram" : name;
    const standIn = document.querySelector(`.cl-stand-in[data-shows^=${kind}]`);
    if (standIn) return { sketched: true, content: standIn.dataset.shows };
    const chart = document.querySelector(`.cl-figure[data-name=${name}][data-drawings]`);
    // A figure that only fades is no new picture.
    if (!chart || chart.dataset.hides === "fading") return {};
    const [{ layout, data }, { sketch, hides }] = [chart.querySelector(".cl-plot"), chart.dataset];
    const content = JSON.stringify([layout.images, layout.shapes, data, sketch, hides]);
    return { sketched: sketch, content };
  };
  const before = names.map(name => look(name).content);
  let began;
  addEventListener(type, event => (began = event.timeStamp), { capture: true, once: true });
  window.watch?.disconnect();
  window.pictures = [];
  let last = `${before}`;
  window.watch = new MutationObserver(() => {
    const looks = names.map(look);
    const now = looks.map(each => each.content);
    if (`${now}` === last || now.some((each, i) => !each || each === before[i])) return;
    last = `${now}`;
    const painted = () => pictures.push((performance.now() - began) / 1000);
    // A sketch is drawn within a frame, and a figure before one.
    if (looks[0].sketched) setTimeout(painted);
    else requestAnimationFrame(() => setTimeout(painted));
  });
  const attributeFilter = ["data-drawings", "data-sketch", "data-shows"];
  watch.observe(document.body, { subtree: true, attributeFilter });
}"""

Waits = tuple[list[float], list[float]]


def pictures(maps: MapsPage, charts: Sequence[str], event: str, act: Callable[[], object]) -> float:
    """The seconds from the ``event`` of ``act`` until all the charts have changed."""
    maps.page.evaluate(WATCH, [charts, event])
    act()
    return float(maps.page.wait_for_function("pictures[0]", polling=50).json_value())


def sharp(maps: MapsPage) -> float:
    maps.page.wait_for_timeout(2500)
    maps.settle()
    maps.page.wait_for_timeout(1000)
    return float(maps.page.evaluate("pictures.at(-1)"))


def drag(label: str, charts: Sequence[str], maps: MapsPage) -> Waits:
    """Along nearly the whole slider. The sharp pictures are timed from letting go."""
    low, high = (float(maps.slider(label).get_attribute(end) or "") for end in ("min", "max"))
    mouse, first, last = maps.page.mouse, [], []
    for turn in range(REPEATS):
        maps.grab(label, low)
        maps.page.wait_for_timeout(300)
        for step in range(1, MOVES // REPEATS + 1):
            value = low + (high - low) * (step * REPEATS - turn) / (MOVES + 1)
            move = partial(mouse.move, *maps.slider_pixel(label, value))
            first.append(pictures(maps, charts, "pointermove", move))
        pictures(maps, charts, "pointerup", mouse.up)
        last.append(sharp(maps))
    return first, last


def scroll(maps: MapsPage, pixels: int) -> None:
    maps.page.get_by_test_id("stMain").evaluate("(main, y) => main.scrollTo(0, y)", pixels)


def zoom_in(chart: str, maps: MapsPage) -> Callable[[], None]:
    """Into the middle half, so that every window is new."""
    (left, right), (low, high) = maps.window(chart)
    across, up = (right - left) / 4, (high - low) / 4
    return partial(maps.drag, chart, (left + across, low + up), (right - across, high - up))


def zoom(chart: str, maps: MapsPage) -> Waits:
    first, last = [], []
    for _ in range(REPEATS):
        first.append(pictures(maps, [chart], "pointerup", zoom_in(chart, maps)))
        last.append(sharp(maps))
    return first, last


def choose(
    find: Callable[[MapsPage, str], Locator], labels: Sequence[str], chart: str, maps: MapsPage
) -> Waits:
    first, last = [], []
    for label in labels:
        maps.chart(chart).scroll_into_view_if_needed()
        click = find(maps, label).click
        maps.page.wait_for_timeout(1500)
        first.append(pictures(maps, [chart], "pointerup", click))
        last.append(sharp(maps))
    return first, last


def arrive(start: str, titles: Sequence[str], chart: str, maps: MapsPage) -> Waits:
    """Each time from the map ``start``, which has no such chart in that place."""
    first, last = [], []
    for title in titles:
        scroll(maps, HALF_WAY if chart == "heat_map" else 0)
        click = maps.in_gallery(title).click
        maps.page.wait_for_timeout(1500)
        first.append(pictures(maps, [chart], "pointerup", click))
        last.append(sharp(maps))
        maps.in_gallery(start).click()
        sharp(maps)
    return first, last


def switch_on(maps: MapsPage) -> Waits:
    first, last = [], []
    for title in _FLOWS:
        maps.in_gallery(title).click()
        maps.page.wait_for_timeout(2500)
        maps.settle()
        scroll(maps, HALF_WAY)
        maps.page.wait_for_timeout(1500)
        first.append(pictures(maps, ["heat_map"], "pointerup", maps.planes_switch().click))
        last.append(sharp(maps))
    return first, last


def click_the_heat_map(maps: MapsPage) -> Waits:
    first, last = [], []
    for turn in range(REPEATS):
        scroll(maps, HALF_WAY)
        maps.page.wait_for_timeout(1500)
        click = partial(maps.page.mouse.click, *maps.pixel("heat_map", (1.2, 0.2 + 0.02 * turn)))
        first.append(pictures(maps, ["bifurcation"], "pointerup", click))
        last.append(sharp(maps))
    return first, last


def reset_zoom(chart: str, maps: MapsPage) -> Waits:
    first, last = [], []
    for _ in range(REPEATS):
        zoom_in(chart, maps)()
        maps.page.wait_for_timeout(1500)
        click = maps.chart(chart).get_by_role("button", name="Reset zoom").click
        first.append(pictures(maps, [chart], "pointerup", click))
        last.append(sharp(maps))
    return first, last


def type_numbers(label: str, stem: str, maps: MapsPage) -> Waits:
    first, last = [], []
    maps.axes()
    box = maps.page.get_by_role("spinbutton", name=label)

    def enter(text: str) -> None:
        box.fill(text)
        box.press("Enter")

    for turn in range(REPEATS):
        maps.page.wait_for_timeout(1500)
        first.append(pictures(maps, ["bifurcation"], "input", partial(enter, f"{stem}{turn}")))
        last.append(sharp(maps))
    return first, last


def retype(pasted: bool, maps: MapsPage) -> Waits:
    """At five keys a second, Enter among them, or else pasted and entered with no pause."""
    first, last = [], []
    box = maps.page.get_by_role("textbox", name="Next x")
    for turn in range(REPEATS):
        formula = f"a x (1 - x^1.{turn + 1}{'5' * pasted})"
        box.clear()
        if pasted:
            box.fill(formula)
        else:
            box.press_sequentially(formula, delay=200)
        first.append(pictures(maps, ["bifurcation"], "keydown", partial(box.press, "Enter")))
        last.append(sharp(maps))
    return first, last


_DEEP = f"diagram={FEIGENBAUM - 16e-6}..{FEIGENBAUM + 16e-6},0.49..0.51"
_HENON, _FOUR = "map=henon", "map=tinkerbell"
_TYPED = "map=formula(a x (1 - x); a=3.2)&range.a=1..3.5"
_FLOWS = ["Lorenz flow", "Rössler flow", "Chua's circuit"]
_PICK, _TURN = partial(choose, MapsPage.in_gallery), partial(choose, MapsPage.along_the_diagram)
CASES: list[tuple[str, str, Callable[[MapsPage], Waits]]] = [
    (
        "Logistic: dragging r, for the cobweb, the series and the marker",
        "",
        partial(drag, "r", ["cobweb", "series", "bifurcation"]),
    ),
    (
        "Hénon: dragging a, for the attractor, the series and the marker",
        _HENON,
        partial(drag, "a", ["attractor", "series", "bifurcation"]),
    ),
    ("Hénon: dragging b, for a new diagram", _HENON, partial(drag, "b", ["bifurcation"])),
    (
        "Lorenz: dragging rho, for the attractor, the series and the marker",
        "map=lorenz",
        partial(drag, "Rho", ["space", "series", "bifurcation"]),
    ),
    (
        "Lorenz: dragging sigma, for a new diagram",
        "map=lorenz",
        partial(drag, "Sigma", ["bifurcation"]),
    ),
    ("Logistic: zoom down to 1e-6", _DEEP, partial(zoom, "bifurcation")),
    ("Hénon: zoom in the diagram", _HENON, partial(zoom, "bifurcation")),
    ("Hénon: zoom in the 300 x 300 heat map", _HENON, partial(zoom, "heat_map")),
    (
        "Another map's diagram",
        "",
        partial(_PICK, ["Sine", "Cubic", "Lozi", "Ricker", "Ikeda"], "bifurcation"),
    ),
    (
        "Another map's heat map",
        _HENON,
        partial(_PICK, ["Lozi", "Tinkerbell", "Burgers", "Circle", "Zaslavskii"], "heat_map"),
    ),
    ("A flow's diagram", "map=henon3", partial(_PICK, _FLOWS, "bifurcation")),
    ("Hénon: another variable", _HENON, partial(choose, MapsPage.variable, "yxyxy", "bifurcation")),
    ("A typed formula", _TYPED, partial(retype, False)),
    ("A pasted formula, entered at once", _TYPED, partial(retype, True)),
    ("Logistic: another range", "", partial(type_numbers, "r from", "3.")),
    ("Hénon: b typed, for a new diagram", _HENON, partial(type_numbers, "b, exactly", "0.2")),
    ("Hénon: a click on the heat map, for a new diagram", _HENON, click_the_heat_map),
    ("Hénon: zoom reset in the heat map", _HENON, partial(reset_zoom, "heat_map")),
    (
        "A diagram where there was none",
        "map=gauss",
        partial(arrive, "Gauss", ["Sine", "Cubic", "Lozi", "Ricker", "Ikeda"], "bifurcation"),
    ),
    (
        "A heat map where there was none",
        "",
        partial(
            arrive, "Logistic", ["Hénon", "Lozi", "Tinkerbell", "Burgers", "Circle"], "heat_map"
        ),
    ),
    ("A flow's diagram, after a map's", "", partial(arrive, "Logistic", _FLOWS, "bifurcation")),
    ("A flow's heat map, switched on", "", switch_on),
    ("Tinkerbell: another axis, the diagram", _FOUR, partial(_TURN, "bcdab", "bifurcation")),
    ("Tinkerbell: another axis, the heat map", _FOUR, partial(_TURN, "cdbca", "heat_map")),
]


def main() -> None:
    print("| action | first picture, median | worst | sharp, median | ratio |")
    print("|---|--:|--:|--:|--:|")
    with serve() as server, launch_browser() as browser:
        for title, query, measure in CASES:
            if not all(word in title for word in sys.argv[1:]):
                continue
            maps = MapsPage(open_tab(browser, f"{server.url}/maps?{query}", []))
            maps.page.wait_for_timeout(2500)
            first, last = measure(maps)
            figures = statistics.median(first), max(first), statistics.median(last)
            cells = " | ".join(f"{seconds:.2f} s" for seconds in figures)
            print(f"| {title} | {cells} | {figures[2] / figures[0]:.0f} |", flush=True)
            maps.page.close()


if __name__ == "__main__":
    main()
