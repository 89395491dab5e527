from functools import cache
from pathlib import Path

import pytest

from chaoslab import hosting

# What make quick runs. Every other folder and file is marked slow.
QUICK = {"cli", "engine", "formulas", "maps", "problems"}
QUICK |= {f"test_{name}.py" for name in ("citation", "docstrings", "hosting", "numbers", "wording")}
TESTS = Path(__file__).parent


def pytest_ignore_collect(collection_path, config):
    """Importing the slow tests would itself take seconds."""
    unwanted = config.option.markexpr == "not slow" and collection_path.parent == TESTS
    return True if unwanted and collection_path.name not in QUICK else None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The longest files go first, so that neither worker is left with one at the end."""

    def top(item):
        return item.path.relative_to(TESTS).parts[0]

    items.sort(key=lambda item: (top(item) != "browser", top(item) in QUICK))
    for item in items:
        if top(item) not in QUICK:
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session", autouse=True)
def data_folder(tmp_path_factory):
    """No test, and no server that a test starts, touches the user's own saved studies."""
    with pytest.MonkeyPatch.context() as patch:
        folder = tmp_path_factory.mktemp("data")
        patch.setenv("CHAOSLAB_DATA", str(folder))
        patch.delenv(hosting.SHARED_VARIABLE, raising=False)
        yield folder


@pytest.fixture(autouse=True)
def built_in_problems():
    """What a test registers is gone for the next."""
    from chaoslab.problems.registry import FAMILIES

    before = dict(FAMILIES)
    yield
    if before != FAMILIES:
        FAMILIES.clear()
        FAMILIES.update(before)


@pytest.fixture(autouse=True)
def _owner_again():
    """Even a refused ``--host`` would make every later test in its process a visitor."""
    yield
    hosting._current = hosting.Hosting()


@pytest.fixture(scope="session", autouse=True)
def _one_scan_for_components():
    """Every AppTest would read all installed packages again, which takes longer than its page."""
    from streamlit.components.v2 import manifest_scanner

    scan = cache(manifest_scanner.scan_component_manifests)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(manifest_scanner, "scan_component_manifests", scan)
        yield
