"""One map, and every view of it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from chaoslab import maps
from chaoslab.errors import InputError
from chaoslab.maps import Fate
from chaoslab.maps.fates import LIVELY
from chaoslab.plots.chart import Chart
from chaoslab.plots.maps import orbits
from chaoslab.plots.maps.flows import echo_chart, maxima_chart
from chaoslab.plots.maps.planes import basins_chart
from chaoslab.plots.maps.space import space_chart
from chaoslab.plots.maps.statistics import autocorrelation_chart, density_chart
from chaoslab.plots.palette import SERIES
from chaoslab.ui.chart import Window, show_chart
from chaoslab.ui.form import Form
from chaoslab.ui.maps import work
from chaoslab.ui.maps.scene import Editor, Scene, to_a_pixel
from chaoslab.ui.maps.script import one_map_script
from chaoslab.ui.maps.sidebar import planes_choices, show_choices
from chaoslab.ui.maps.sketch import place_with_stand_in, sketch_of, swept_sketches
from chaoslab.ui.maps.turnable import show_turnable
from chaoslab.ui.text import literal

# The first row fills the window; its sizes are in assets/maps.css.
_TALL, _UPPER, _LOWER = (f"var(--maps-{name})" for name in ("tall", "upper", "lower"))
_SMALL, _PLANE = 230, "var(--maps-plane)"


class OneMap:
    def __init__(self, editor: Editor, script: DeltaGenerator | None) -> None:
        """``script`` is the place for the Python that repeats the page, if that is wanted."""
        self._script = script
        self.editor, self.scene, self.map = editor, editor.scene, editor.scene.map
        self.states, self.verdict = work.follow(self.map, self.scene.start)
        bounded = len(orbits.until_escape(self.states)) == len(self.states)
        self.sizes = work.sizes(self.map)
        self.settled = self.states[self.sizes.transient :] if bounded else self.states[:0]

    def show(self) -> None:
        """Lay the page out, then fill it: first what is quick and in sight, last what is slow."""
        scene, m, leads = self.scene, self.map, self.scene.diagram_leads
        verdict = st.container(key="maps-verdict")
        shares = [1, 1] if m.dimension == 3 else [3, 2]
        left, right = st.container(key="maps-first").columns(shares, gap="small")
        with left:
            tall = place_with_stand_in("tall", _TALL).container()
        with right:
            upper = place_with_stand_in("upper", _UPPER).container()
            lower = st.container()
        planes = self._lay_out_planes()
        small = st.container(key="maps-small", horizontal=True, gap="small")

        first, twin = maps.twin_orbits(m, scene.start, self.sizes.twin_steps)
        series, distance = orbits.twin_charts(
            first, twin, scene.variable, scene.row, self.verdict, m.dt
        )
        with upper if leads else tall:
            self._portrait(_UPPER if leads else _TALL)
        with lower:
            sketched = self._sketched("series", row=scene.row)
            show_chart(series, "series", height=_LOWER, words=".st-key-maps-verdict", **sketched)

        def show_diagram() -> None:
            with tall if leads else upper:
                if scene.sweep:
                    st.fragment(self._follow_zooms)(_TALL if leads else _UPPER)
                else:
                    show_chart(distance, "distance", height=_UPPER)
                    self._show_script()

        def show_findings() -> None:
            verdict.markdown(_in_words(work.full_verdict(m, scene.start)))
            self._small_charts(small, {"distance": distance} if scene.sweep else {})

        # A flow's diagram takes seconds, for which the last map's findings must not stand.
        for step in (show_findings, show_diagram) if m.dt else (show_diagram, show_findings):
            step()
        for container, draw in planes:
            with container:
                draw()

    def _lay_out_planes(self) -> list[tuple[DeltaGenerator, Callable[[], None]]]:
        """What is missing is left empty, which removes the last map's chart at once."""
        scene, planes = self.scene, []
        if switch := planes_choices(scene):
            show_choices(self.editor, switch)
        else:
            st.empty()
        with (row := st.container(key="maps-wide")):
            heat = place_with_stand_in("plane", _PLANE)
        for parent, exists, draw in (
            (heat, scene.has_heat_map, self._heat_map),
            (row, scene.has_planes, self._basins),
        ):
            if exists and scene.planes:
                planes.append((parent.container(), draw))
            else:
                parent.empty()
        return planes

    def _small_charts(self, row: DeltaGenerator, first: dict[str, Chart]) -> None:
        for key, chart in (first | self._statistics()).items():
            with row.container():
                show_chart(chart, key, height=_SMALL)
        if not self.scene.has_planes:
            with row.container():
                self._basins(_SMALL)
        if lacks := self._lacks():
            st.info(literal(" ".join(lacks)), icon=":material/info:")

    def _zoomable(self, chart: str) -> dict[str, Any]:
        on_zoom = self.editor.on(lambda scene, window: scene.with_zoom(chart, window))
        return {"on_zoom": on_zoom, "zoomed": chart in self.scene.zooms}

    def _sketched(self, kind: str, **facts: Any) -> dict[str, Any]:
        return {"view": "sketched", "sketch": sketch_of(self.scene, kind, **facts)}

    def _start_on_click(self, window: Window) -> Callable[..., None]:
        def restart(scene: Scene, *point: float) -> Scene:
            z = scene.start[2:]
            return scene.with_start(*map(to_a_pixel, point, window[: scene.map.dimension]), *z)

        return self.editor.on(restart)

    def _follow_zooms(self, height: str) -> None:
        """A zoom reruns this alone, since no other chart moves. A click reruns the page."""
        if (latest := self.editor.scene) is not self.scene:
            if replace(latest, zooms=self.scene.zooms) != self.scene:
                st.rerun()
            self.editor, self.scene = Editor(Form("maps")), latest
            self.editor.publish()
            self.editor.form.finish()
        self._diagram(height)
        self._show_script()

    def _show_script(self) -> None:
        if self._script:
            text = one_map_script(self.scene, bounded=len(self.settled) > 0)
            self._script.code(text, "python", wrap_lines=True)

    def _diagram(self, height: str) -> None:
        name, value = self.scene.sweep, self.map.values[self.scene.sweep]
        picture = work.orbit_diagram(self.scene)
        span = picture.diagram.window
        show_chart(
            picture.chart(value),
            "bifurcation",
            height=height,
            on_click=self.editor.on(lambda scene, x, _: scene.picked({name: (x, span)})),
            view="orbit_diagram",
            marker={"name": name, "value": value, "span": span},
            sketch=swept_sketches(self.scene)["diagram"],
            **self._zoomable("diagram"),
        )

    def _portrait(self, height: str) -> None:
        if self.map.dimension == 1:
            chart = orbits.cobweb_chart(self.map, self.states, self.verdict)
            span = chart.figure.layout.xaxis.range
            steps = orbits.COBWEB_STEPS if self.map.autonomous else orbits.CHANGING_STEPS
            graphs = None if self.map.autonomous else SERIES[:steps]
            show_chart(
                chart,
                "cobweb",
                height=height,
                on_click=self._start_on_click((span, span)),
                **self._sketched("cobweb", steps=steps, graphs=graphs),
            )
        elif self.map.dimension == 3:
            chart = space_chart(self.map, self.states, self.sizes.transient, self.verdict)
            show_turnable(chart, self.map, self.verdict, height, sketch_of(self.scene, "space"))
        elif len(self.settled):
            chart = orbits.attractor_chart(work.portrait(self.scene), self.verdict)
            events = self._zoomable("attractor") | self._sketched("attractor")
            show_chart(chart, "attractor", height=height, **events)
        else:
            st.empty()  # Where the progress bar would be, so that the charts keep their places.
            chart = orbits.escape_chart(self.states, self.map.dt)
            show_chart(chart, "attractor", height=height, **self._sketched("attractor"))

    def _statistics(self) -> dict[str, Chart]:
        if not len(self.settled):
            return {}
        scene, x = self.scene, self.settled[:, self.scene.row]
        charts = {"return_map": returns} if (returns := self._return_map()) else {}
        try:
            found = maps.density(
                self.map, start=scene.start, variable=scene.variable, samples=work.STEPS
            )
            charts["density"] = density_chart(found, scene.variable)
        except InputError:  # It diverges in the few further steps that the density looks at.
            return charts
        if self._varies() and self.map.dt:
            charts["autocorrelation"] = echo_chart(self.map, x)
        elif self._varies():
            charts["autocorrelation"] = autocorrelation_chart(maps.autocorrelation(x), len(x))
        return charts

    def _return_map(self) -> Chart | None:
        m, (name, _) = self.map, self.scene.drawn
        x = self.settled[:, m.variables.index(name)]
        if not m.dt:
            return orbits.return_chart(m, x, name)
        return maxima_chart(x, name, self.verdict) if self._varies() else None

    def _varies(self) -> bool:
        x = self.settled[:, self.scene.row]
        return bool(np.ptp(x) > 1e-9 * max(1, abs(x[0])))

    def _heat_map(self) -> None:
        names, picture = (self.scene.sweep, self.scene.against), work.heat_map(self.scene)

        def pick(scene: Scene, x: float, y: float | None) -> Scene:
            across, up = picture.window
            return scene if y is None else scene.picked({names[0]: (x, across), names[1]: (y, up)})

        chart = picture.chart((self.map.values[names[0]], self.map.values[names[1]]))
        events: dict[str, Any] = self._zoomable("heat_map") | {"on_click": self.editor.on(pick)}
        sketch = swept_sketches(self.scene)["heat_map"] | {"key": (picture.low, picture.high)}
        show_chart(chart, "heat_map", height=_PLANE, view="swept", sketch=sketch, **events)

    def _basins(self, height: int | str = _PLANE) -> None:
        window = work.basin_window(self.scene)
        chart = basins_chart(
            work.basins(self.scene, window), window, self.scene.start, self.settled
        )
        events: dict[str, Any] = self._zoomable("basins") | {
            "on_click": self._start_on_click(window)
        }
        show_chart(chart, "basins", height=height, **events)

    def _lacks(self) -> list[str]:
        """Why each view that is missing is missing."""
        scene, kind, lacks = self.scene, self.map.kind, []
        if not scene.sweep:
            lacks.append(
                f"This {kind} has no parameter to vary, so it has no bifurcation diagram, "
                "Lyapunov curve or heat map."
            )
        elif not scene.against and self.map.autonomous:
            lacks.append(f"A Lyapunov heat map needs two parameters, and this {kind} has one.")
        if not self.map.autonomous:
            lacks.append("Its rule changes with each step, so it has no Lyapunov exponent.")
        if not len(self.settled):
            lacks.append("This orbit diverges, so it has no return map, density or correlation.")
        elif not self._varies():
            also = " or return map" if self.map.dt else ""
            lacks.append(f"This orbit comes to rest, so it has no autocorrelation{also}.")
        return lacks


def _in_words(verdict: maps.Verdict) -> str:
    colour = "orange" if verdict.fate in LIVELY else "blue"
    colour = {Fate.DIVERGED: "gray", Fate.COLLAPSED: "violet"}.get(verdict.fate, colour)
    return f":{colour}-badge[**{verdict.label.capitalize()}**] {literal(verdict.sentence)}"
