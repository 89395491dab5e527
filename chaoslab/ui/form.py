"""A page's settings: widgets made from declared parameters, with their values in the URL."""

import inspect
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from chaoslab.errors import InputError
from chaoslab.parameters import Parameter, Value
from chaoslab.ui.presenting import PRESENT, presenting
from chaoslab.ui.text import literal

Widget = Callable[..., Any]

# In the session from a widget's edit until the page next runs.
EDIT_WAITING = "form-edit-waiting"

_LONGEST_SLIDER = 100
_LARGEST_IN_A_BROWSER = 2**53 - 1


class Unfinished(Exception):
    """The settings lack something, through no mistake. ``show`` draws what to do next."""

    def __init__(self, show: Callable[[], None]) -> None:
        self.show = show


@dataclass
class _Memory:
    """What a page keeps between reruns, and while another page is open."""

    values: dict[str, Any] = field(default_factory=dict)
    unread: dict[str, str] = field(default_factory=dict)
    url: dict[str, str] = field(default_factory=dict)
    complaints: list[str] = field(default_factory=list)
    edited: bool = False


class Form:
    """Make the widgets, then call ``finish``.

    A widget's ``name`` is its key in the URL. It is written there when its value is not the
    default; ``always`` writes it anyway, and ``hidden`` never does.
    """

    def __init__(self, page: str) -> None:
        self.page = page
        self._url: dict[str, str] = {}
        memory = st.session_state.setdefault(f"form:{page}", _Memory())
        presenting().read_link()
        url = {name: text for name, text in st.query_params.items() if name != PRESENT.name}
        # Just after an edit the browser may still hold the URL from the edit before it.
        if url and url != memory.url and not memory.edited:
            memory = st.session_state[f"form:{page}"] = _Memory(unread=dict(url), url=url)
        self._memory: _Memory = memory

    def widget(
        self,
        parameter: Parameter,
        name: str | None = None,
        *,
        always: bool = False,
        hidden: bool = False,
        titles: Mapping[str, str] | Callable[[str], str] | None = None,
        typed: bool = False,
        shown: bool = True,
        read: Callable[[Any], Any] | None = None,
        **look: Any,
    ) -> Any:
        """``titles`` labels the choices. ``typed`` asks for a box, not a slider. ``read`` stands in
        for the parameter's check, where it can say better why a value is refused. If it is not
        ``shown``, the setting holds with no widget."""
        name = name or parameter.name
        value = self.value(name, read or parameter.check, parameter.default)
        if not hidden and (always or value != parameter.default):
            self.publish(name, value)
        if not shown:
            return value
        look = {"label": parameter.label, "help": parameter.help or None} | look
        if parameter.choices:
            label = titles.__getitem__ if isinstance(titles, Mapping) else titles or str
            self.show(
                st.selectbox, name, value, options=parameter.choices, format_func=label, **look
            )
        elif isinstance(parameter.default, bool):
            self.show(st.toggle, name, value, **look)
        elif isinstance(parameter.default, str):
            self.show(st.text_input, name, value, **look)
        else:
            widget, limits = _number(parameter, typed)
            self.show(widget, name, type(parameter.default)(value), **limits | look)
        return value

    def value(self, name: str, check: Callable[[Any], Any], default: Any) -> Any:
        """The setting's value: from the link, else as the user left it, else the default."""
        self.from_link(name, lambda text: self.set(name, _fits_a_browser(name, check(text))))
        if name not in self._memory.values:
            return default
        try:
            return check(self._memory.values[name])
        except InputError:  # Another setting has changed what this one allows.
            return default

    def show(
        self,
        widget: Widget,
        name: str,
        value: Any,
        after_edit: Callable[[Any], None] | None = None,
        edition: int = 0,
        **look: Any,
    ) -> None:
        """Make any Streamlit widget show ``value`` and edit the setting. Each ``edition`` is a new
        widget in the browser."""
        key = f"{self.page}:{name}" + (f".{edition}" if edition else "")

        def remember() -> None:
            memory = st.session_state[f"form:{self.page}"]
            memory.values[name] = st.session_state[key]
            memory.edited = True
            memory.complaints.clear()
            st.session_state[EDIT_WAITING] = True
            if after_edit:
                after_edit(memory.values[name])

        if key not in st.session_state or st.session_state[key] != value:
            st.session_state[key] = value
        widget(key=key, on_change=remember, **_as_default(widget, value, look), **look)

    def from_link(self, name: str, use: Callable[[str], None]) -> None:
        """If a link has just been opened and gives ``name``, pass its text to ``use``."""
        if name in self._memory.unread:
            try:
                use(self._memory.unread[name])
            except InputError as error:
                self._memory.complaints.append(str(error))
            del self._memory.unread[name]

    def names(self) -> list[str]:
        return list(self._memory.values)

    @property
    def address(self) -> Mapping[str, str]:
        """The page's query, as it was last read or written."""
        return self._memory.url

    def peek(self, name: str) -> Any:
        return self._memory.values.get(name)

    def set(self, name: str, value: Any) -> None:
        """Change a setting before its widget is made."""
        self._memory.values[name] = value

    def edit(self, name: str, value: Any) -> None:
        """Change a setting from a callback, as a widget would."""
        self._memory.values[name] = value
        self._memory.edited = True
        self._memory.complaints.clear()
        st.session_state[EDIT_WAITING] = True

    def forget(self, name: str) -> None:
        self._memory.values.pop(name, None)

    def reset_with(self, name: str, value: Any, dependants: Iterable[str]) -> None:
        """When the setting ``name`` changes, put its dependants back to their defaults."""
        if self.peek(f"{name}.seen") not in (None, value):
            for dependant in dependants:
                self.forget(dependant)
        self.set(f"{name}.seen", value)

    def publish(self, name: str, value: Value) -> None:
        self._url[name] = url_text(value)

    def republish(self, values: Mapping[str, Value | None]) -> None:
        """Rewrite these names in the URL at once, as a fragment must. None takes a name out."""
        written = {name: url_text(value) for name, value in values.items() if value is not None}
        self._url, self._memory.url = (
            {name: text for name, text in url.items() if name not in values} | written
            for url in (self._url, self._memory.url)
        )
        st.query_params.from_dict(self._memory.url | presenting().query)

    def finish(self, complete: bool = True) -> None:
        """Write the URL, and say what was wrong with the link that was opened.

        If an error kept some widgets from being made, their part of the link waits for them.
        """
        memory, present = self._memory, presenting()
        memory.complaints += present.complaints
        present.complaints.clear()
        if complete:
            memory.complaints += [f"{name!r} is not a setting here." for name in memory.unread]
            memory.unread.clear()
        else:
            self._url |= memory.unread
        # The address that the browser reports may be older than the one last sent to it.
        if memory.url != self._url or st.query_params.to_dict() != self._url | present.query:
            st.query_params.from_dict(self._url | present.query)
        memory.url, memory.edited = self._url, False
        if memory.complaints:
            st.warning(
                "Part of this link could not be used, so defaults stand in for it. "
                + literal(" ".join(memory.complaints)),
                icon=":material/link_off:",
            )


