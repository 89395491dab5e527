"""The package as users install it, started from a folder that has nothing of the project in it."""

import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from playwright.sync_api import expect

import chaoslab as cl
from chaoslab.version import VERSION
from tests.browser.harness import Stage, serve

ROOT = Path(__file__).parents[2]
NOT_SOURCE = shutil.ignore_patterns(
    ".git", ".venv", "node_modules", "__pycache__", ".*_cache", ".hypothesis"
)


def run(*command, **settings):
    done = subprocess.run(command, capture_output=True, text=True, **settings)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def install(what, folder):
    """The new environment borrows the dependencies from this one, so nothing is downloaded."""
    venv.create(folder)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": folder}))
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    scripts = Path(sysconfig.get_path("scripts", "venv", {"base": folder}))
    flags = ["--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed"]
    run(scripts / "python", "-m", "pip", "install", "--no-compile", *flags, what, cwd=folder)
    where = run(scripts / "python", "-c", "import chaoslab; print(chaoslab.__file__)", cwd=folder)
    assert Path(where.strip()).is_relative_to(packages)
    return scripts / "chaoslab", packages / "chaoslab"


def contents(package):
    files = (path for path in package.rglob("*") if path.is_file())
    return {f.relative_to(package): f.read_bytes() for f in files if "__pycache__" not in f.parts}


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    copy = shutil.copytree(ROOT, tmp_path_factory.mktemp("source") / "chaoslab", ignore=NOT_SOURCE)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for words in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Copy"]):
        run("git", *words, cwd=copy)
    return copy


@pytest.fixture(scope="module")
def from_wheel(repository, tmp_path_factory):
    # With no --wheel, it is built from the source archive, which tests that too.
    run(sys.executable, "-m", "build", "--no-isolation", cwd=repository)
    (wheel,) = (repository / "dist").glob("*.whl")
    return install(wheel, tmp_path_factory.mktemp("wheel"))


def test_a_wheel_holds_every_file_and_runs_a_cold_deep_link(visit, from_wheel):
    command, package = from_wheel
    wanted = contents(ROOT / "chaoslab") | {Path("_app/app.py"): (ROOT / "app.py").read_bytes()}
    for folder in ("pages", "assets", ".streamlit"):
        wanted |= {Path("_app", folder, f): data for f, data in contents(ROOT / folder).items()}
    held = contents(package)
    assert held.keys() == wanted.keys()
    assert [file for file in held if held[file] != wanted[file]] == []

    # The files are the same, so what has been compiled of them here need not be compiled again.
    shutil.copytree(ROOT / "chaoslab", package, dirs_exist_ok=True)
    with serve([str(command)]) as server:
        stage = Stage(page := visit("optimize?seed=5", on=server))
        # These two come from app.py, which a deep link to a fresh server would otherwise skip.
        expect(page).to_have_title("Optimize · chaoslab")
        expect(page.locator(".cl-transport")).to_have_css("display", "flex")
        stage.run_to_end()
        problem = cl.get_problem("rastrigin", 2, instance=1)
        assert stage.number("Best value") == cl.minimize(problem, budget=5000, seed=5).fun
        page.close()
        assert "Traceback" not in server.log.read_text("utf-8")


def test_a_git_url_gives_the_same_files_and_command(repository, from_wheel, tmp_path):
    command, package = install(f"git+{repository.as_uri()}", tmp_path)
    assert contents(package) == contents(from_wheel[1])
    assert VERSION in run(command, "--version", cwd=tmp_path)
