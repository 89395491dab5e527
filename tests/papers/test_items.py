"""Every figure, table and claim, made at a tiny scale."""

import io
import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from PIL import Image

import chaoslab as cl
from chaoslab.papers import manual, stored
from chaoslab.papers.campaign import is_current
from chaoslab.papers.catalogue import CLAIMS, ITEMS, PAPERS
from chaoslab.papers.experiment_runner import ExperimentRunner
from chaoslab.papers.experiments import Experiment, Scale
from chaoslab.papers.ledger import NOT_TESTED, judge
from chaoslab.papers.records import provenance
from chaoslab.papers.results import build
from chaoslab.studies.folder import StudyFolder
from tests.pdflatex import compiled, document, needs_pdflatex

pytestmark = pytest.mark.filterwarnings("ignore::chaoslab.ChaoslabWarning")
TINY = Scale("quick", runs=2, budget=200)


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    runner, results = ExperimentRunner(TINY, StudyFolder(tmp_path_factory.mktemp("runner"))), {}

    def make(id):
        if id not in results:
            subject = ITEMS.get(id) or CLAIMS[id]
            for experiment in subject.experiments:
                runner.run(experiment, workers=1)
            results[id] = (build if id in ITEMS else judge)(subject, runner)
        return results[id]

    return make


def cell(result, problem, method, statistic):
    return result.data.set_index(["problem", "method", "statistic"]).loc[problem, method, statistic]


def points(result, series):
    return result.data.loc[result.data.series == series, ["x", "y"]].to_numpy()


def numbers_in(figure):
    parts = [
        numbers
        for ax in figure.axes
        for numbers in (
            *(line.get_xydata() for line in ax.lines),
            *(dots.get_offsets() for dots in ax.collections),
            *(patch.get_path().vertices for patch in ax.patches),
            *(image.get_array() for image in ax.images),
            *(path.vertices for each in ax.collections for path in each.get_paths()[:50]),
        )
    ]
    return np.concatenate([np.ravel(np.asarray(part, float)) for part in parts])


def test_the_catalogue_is_whole():
    counts = {id: (len(paper.items), len(paper.claims)) for id, paper in PAPERS.items()}
    assert counts == {
        "tornado": (15 + 9 + 1, 5),
        "xtornado": (19 + 9 + 1, 5),
        "cfoa": (12 + 19 + 1, 6),
        "ceo": (11 + 1 + 1, 7),
        "pcoa": (4 + 2 + 1, 5),
    }


@pytest.mark.parametrize("id", [id for id, item in ITEMS.items() if not item.is_table])
def test_a_figure_draws_its_data(made, id):
    result = made(id)
    figure = result.item.show(result.data)
    assert all(ax.has_data() for ax in figure.axes if ax.axison)
    if "f" in result.data:
        # A surface's facets are coloured by their mean heights, in some power of ten.
        for ax, (_, rows) in zip(
            figure.axes, result.data.groupby("panel", sort=False), strict=False
        ):
            heights, f = (
                ax.collections[0].get_array(),
                rows.f.to_numpy().reshape(rows.x.nunique(), -1),
            )
            facets = f[1:, 1:] + f[1:, :-1] + f[:-1, 1:] + f[:-1, :-1]
            assert np.corrcoef(heights, facets.ravel())[0, 1] > 0.999
    elif "fate" in result.data:
        # Each pixel has the colour that the legend gives to its start's fate.
        [image], [legend] = figure.axes[0].images, figure.legends
        keys = {key.get_label().lower(): key.get_facecolor() for key in legend.get_patches()}
        pixels = image.to_rgba(image.get_array()).reshape(-1, 4)
        np.testing.assert_allclose(pixels, [keys[fate] for fate in result.data.fate])
    else:
        drawn, numbers = numbers_in(figure), result.data.select_dtypes("number")
        assert any(np.isin(column.dropna(), drawn).mean() > 0.5 for _, column in numbers.items())
        if result.item.kind == "geometry":
            assert np.isin(result.data.y.dropna(), drawn).all()
    assert "nan" not in result.record.summary.split()
    if result.item.experiments:
        assert "200" in result.record.scale_note
    else:
        assert result.record.summary == stored.item_record(result.item).summary


@pytest.mark.parametrize("id", [id for id, item in ITEMS.items() if item.is_table])
def test_a_table_holds_our_values_beside_the_papers(made, id):
    result = made(id)
    data, latex = result.data, result.file("tex").decode()
    assert np.isfinite(data.ours).any()
    if result.item.kind == "data":
        # That table has a row for each dimension, and the tiny ones are not the paper's.
        assert (data.ours.notna() & data.quoted.notna()).any() == (id != "tornado/table11")
        assert "quoted from it" in latex
        assert all(remark[:8] in latex for remark in data.remark.dropna())
    grid = result.grid()
    bodies = re.findall(r"\\midrule\n(.*?)\\bottomrule", latex, re.DOTALL)
    rows = [row.split(" & ")[len(grid.stubs) :] for body in bodies for row in body.splitlines()]
    assert sum(map(len, rows)) == len(grid.rows) * len(grid.columns) * len(grid.sides)
    assert latex.count("{") == latex.count("}")


@needs_pdflatex
def test_every_shipped_table_compiles_and_fits_its_page(tmp_path):
    tables = [item for item in ITEMS.values() if item.is_table and stored.has(item)]
    files = [stored.result(item).file("tex").decode() for item in tables]
    assert compiled(document(files), tmp_path) >= len(files)