def rerun_if_edited() -> None:
    """For a fragment that the browser calls by itself. Streamlit sends an edit that coincides with
    such a call as part of it, and skips the page."""
    if st.session_state.pop(EDIT_WAITING, False):
        st.rerun()


def url_text(value: Value) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _fits_a_browser(name: str, value: Any) -> Any:
    if isinstance(value, int) and abs(value) > _LARGEST_IN_A_BROWSER:
        raise InputError(f"{name} must be at most {_LARGEST_IN_A_BROWSER:,} on this page.")
    return value


def _as_default(widget: Widget, value: Any, look: Mapping[str, Any]) -> dict[str, Any]:
    """A value in the session is sent only once. A widget whose script loads after the next rerun
    starts from its default, and would report that as the user's edit."""
    takes = inspect.signature(widget).parameters
    if "index" in takes:
        return {"index": list(look["options"]).index(value)}
    return {"default" if "default" in takes else "value": value}


def _number(parameter: Parameter, typed: bool) -> tuple[Widget, dict[str, Any]]:
    kind: Any = type(parameter.default)
    low, high = (None if end is None else kind(end) for end in (parameter.low, parameter.high))
    span = 0 if typed or parameter.log or low is None or high is None else high - low
    slides = span > 0 and (kind is float or span <= _LONGEST_SLIDER)
    size = span / 200 if slides else abs(kind(parameter.default)) or 1
    steps = {"step": 1} if kind is int else {"step": 10.0 ** math.floor(math.log10(size))}
    digits = {"format": "%g"} if kind is float else {}
    widget: Any = st.slider if slides else st.number_input
    return widget, {"min_value": low, "max_value": high, **steps, **digits}
