"""The Maps page in a real browser: from a move of the mouse to its picture.

python -m benchmarks.maps_page [WORD of the cases' titles]...

A first picture may be the browser's sketch or the server's coarse figure. The sharp one is the
server's last. Times include painting, which a headless browser does without a graphics card.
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

# Notes each painted frame in which one of these charts has changed, from the next such event.
WATCH = """([names, type]) => {
  const charts = names.map(name => document.querySelector(`.cl-figure[data-name=${name}]`));
  const content = chart => {
    const { layout, data } = chart.querySelector(".cl-plot");
    // A figure that only fades is no new picture.
    const { sketch, hides } = chart.dataset.hides === "fading" ? {} : chart.dataset;
    return JSON.stringify([layout.images, layout.shapes, data, sketch, hides]);
  };
  const before = charts.map(content);
  let began;
  addEventListener(type, event => (began = event.timeStamp), { capture: true, once: true });
  window.watch?.disconnect();
  window.pictures = [];
  let last = `${before}`;
  window.watch = new MutationObserver(() => {
    const now = charts.map(content);
    if (`${now}` === last || now.some((each, i) => each === before[i])) return;
    last = `${now}`;
    const painted = () => pictures.push((performance.now() - began) / 1000);
    // A sketch is drawn within a frame, and a figure before one.
    if (charts[0].dataset.sketch) setTimeout(painted);
    else requestAnimationFrame(() => setTimeout(painted));
  });
  const attributeFilter = ["data-drawings", "data-sketch"];
  for (const chart of charts) watch.observe(chart, { attributeFilter });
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


def zoom(chart: str, maps: MapsPage) -> Waits:
    """Into the middle half, so that every window is new."""
    first, last = [], []
    for _ in range(REPEATS):
        (left, right), (low, high) = maps.window(chart)
        across, up = (right - left) / 4, (high - low) / 4
        box = partial(maps.drag, chart, (left + across, low + up), (right - across, high - up))
        first.append(pictures(maps, [chart], "pointerup", box))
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


def narrow(maps: MapsPage) -> Waits:
    first, last = [], []
    box = maps.axes().get_by_role("spinbutton", name="r from")

    def enter(text: str) -> None:
        box.fill(text)
        box.press("Enter")

    for turn in range(REPEATS):
        maps.page.wait_for_timeout(1500)
        first.append(pictures(maps, ["bifurcation"], "input", partial(enter, f"3.{turn}")))
        last.append(sharp(maps))
    return first, last


def retype(maps: MapsPage) -> Waits:
    """At five keys a second, Enter among them."""
    first, last = [], []
    box = maps.page.get_by_role("textbox", name="Next x")
    for turn in range(REPEATS):
        box.clear()
        box.press_sequentially(f"a x (1 - x^1.{turn + 1})", delay=200)
        first.append(pictures(maps, ["bifurcation"], "keydown", partial(box.press, "Enter")))
        last.append(sharp(maps))
    return first, last


_DEEP = f"diagram={FEIGENBAUM - 16e-6}..{FEIGENBAUM + 16e-6},0.49..0.51"
_HENON, _FOUR = "map=henon", "map=tinkerbell"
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
    ("A typed formula", "map=formula(a x (1 - x); a=3.2)&range.a=1..3.5", retype),
    ("Logistic: another range", "", narrow),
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
