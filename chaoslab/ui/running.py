"""What the pages with a live run share, round the stage itself."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from chaoslab.algorithms import get_algorithm
from chaoslab.algorithms.injection import read_places
from chaoslab.engine import repeat
from chaoslab.engine.advice import cautions
from chaoslab.engine.algorithm_spec import AlgorithmSpec
from chaoslab.engine.driver import BUDGET, SEED
from chaoslab.engine.run import TARGET, Race, Run
from chaoslab.errors import InputError
from chaoslab.formulas.tokens import FormulaError
from chaoslab.hosting import hosting, limits
from chaoslab.maps import get_chaos
from chaoslab.names import short_title
from chaoslab.parameters import Parameter, Value
from chaoslab.problems import Problem
from chaoslab.problems.specs import ProblemSpec
from chaoslab.shows.drawn import drawn_table, shows_drawn
from chaoslab.shows.lanes import names_of
from chaoslab.shows.show import Show
from chaoslab.ui.folds import open_box
from chaoslab.ui.form import Form, Unfinished
from chaoslab.ui.navigation import link_to
from chaoslab.ui.notes import Edits, Note, show_notes
from chaoslab.ui.own_problems import carry
from chaoslab.ui.player import Player, session_player, show_player
from chaoslab.ui.race.entries import chosen_keys
from chaoslab.ui.text import literal
from chaoslab.ui.viewing import Viewing

_PLAY = Parameter("play", False, "Start the run as the page opens.")


def budget_on_a_page(default: int) -> Parameter:
    most = limits().budget
    why = f" This shared server allows {most:,}." * hosting().shared
    return replace(BUDGET, default=min(default, most), high=most, help=BUDGET.help + why)


def pick_race(
    form: Form, problem: ProblemSpec, contenders: Iterable[AlgorithmSpec], budget: int
) -> Race:
    """``budget`` is the one to start with."""
    left, right = st.columns([3, 2], gap="xsmall")
    with left:
        budget = form.widget(budget_on_a_page(budget), always=True, step=1000)
    with right:
        seed = form.widget(SEED, always=True)
    # A study's run may have stopped at a target, which its link then brings.
    form.reset_with("problem", problem, [TARGET.name])
    target = form.value(TARGET.name, TARGET.check, None)
    if target is not None:
        form.widget(TARGET, always=True, typed=True)
    return tuple(Run(problem, contender, budget, seed, target) for contender in contenders)


def prepare_run(
    page: str, pick: Callable[[Form], Any], make: Callable[[Any], Show]
) -> tuple[Form, Player, Viewing]:
    """Make the sidebar and get its run ready, or show the user's mistake and end the page."""
    form = Form(page)
    form.from_link(_PLAY.name, partial(_note_wish_to_play, page))
    try:
        player = session_player(page, pick(form), make)
    except Unfinished as step:
        form.finish(complete=False)
        step.show()
        st.stop()
    except InputError as error:
        form.finish(complete=False)
        st.error(literal(str(error)), icon=":material/error:")
        if isinstance(error, FormulaError):
            st.code(error.pointer, None)
        st.stop()
    viewing = Viewing(form, player.show.hold_controls)
    form.finish()
    return form, player, viewing


def _note_wish_to_play(page: str, text: str) -> None:
    st.session_state[f"autoplay:{page}"] = _PLAY.check(text)


def show_stage(page: str, player: Player, viewing: Viewing) -> None:
    """It starts by itself if the link that was just opened says ``play=true``."""
    wished = st.session_state.pop(f"autoplay:{page}", False)
    show_player(page, player, viewing, autoplay="once" if wished else None)


def show_cautions(form: Form, race: Race, problem: Problem) -> None:
    """A caution that carries advice comes with a button that takes it."""
    present, notes = [run.algorithm.algorithm for run in race], []
    for key, name, run in zip(chosen_keys(form), names_of(race), race, strict=True):
        for caution in cautions(run.algorithm, bool(problem.constraints), problem.objectives):
            offers: dict[str, Edits] = {
                f"Use {value} for {name}": {f"{key}.{option}": value}
                for option, value in caution.advice.get("options", {}).items()
            }
            other = caution.advice.get("algorithm")
            if run is race[0] and other not in (None, *present):
                offers[f"Use {short_title(get_algorithm(str(other)).title)}"] = {"algorithm": other}
            notes.append(Note(str(caution), offers))
    show_notes(form, notes)


