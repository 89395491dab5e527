"""All that the Maps page shows, as one value, and that value in the URL."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from chaoslab.errors import InputError
from chaoslab.maps import ChaoticMap, get_map, read_map, typical_start, write_map
from chaoslab.maps.arguments import check_parameter, check_variable
from chaoslab.maps.chaotic_map import Interval, orbit_program
from chaoslab.maps.rule import VARIABLES
from chaoslab.parameters import Parameter
from chaoslab.plots.maps.style import digits_for
from chaoslab.ui.chart import Window
from chaoslab.ui.form import Form, Widget
from chaoslab.wording import exact, listing

LARGEST = 1e9
ZOOMABLE = ("diagram", "attractor", "heat_map", "basins")

_OPENING = "logistic(r=3.8)"
# Narrower than this, neighbouring pixels would be the same floating-point number.
_NARROWEST = 2e-13
# In multiplications: some 25 times what Lorenz's flow takes.
_MOST_WORK_A_UNIT_OF_TIME = 200_000
_MAXIMA, _PLANES = Parameter("maxima", False, ""), Parameter("planes", False, "")


@dataclass(frozen=True)
class Scene:
    """``sweep`` is the parameter along the diagram, and ``against`` the heat map's other one.
    Either is empty if the map has too few. The map's sweeps are the ranges of the sliders. A flow's
    diagram and return map show the maxima of ``peaks``, whatever ``variable`` the rest show.
    ``planes`` asks for the heat map and the basins, which for a flow take many seconds."""

    map: ChaoticMap
    start: tuple[float, ...]
    sweep: str = ""
    against: str = ""
    variable: str = "x"
    maxima: bool = False
    peaks: str = "x"
    planes: bool = True
    zooms: Mapping[str, Window] = field(default_factory=dict)

    @classmethod
    def of(cls, m: ChaoticMap) -> "Scene":
        _check_affordable(m)
        names = [*m.values, "", ""]
        scene = cls(m, (), names[0], names[1], peaks=m.main_variable, planes=not m.dt)
        # Short enough to read, and still not a round number that rounding would kill.
        return scene.with_values(m.values).with_start(*typical_start(m).round(6).tolist())

    @property
    def row(self) -> int:
        return VARIABLES.index(self.variable)

    @property
    def drawn(self) -> tuple[str, bool]:
        """The diagram's variable, and whether it shows only that one's maxima."""
        return (self.peaks, True) if self.map.dt else (self.variable, self.maxima)

    @property
    def has_heat_map(self) -> bool:
        """Whether or not ``planes`` asks for it."""
        return bool(self.against) and self.map.autonomous

    @property
    def has_planes(self) -> bool:
        """Without a heat map, the basins of one variable are a strip among the small charts."""
        return self.has_heat_map or self.map.dimension > 1

    @property
    def diagram_leads(self) -> bool:
        """Whether the diagram is the main picture. In three variables the attractor is."""
        return bool(self.sweep) and self.map.dimension < 3

    @property
    def source(self) -> ChaoticMap:
        """The map for an optimizer. A typed one takes its random starts from near this start."""
        m, pairs = self.map, zip(self.start, self.map.start_box, strict=True)
        if not m.typed or all(low <= x <= high for x, (low, high) in pairs):
            return m
        return m.with_start_box([(round(x - 1e-3, 9), round(x + 1e-3, 9)) for x in self.start])

    def with_values(self, values: Mapping[str, float]) -> "Scene":
        """A range grows to hold its parameter's value."""
        m = self.map.with_values(**{name: _moderate(name, x) for name, x in values.items()})
        ends = {name: (*span, m.values[name]) for name, span in m.sweeps.items()}
        wider = {name: _wide_enough((min(each), max(each))) for name, each in ends.items()}
        return replace(self, map=m.with_sweeps(**wider))

    def with_timing(self, name: str, value: float) -> "Scene":
        return replace(self, map=_check_affordable(self.map.with_timing(**{name: value})))

    def with_range(self, name: str, span: Interval) -> "Scene":
        """A value moves into its parameter's range."""
        m = self.map.with_sweeps(**{name: span})
        value = min(max(m.values[name], span[0]), span[1])
        scene = replace(self, map=m).with_values({name: value})
        return scene.with_zoom("diagram", None).with_zoom("heat_map", None)

    def with_start(self, *start: float) -> "Scene":
        if len(start) != self.map.dimension:
            raise InputError(f"start needs a number for {listing(self.map.variables)}.")
        return replace(self, start=tuple(_moderate("start", x) for x in start))

    def with_axes(self, sweep: str, against: str) -> "Scene":
        others = [name for name in (against, *self.map.values, "") if name != sweep]
        scene = replace(self, sweep=sweep, against=others[0]).with_zoom("heat_map", None)
        return scene if sweep == self.sweep else scene.with_zoom("diagram", None)

    def with_drawn(self, variable: str, maxima: bool) -> "Scene":
        return self._redrawn(replace(self, variable=variable, maxima=maxima))

    def with_peaks(self, variable: str) -> "Scene":
        if not self.map.dt:
            raise InputError("peaks is for flows. For a map, use variable and maxima.")
        return self._redrawn(replace(self, peaks=variable))

    def _redrawn(self, scene: "Scene") -> "Scene":
        return scene if scene.drawn[0] == self.drawn[0] else scene.with_zoom("diagram", None)

    def with_planes(self, wanted: bool) -> "Scene":
        return replace(self, planes=wanted)

    def with_zoom(self, chart: str, window: Window | None) -> "Scene":
        zooms = {name: zoom for name, zoom in self.zooms.items() if name != chart}
        if window:
            across, up = (_wide_enough(span) for span in window)
            zooms[chart] = (_rounded(across), _rounded(up))
        return replace(self, zooms=zooms)

    def picked(self, places: Mapping[str, tuple[float, Interval]]) -> "Scene":
        """With the parameter values that were clicked, each on an axis with the given span."""
        values = {}
        for parameter in self.map.parameters:
            if parameter.name in places:
                low, high = limits(parameter)
                values[parameter.name] = min(max(to_a_pixel(*places[parameter.name]), low), high)
        return self.with_values(values)


