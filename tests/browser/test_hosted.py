"""The app as a hosting service runs it: a copy that is not installed, started by Streamlit from
another folder, and reached under another name through nginx, set up as the docs say."""

import os
import re
import shutil
import subprocess
import sysconfig
import venv
from contextlib import suppress
from dataclasses import replace
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import expect

import chaoslab as cl
from tests.browser.harness import (
    OTHER_NAME,
    Server,
    Stage,
    free_port,
    serve,
    tour,
    wait_until_it_answers,
)

ROOT = Path(__file__).parents[2]
PREFIX = "user/me/proxy/8501"
PLAN = b'algorithms = ["de", "pso"]\nproblems = ["sphere"]\nbudget = 300\nruns = %d\n'
NO_EXAMPLE = "algorithms="
TOO_MUCH = "optimize?budget=600000"


def python_with_the_requirements_alone(folder):
    """It borrows them from this environment, so nothing is downloaded."""
    venv.create(folder)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": folder}))
    names = re.findall(r"(?m)^([\w.-]+)==", (ROOT / "requirements.txt").read_text("utf-8"))
    for name in names:
        with suppress(PackageNotFoundError):
            borrowed = distribution(name)
            # An older version than the pinned one may need more, as pandas 2 needs pytz.
            needs = {re.match(r"[\w.-]+", n)[0] for n in borrowed.requires or () if ";" not in n}
            names += needs - set(names)
            for top in {file.parts[0] for file in borrowed.files} - {"..", "__pycache__"}:
                with suppress(FileExistsError):
                    (packages / top).symlink_to(borrowed.locate_file(top))
    return Path(sysconfig.get_path("scripts", "venv", {"base": folder})) / "python"


@pytest.fixture(scope="module")
def fork(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fork")
    for name in ("chaoslab", "pages", "assets", ".streamlit"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "app.py", folder)
    return folder


@pytest.fixture(scope="module")
def direct(browser, fork, tmp_path_factory):
    python = python_with_the_requirements_alone(tmp_path_factory.mktemp("requirements"))
    flags = ["--server.headless=true", "--server.address=127.0.0.1", "--server.port"]
    command = [python, "-m", "streamlit", "run", fork / "app.py"]
    with serve(command, flags, CHAOSLAB_DATA=str(fork / "data"), PYTHONPATH="") as server:
        yield server
        assert "Traceback" not in server.log.read_text("utf-8")


@pytest.fixture(scope="module")
def proxied(direct, tmp_path_factory):
    nginx = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if nginx is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("nginx is not installed.")
    folder, port = tmp_path_factory.mktemp("nginx"), free_port()
    [block] = re.findall(r"(?s)```nginx\n(.*?)```", (ROOT / "docs/hosting.md").read_text("utf-8"))
    block = block.replace("listen 80", f"listen 127.0.0.1:{port}")
    block = block.replace("http://127.0.0.1:8501", direct.url)
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    scratch = "".join(f"{kind}_temp_path {folder / kind};" for kind in kinds)
    settings = "daemon off; master_process off; pid pid; error_log log; events {}"
    (folder / "conf").write_text(
        f"{settings} http {{ access_log off; {scratch} {block} }}", "utf-8"
    )
    with subprocess.Popen([nginx, "-p", folder, "-c", "conf"]) as process:
        try:
            server = Server(f"http://127.0.0.1:{port}", process.pid, folder / "log")
            wait_until_it_answers(server, process)
            yield replace(server, url=f"http://{OTHER_NAME}:{port}")
        finally:
            process.terminate()


def upload_a_plan(page, runs):
    page.get_by_text("Saved studies").click()
    file = {"name": "plan.toml", "mimeType": "application/toml", "buffer": PLAN % runs}
    page.locator("input[type=file]").last.set_input_files(file)


def is_a_visitor(page):
    """``page`` was opened with a budget that only the owner may have."""
    Stage(page)
    return page.get_by_role("spinbutton", name="Budget").input_value() != "600000"


def test_every_page_works_under_a_prefix(visit, proxied):
    page = visit(f"{PREFIX}/optimize?seed=5", on=proxied)
    (stage := Stage(page)).run_to_end()
    problem = cl.get_problem("rastrigin", 2, instance=1)
    assert stage.number("Best value") == cl.minimize(problem, budget=5000, seed=5).fun
    assert page.url.startswith(f"{proxied.url}/{PREFIX}/optimize")
    tour(page)


def test_the_owner_and_a_visitor_share_a_server_and_nothing_else(visit, direct, proxied, fork):
    owner, visitor = (visit(f"compare?{NO_EXAMPLE}", on=each) for each in (direct, proxied))
    upload_a_plan(owner, runs=2)
    owner.get_by_role("button", name="Run the plan").click()
    expect(owner.get_by_text("Finished: 4 of 4 runs")).to_be_visible()
    name = re.search(r"study=(\w+)", owner.url)[1]
    assert (fork / "data" / "studies" / f"{name}.db").is_file()

    upload_a_plan(visitor, runs=1501)
    expect(visitor.get_by_text("allows 3,000 runs in a study")).to_be_visible()
    visitor.goto(f"{proxied.url}/compare?study={name}&{NO_EXAMPLE}")
    expect(visitor.get_by_text(f"No study called {name} is saved here")).to_be_visible()
    upload_a_plan(visitor, runs=3)
    visitor.get_by_role("button", name="Run the plan").click()
    expect(visitor.get_by_text("Finished: 6 of 6 runs")).to_be_visible()
    name = re.search(r"study=(\w+)", visitor.url)[1]
    assert {file.parent.parent.name for file in fork.rglob(f"{name}.db")} == {"visitors"}
    assert str(fork) not in visitor.content()


def test_a_strange_name_for_this_machine_gives_a_visitor(visit, direct):
    rebound = replace(direct, url=direct.url.replace("127.0.0.1", OTHER_NAME))
    assert is_a_visitor(visit(TOO_MUCH, on=rebound))
    assert not is_a_visitor(visit(TOO_MUCH, on=direct))


def test_the_command_listens_on_this_machine_alone(server):
    sockets = psutil.Process(server.pid).net_connections()
    assert {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
