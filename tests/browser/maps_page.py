"""The Maps page as a user meets it, for its tests and its benchmark."""

from urllib.parse import parse_qs, urlparse

from playwright.sync_api import Locator, Page

Point = tuple[float, float]


class MapsPage:
    def __init__(self, page: Page) -> None:
        self.page = page
        self.verdict = page.locator(".st-key-maps-verdict")
        page.wait_for_selector(".cl-figure[data-drawings]")
        self.settle()

    def settle(self) -> None:
        self.page.wait_for_selector("[data-test-script-state=notRunning]")

    def chart(self, name: str) -> Locator:
        return self.page.locator(f".cl-figure[data-name={name}][data-drawings]")

    def sketch(self, name: str) -> Locator:
        """The chart, while the browser's sketch stands in for its figure."""
        return self.page.locator(f".cl-figure[data-name={name}][data-sketch]")

    def stand_in(self, kind: str) -> Locator:
        """The coarse picture that lies where a "diagram" or a "heat_map" has yet to be drawn."""
        return self.page.locator(f".cl-stand-in[data-shows^={kind}]")

    def is_inked(self, name: str, point: Point) -> bool:
        """Whether the sketch has drawn within a pixel of this point of its axes."""
        inked = self.sketch(name).evaluate(
            """(chart, [x, y]) => {
            const { xaxis, yaxis } = chart.querySelector(".cl-plot")._fullLayout;
            const [across, down] = [xaxis._offset + xaxis.l2p(x), yaxis._offset + yaxis.l2p(y)];
            const context = chart.querySelector(".cl-sketch").getContext("2d");
            return context.getImageData(across - 1, down - 1, 3, 3).data.some(Boolean) }""",
            list(point),
        )
        return bool(inked)

    def slider(self, label: str) -> Locator:
        return self.page.get_by_role("group", name=label, exact=True).get_by_role("slider")

    def slider_pixel(self, label: str, value: float | None = None) -> Point:
        """Where the slider's thumb is, or would be at ``value``."""
        x, y = self.slider(label).evaluate(
            """(input, value) => {
            const track = input.closest("[role=group]").firstElementChild.getBoundingClientRect();
            const share = ((value ?? input.value) - input.min) / (input.max - input.min);
            return [track.x + share * track.width, track.y + track.height / 2] }""",
            value,
        )
        return x, y

    def grab(self, label: str, value: float) -> None:
        """Drag a slider to ``value``, and hold it there."""
        self.page.mouse.move(*self.slider_pixel(label))
        self.page.mouse.down()
        self.page.mouse.move(*self.slider_pixel(label, value), steps=2)

    def in_gallery(self, title: str) -> Locator:
        """Open the gallery, and find a map's tile."""
        self.page.get_by_test_id("stPopoverButton").click()
        return self.page.get_by_test_id("stPopoverBody").get_by_text(title, exact=True)

    def axes(self) -> Locator:
        """The fold "Axes and ranges", opened."""
        fold = self.page.locator("details", has_text="Axes and ranges")
        if fold.get_attribute("open") is None:
            fold.locator("summary").click()
        return fold

    def variable(self, name: str) -> Locator:
        return self.axes().get_by_role("radiogroup").first.get_by_text(name, exact=True)

    def along_the_diagram(self, parameter: str) -> Locator:
        """Open the list of parameters that the diagram can sweep, and find one."""
        self.axes().get_by_role("combobox", name="Along the diagram").click()
        return self.page.get_by_role("option", name=parameter, exact=True)

    def planes_switch(self) -> Locator:
        return self.page.get_by_text("Compute the Lyapunov heat map")

    def setting(self, name: str) -> str:
        return parse_qs(urlparse(self.page.url).query).get(name, [""])[0]

    def window(self, name: str) -> list[list[float]]:
        """The box that the chart's picture was computed for."""
        return self.chart(name).evaluate(
            """chart => {
            const {x, y, sizex, sizey} = chart.querySelector(".cl-plot").layout.images[0];
            return [[x, x + sizex], [y - sizey, y]] }"""
        )

    def pixel(self, name: str, point: Point) -> Point:
        area = self.chart(name).locator(".nsewdrag").first
        area.scroll_into_view_if_needed()
        box = area.bounding_box()
        assert box is not None
        (left, right), (bottom, top) = self.window(name)
        across, down = (point[0] - left) / (right - left), (top - point[1]) / (top - bottom)
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def click(self, name: str, point: Point) -> None:
        self.page.mouse.click(*self.pixel(name, point))

    def drag(self, name: str, corner: Point, opposite: Point) -> None:
        """Drag a box, and wait for its picture."""
        before, mouse = self.window(name)[0], self.page.mouse
        start, end = self.pixel(name, corner), self.pixel(name, opposite)
        mouse.move(*start)
        mouse.down()
        mouse.move(*end, steps=2)
        mouse.up()
        self.wait_for_width(name, 0, 0.99 * (before[1] - before[0]))

    def wait_for_width(self, name: str, least: float, most: float) -> None:
        self.page.wait_for_function(
            "([plot, a, b]) => a < plot.layout.images[0].sizex && plot.layout.images[0].sizex < b",
            arg=[self.chart(name).locator(".cl-plot").element_handle(), least, most],
        )
        self.settle()