def _check_affordable(m: ChaoticMap) -> ChaoticMap:
    if m.dt and orbit_program(m._rule).cost * m._rule.steps(0, time=1) > _MOST_WORK_A_UNIT_OF_TIME:
        raise InputError(
            f"With dt = {m.dt:g}, this flow would keep the page busy for minutes. Take a longer "
            "time step or shorter formulas, or analyse it in Python."
        )
    return m


def limits(parameter: Parameter) -> Interval:
    low, high = parameter.low, parameter.high
    return -LARGEST if low is None else float(low), LARGEST if high is None else float(high)


def to_a_pixel(value: float, span: Interval) -> float:
    """``value`` without the digits that a click in ``span`` cannot mean."""
    return float(f"{min(max(value, -LARGEST), LARGEST):.{digits_for(span) + 1}g}")


def _rounded(span: Interval) -> Interval:
    low, high = (float(f"{end:.{digits_for(span) + 2}g}") for end in span)
    return low, high


def _wide_enough(span: Interval) -> Interval:
    low, high = span
    least = _NARROWEST * max(abs(low), abs(high), 1e-100)
    return span if high - low >= least else (low, low + 1.01 * least)


def _moderate(name: str, value: object, largest: float = LARGEST) -> float:
    return Parameter(name, 0.0, "", low=-largest, high=largest).check(value)


