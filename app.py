# First and whole: visitors who import parts of it at the same moment would find them half made.
import chaoslab  # noqa: F401
from chaoslab.ui.admission import admitted
from chaoslab.ui.housekeeping import start_housekeeping
from chaoslab.ui.navigation import show_current_page

with admitted():
    start_housekeeping()
    show_current_page()
