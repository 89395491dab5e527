"""Starting the dashboard's server."""

import os
import socket
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path

import click

from chaoslab.allocator import use_one_heap
from chaoslab.app_files import app_folder
from chaoslab.errors import ChaoslabWarning, InputError
from chaoslab.hosting import SHARED_VARIABLE, hosting, limits, set_hosting

_LOOPBACK = "127.0.0.1"


def open_dashboard(
    host: str | None, port: int | None, browser: bool, lessons: Sequence[Path]
) -> None:
    _find_a_home()
    from streamlit.web.cli import main as streamlit

    set_hosting(shared=host is not None, lesson_folders=tuple(lessons), launched=True)
    # Not in config.toml, where the address and the names would bind a hosting service too.
    options: dict[str, object] = {"server.fileWatcherType": "none", "server.address": _LOOPBACK}
    # Visitors may know this machine by any name.
    names = ["localhost", _LOOPBACK] if host is None else ["*"]
    if host is not None:
        _check_free(host, 0, f"{host!r} is not an address of this machine", "0.0.0.0 means all.")
        options["server.address"] = host
    if port is not None:
        advice = "Choose another with --port."
        _check_free(host or _LOOPBACK, port, f"Port {port} cannot be used", advice)
        options["server.port"] = port
    options["server.maxUploadSize"] = limits().upload_megabytes
    if hosting().shared:
        use_one_heap()
    elif host is not None:
        unlimited = "whoever reaches this server has no limits, and sees your studies"
        warnings.warn(f"{SHARED_VARIABLE} is false, so {unlimited}.", ChaoslabWarning, stacklevel=1)
    if not browser:
        options["server.headless"] = "true"
    _warm_up()
    flags = [f"--{name}={value}" for name, value in options.items()]
    flags += [f"--server.allowedHosts={name}" for name in names]
    arguments = ["run", str(app_folder() / "app.py"), *flags]
    streamlit(arguments, prog_name="streamlit", standalone_mode=False)


def _find_a_home() -> None:
    """Streamlit looks for settings in the home folder, and fails for a user who has none."""
    try:
        Path.home()
    except RuntimeError:
        os.environ["HOME"] = os.environ["USERPROFILE"] = os.devnull


def _warm_up() -> None:
    """Compile the front page's run now, so that the first visitor does not wait for it."""
    from chaoslab import get_problem, minimize

    click.echo("Starting chaoslab. The first start after installing takes longest.", err=True)
    minimize(get_problem("rastrigin", 2, instance=1), budget=500, seed=1)


def _check_free(host: str, port: int, fault: str, advice: str) -> None:
    if not host.strip():
        raise InputError(f"--host needs an address. {advice}")
    try:
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            if sys.platform != "win32":  # There, this option would share a port that is in use.
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind((host, port))
    except (OSError, TypeError) as error:
        raise InputError(f"{fault} ({getattr(error, 'strerror', error)}). {advice}") from None
