"""A class that follows a link to a new server imports the pages in many threads at once."""

import subprocess
import sys

from chaoslab.app_files import app_folder

VISITORS = """
import ast, pathlib, sys, time
from concurrent.futures import ThreadPoolExecutor
import streamlit

def visit(turn, script):
    lines = ast.parse(pathlib.Path(script).read_text("utf-8")).body
    imports = [line for line in lines if isinstance(line, (ast.Import, ast.ImportFrom))]
    time.sleep(0.05 * turn)
    exec(compile(ast.Module(imports, []), script, "exec"), {})

with ThreadPoolExecutor(len(sys.argv)) as threads:
    list(threads.map(visit, range(len(sys.argv)), sys.argv[1:]))
"""


def test_every_page_can_be_imported_at_once():
    scripts = [app_folder() / "app.py", *sorted((app_folder() / "pages").glob("*.py"))]
    done = subprocess.run(
        [sys.executable, "-c", VISITORS, *scripts], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
