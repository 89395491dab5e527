"""The server half of a live run: it answers the requests of assets/js/player.js.

The browser sets the pace. It asks for the run to be computed a little ahead of what it shows,
one request at a time, and says what it already holds. So a closed tab ends its run, and a lost
reply loses nothing.
"""

import secrets
import threading
from collections.abc import Callable
from typing import Any, Literal

import streamlit as st
from numba.core.event import install_timer

from chaoslab.engine.recording import EASE
from chaoslab.engine.run import Race
from chaoslab.engine.run_queue import RunQueue
from chaoslab.hosting import limits
from chaoslab.shows.drawn import report_drawn
from chaoslab.shows.lanes import EarlierCurves, identities
from chaoslab.shows.show import Request, Show
from chaoslab.ui.browser import mount
from chaoslab.ui.form import rerun_if_edited
from chaoslab.ui.viewing import Viewing

_SECONDS_A_REPLY = 0.08
_SECONDS_FOR_THE_OPENING_PICTURE = 0.6
_MOST_WAITS_FOR_THE_COMPILER = 20
_SECONDS_A_HURRY = 0.3
# Long enough for a run in slow motion, which seldom asks for more.
_QUEUE = RunQueue(patience=10)


class Player:
    """A session's current run, and the curves of its earlier ones."""

    def __init__(self, race: Race, make: Callable[[Any], Show]) -> None:
        # A rerun can start while the one before it is still in the middle of a batch.
        self.lock = threading.RLock()
        self._make = make
        self._ticket, self._turn = object(), 0
        self._earlier = EarlierCurves()
        self._handled: object = None
        self._load(race, make(race))
        self._run_ahead()

    def prepare(self, race: Race, eager: bool = False) -> None:
        """If its settings have changed, put the run aside and get the next one ready.

        An ``eager`` one is computed at once, and takes the place of the earlier runs.
        """
        with self.lock:
            if race == self.race:
                return
            if eager:
                self._earlier = EarlierCurves()
                self._load(race, self._make(race))
                self._run_ahead()
            else:
                self._replace(race)

    def hurry(self) -> bool:
        """Compute some more of the run, unasked by the browser. False if it must wait its turn."""
        with self.lock:
            self._advance(float("inf"), _SECONDS_A_HURRY)
            if self.show.run.ended:
                self._leave()
            return not self._turn

    def _run_ahead(self) -> None:
        """After an install, compiling would use up the time, so a run that compiled gets more."""
        for _ in range(_MOST_WAITS_FOR_THE_COMPILER):
            compilations: list[float] = []
            with install_timer("numba:compile", compilations.append):
                self._advance(float("inf"), _SECONDS_FOR_THE_OPENING_PICTURE)
            if not compilations or self.show.run.ended:
                break
        self._leave()

    def _advance(self, until: float, seconds: float) -> None:
        if until > self.show.run.head and not self.show.run.ended:
            self._turn = _QUEUE.ask(self._ticket, limits().runs_at_once)
            if not self._turn:
                self.show.run.advance(until, seconds)

    def _leave(self) -> None:
        self._turn = 0
        _QUEUE.leave(self._ticket)

    def answer(self, request: Request, viewing: Viewing) -> dict[str, Any]:
        with self.lock:
            # Every rerun of the page sees the last request again.
            if request and request["id"] != self._handled:
                self._handled = request["id"]
                if changes := request.get("viewing"):
                    viewing.change(changes)
                self._obey(request)
            run, known = self.show.run, request.get("run") == self._token
            reply = {
                "answers": self._handled,
                "attempt": request.get("attempt"),
                "run": self._token,
                "head": run.head,
                "ended": run.ended,
                "turn": self._turn,
                "viewing": viewing.values,
                "report": self.show.report(request if known else {"opening": not request}),
                "drawn": report_drawn(self.race, run),
            }
            if not known:
                reply["description"] = self.show.describe() | {"ease": EASE, "lanes": self.lanes}
            if not known or request.get("clear"):
                reply["earlier"] = self._earlier.on(self.race[0].problem)
            return reply

    def _obey(self, request: Request) -> None:
        if request.get("clear"):
            self._earlier.clear(self.race[0].problem)
        if request.get("restart"):
            if self.show.run.head or self.show.run.ended:
                self._replace(self.race)
        elif request.get("run") != self._token:
            return
        self._advance(request.get("until", 0), _SECONDS_A_REPLY)
        if request.get("stop"):
            self.show.run.stop()
        if self.show.run.ended:
            self._leave()

    def _replace(self, race: Race) -> None:
        show = self._make(race)
        if self.show.run.head:
            for lane, curve in zip(self.lanes, self.show.curves(), strict=True):
                self._earlier.add(self.race[0].problem, lane | curve)
        self._load(race, show)

    def _load(self, race: Race, show: Show) -> None:
        self.race, self.show, self._token = race, show, secrets.token_hex(6)
        self.lanes = identities(race)


def session_player(
    page: str, race: Race, make: Callable[[Any], Show], eager: bool = False
) -> Player:
    """This session's player for a page, with a run ready for ``race``."""
    key = f"player:{page}"
    if key not in st.session_state:
        st.session_state[key] = Player(race, make)
    player: Player = st.session_state[key]
    player.prepare(race, eager)
    return player


@st.fragment
def show_player(
    view: str,
    player: Player,
    viewing: Viewing,
    key: str = "",
    autoplay: Literal["once", "loop"] | None = None,
) -> None:
    """Mount assets/js/``view``.js. Its requests rerun this function alone."""
    rerun_if_edited()
    key = f"stage:{key or view}"
    request = (st.session_state.get(key) or {}).get("request") or {}
    reply = player.answer(request, viewing) | {"autoplay": autoplay}
    mount(view, reply, key, on_request_change=lambda: None)