class Editor:
    """The page's scene: read from a link, changed by callbacks, and written to the URL."""

    def __init__(self, form: Form) -> None:
        self.form = form
        if form.peek("scene") is None:
            form.set("scene", Scene.of(read_map(_OPENING)))
        self._read("map", lambda _, text: Scene.of(read_map(text)))
        for name in self.scene.map.values:
            self._read(f"range.{name}", partial(_read_range, name))
        for name, reader in _READERS.items():
            self._read(name, reader)
        for chart in ZOOMABLE:
            self._read(chart, partial(_read_zoom, chart))

    @property
    def scene(self) -> Scene:
        return self.form.peek("scene")

    def on(self, change: Callable[..., Scene]) -> Callable[..., None]:
        """A callback that gives ``change`` the scene and its own arguments. A refusal is kept
        under the form's name ``refusal``, until the next change."""

        def callback(*arguments: Any) -> None:
            try:
                self.form.edit("scene", change(self.scene, *arguments))
                self.form.forget("refusal")
            except InputError as error:
                self.form.edit("refusal", error)

        return callback

    def show(
        self,
        widget: Widget,
        name: str,
        value: Any,
        change: Callable[[Scene, Any], Scene],
        **look: Any,
    ) -> None:
        """Make a widget show ``value``, and ``change`` the scene."""
        self.form.show(widget, name, value, self.on(change), self._edition, **look)

    def renew_widgets(self) -> None:
        """For a change to most of them. Were it followed quickly by another, the browser would
        report their old values, and Streamlit take those for edits."""
        self.form.set("edition", self._edition + 1)

    @property
    def _edition(self) -> int:
        return self.form.peek("edition") or 0

    def publish(self) -> None:
        scene, m = self.scene, self.scene.map
        usual = Scene.of(m if m.typed else get_map(m.id).with_values(**m.values))
        self.form.publish("map", write_map(m))
        for name, span in m.sweeps.items():
            if m.typed or span != usual.map.sweeps[name]:
                self.form.publish(f"range.{name}", _write_span(span))
        if scene.start != usual.start:
            self.form.publish("start", ",".join(map(exact, scene.start)))
        for name in ("sweep", "against", "variable", "maxima", "peaks", "planes"):
            if getattr(scene, name) != getattr(usual, name):
                self.form.publish(name, getattr(scene, name))
        for chart, window in scene.zooms.items():
            self.form.publish(chart, ",".join(map(_write_span, window)))

    def _read(self, name: str, reader: Callable[[Scene, str], Scene]) -> None:
        self.form.from_link(name, lambda text: self.form.set("scene", reader(self.scene, text)))


_READERS: dict[str, Callable[[Scene, str], Scene]] = {
    "start": lambda s, text: s.with_start(*(_moderate("start", x) for x in text.split(","))),
    "sweep": lambda s, text: s.with_axes(check_parameter(s.map, text), s.against),
    "against": lambda s, text: s.with_axes(s.sweep, check_parameter(s.map, text)),
    "variable": lambda s, text: s.with_drawn(VARIABLES[check_variable(s.map, text)], s.maxima),
    "maxima": lambda s, text: s.with_drawn(s.variable, _MAXIMA.check(text)),
    "peaks": lambda s, text: s.with_peaks(VARIABLES[check_variable(s.map, text)]),
    "planes": lambda s, text: s.with_planes(_PLANES.check(text)),
}


def _write_span(span: Interval) -> str:
    return "..".join(map(exact, span))


def _read_span(name: str, text: str) -> Interval:
    ends = [_moderate(name, end, 1e15) for end in text.split("..") if ".." in text]
    if len(ends) != 2 or ends[0] >= ends[1]:
        raise InputError(f"Write {name} as low..high, not {text[:60]!r}.")
    return ends[0], ends[1]


def _read_range(name: str, scene: Scene, text: str) -> Scene:
    m = scene.map.with_sweeps(**{name: _read_span(f"range.{name}", text)})
    return replace(scene, map=m).with_values({})


def _read_zoom(chart: str, scene: Scene, text: str) -> Scene:
    across, comma, up = text.partition(",")
    if not comma:
        raise InputError(f"Write {chart} as left..right,bottom..top, not {text[:60]!r}.")
    return scene.with_zoom(chart, (_read_span(chart, across), _read_span(chart, up)))