def offer_studies(race: Race) -> None:
    """One press takes the problem to the pages that make many runs of it."""
    first = race[0]
    problem = carry(first.problem) | {"budget": first.budget}
    names = list(dict.fromkeys(run.algorithm.algorithm for run in race))
    rivals = {"algorithms": ",".join(names)} if len(names) > 1 else {}
    tuned = get_algorithm(first.algorithm.algorithm)
    tunable = _algorithm_link(first) if tuned.parameters or tuned.chaos else {}
    with st.container(horizontal=True, key="onward"):
        wins = {"question": "wins"} | rivals | problem
        link_to("compare", "Compare algorithms on this problem →", wins)
        link_to("tune", "Tune on this problem →", tunable | problem)
        if tested := next(filter(None, map(_map_to_test, race)), None):
            link_to("compare", "Does this map help? →", {"question": "chaos"} | tested | problem)


def _map_to_test(run: Run) -> dict[str, Value]:
    """The lane's part of a link, if a map was chosen for it and is not itself a control."""
    spec = run.algorithm
    source = spec.source if spec.chaos or spec.inject else None
    if source is None or get_chaos(source).map is None or get_chaos(source).shuffled:
        return {}
    return _algorithm_link(run)


def _algorithm_link(run: Run) -> dict[str, Value]:
    spec = run.algorithm
    return {
        name: value
        for name, value in repeat.link(run)[1].items()
        if name in ("algorithm", "chaos", "inject") or name.startswith(f"{spec.algorithm}.")
    }


def download(player: Player, label: str, name: str, table: Callable[[Any], Any]) -> None:
    """A CSV of the run as it stands at the click. ``table`` turns the show into a DataFrame."""

    def text() -> str:
        with player.lock:
            return table(player.show).to_csv(index=False)

    st.download_button(
        label, text, f"{name}.csv", "text/csv", on_click="ignore", icon=":material/download:"
    )


def download_drawn(player: Player) -> None:
    if shows_drawn(race := player.race):
        download(player, "The map's numbers (CSV)", "numbers", lambda s: drawn_table(race, s.run))


def show_repeat(race: Race) -> None:
    if not (box := open_box("Repeat this in Python or on the command line", ":material/code:")):
        return
    with box:
        st.code(repeat.python(*race), "python", wrap_lines=True)
        st.code(repeat.command(*race), "bash", wrap_lines=True)
        st.caption("This page's address holds these settings too: copy it to share the run.")


def show_about(race: Race) -> None:
    """Each algorithm once, with what sets each of its lanes apart."""
    lanes: dict[str, dict[str, AlgorithmSpec]] = {}
    for name, run in zip(names_of(race), race, strict=True):
        lanes.setdefault(run.algorithm.algorithm, {})[name] = run.algorithm
    for id, specs in lanes.items():
        algorithm = get_algorithm(id)
        with st.expander(f"About {literal(algorithm.title)}", icon=":material/menu_book:"):
            st.markdown(literal(algorithm.description))
            phases = {k: v for spec in specs.values() for k, v in spec.declaration.phases.items()}
            st.markdown("\n".join(f"- **{literal(k)}**: {literal(v)}" for k, v in phases.items()))
            for name, spec in specs.items():
                if spec.inject or len(specs) > 1:
                    st.markdown(f"**{literal(name)}.** {literal(_describe_lane(spec))}")
            if algorithm.departures:
                st.markdown(f"**Where we depart from the paper.** {literal(algorithm.departures)}")
            st.caption(literal(algorithm.citation))


def _describe_lane(spec: AlgorithmSpec) -> str:
    facts = [text for name, text in spec.facts().items() if text and name != "inject"]
    places = spec.declaration.places(spec.options, spec.preset)
    effects = [f"{place.capitalize()}: {places[place]}" for place in read_places(spec.inject)]
    summary = "; ".join(facts) or "The default settings, with no map"
    return " ".join([f"{summary[0].upper()}{summary[1:]}.", *effects])