@pytest.mark.parametrize("id", [id for id, claim in CLAIMS.items() if claim.experiments])
def test_a_tiny_scale_gives_evidence_and_no_verdict(made, id):
    record = made(id)
    assert record.verdict == NOT_TESTED
    assert record.evidence
    assert "nan" not in record.numbers.replace(",", " ").split()
    assert "dtype" not in record.numbers


@pytest.mark.parametrize("id", [id for id, claim in CLAIMS.items() if not claim.experiments])
def test_a_cheap_claim_agrees_with_the_one_shipped(made, id):
    ours, shipped = made(id), stored.claim_record(CLAIMS[id])
    assert (ours.verdict, ours.numbers) == (shipped.verdict, shipped.numbers)


def tornado_errors(seeds, budget):
    problem = cl.get_problem("tornado/f1", 10, instance=1)
    return [cl.minimize(problem, budget=budget, seed=s).fun - problem.minimum for s in seeds]


def test_a_cell_is_the_mean_and_deviation_of_plain_runs(made):
    table, errors = made("tornado/table4"), tornado_errors([1, 2], 200)
    assert cell(table, "f1", "Tornado", "mean").ours == pytest.approx(np.mean(errors))
    assert cell(table, "f1", "Tornado", "std").ours == pytest.approx(np.std(errors, ddof=1))


def test_a_shipped_cell_can_be_recomputed_at_the_papers_protocol():
    shipped = cell(stored.result(ITEMS["tornado/table4"]), "f1", "Tornado", "mean")
    assert shipped.ours == pytest.approx(np.mean(tornado_errors(range(1, 31), 10_000)))


def test_a_run_that_only_overflows_ranks_last_and_spoils_nothing(tmp_path):
    settings = {"problems": ["tornado/f1", "tornado/f21"], "dimension": 400, "budget": 50}
    experiment = Experiment("wide", "Wide", settings | {"algorithms": ["tornado"], "runs": 2})
    runner = ExperimentRunner(Scale("paper"), StudyFolder(tmp_path))
    runner.run(experiment, workers=1)
    runs = runner.runs([experiment])
    assert np.isposinf(runs.error).tolist() == [False, False, True, True]
    solved = runs.assign(method="CLPSO", error=1e300)
    both = pd.concat([runs.assign(method="Tornado"), solved])
    ranks = ITEMS["tornado/table10"].compute(both).set_index(["problem", "method"]).ours
    assert (ranks["f1", "Tornado"], ranks["f21", "Tornado"]) == (1, 2)
    errors = ITEMS["tornado/table7"].compute(both)
    assert "on 1 of" in ITEMS["tornado/table7"].describe(errors)


def test_ranks_are_those_of_the_errors(made):
    errors, ranks = made("tornado/table5").data, made("tornado/table8").data
    means = errors[errors.statistic == "mean"].pivot(index="problem", columns="method")["ours"]
    places = ranks[ranks.statistic == "rank"].pivot(index="problem", columns="method")["ours"]
    pd.testing.assert_frame_equal(places, means.rank(axis=1))


def test_mirror_images_are_symmetric_about_the_centre(made):
    figure = made("tornado/fig5")
    [point], images = points(figure, "Chaotic point"), points(figure, "Mirror images")
    np.testing.assert_allclose(np.abs(images), np.abs([point] * 3))
    assert len({tuple(np.sign(each)) for each in (point, *images)}) == 4


def test_the_roundings_are_those_of_the_papers_point(made):
    table = made("tornado/table1").data.pivot(index="decimals", columns="statistic")["ours"]
    assert table["x1 rounded"].tolist() == [3, 2.9, 2.85, 2.855, 2.8547]
    np.testing.assert_allclose(table["x1 error"], abs(table["x1 rounded"] - 2.854732))


def test_a_figures_files_are_what_they_say_and_name_their_scale(made):
    result = made("cfoa/fig5")
    assert result.file("pdf").startswith(b"%PDF")
    assert Image.open(io.BytesIO(result.file("png"))).width > 1000
    assert b"Quick scale" in result.file("svg")
    assert pd.read_csv(io.BytesIO(result.file("csv"))).shape == result.data.shape
    assert json.loads(result.file("json"))["studies"][0]["seeds"] == [1, 2]


@pytest.mark.parametrize("subject", [*ITEMS.values(), *CLAIMS.values()], ids=lambda each: each.id)
def test_what_is_shipped_was_made_by_todays_plans(subject):
    record = stored.record(subject)
    assert is_current(subject, record), "Run docs/papers/store.py"
    today = provenance(subject, Scale(record.scale, record.runs))
    assert (record.scale_note, record.note) == (today["scale_note"], today["note"])


@pytest.mark.parametrize("id", [id for id, item in ITEMS.items() if item.experiments])
def test_a_shipped_item_has_ten_runs_or_all_of_its_papers(id):
    record = stored.record(ITEMS[id])
    assert record.scale == "paper"
    for experiment, study in zip(ITEMS[id].experiments, record.studies, strict=True):
        assert len(study.seeds) >= min(10, experiment.runs(Scale("paper")))


def test_the_readme_and_the_docs_hold_the_shipped_ledger():
    for path, text in manual.pages(Path(__file__).parents[2]).items():
        assert path.read_text("utf-8") == text, "Run docs/papers/store.py"


def test_every_shipped_claim_has_a_verdict():
    assert [id for id, claim in CLAIMS.items() if stored.record(claim).verdict == NOT_TESTED] == []
