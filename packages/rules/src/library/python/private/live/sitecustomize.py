"""Runs in each Python of a dev server, a reloader's children included. It puts the live sources before the built ones."""

import os
import sys
from importlib.machinery import PathFinder


class _Fallback:
    """Finds what nothing else has: a module beside the main file, or a generated one that its live package lacks."""

    def __init__(self, beside, live, built):
        self.beside = beside
        self.live = live
        self.built = built

    def find_spec(self, name, path=None, target=None):
        folders = [self.beside] if path is None else list(path)
        twins = [self.built + one[len(self.live) :] for one in folders if (one + os.sep).startswith(self.live + os.sep)]
        return PathFinder.find_spec(name, folders + twins)


def _set_up():
    built = os.path.join(os.path.dirname(os.path.dirname(__file__)), "_main")
    # Another Python that the program starts is not this venv's.
    if built not in sys.path or "RBS_LIVE_PATHS" not in os.environ:
        return
    beside, *roots = os.environ["RBS_LIVE_PATHS"].split(os.pathsep)
    position = sys.path.index(built)
    sys.path[position:position] = dict.fromkeys(roots)
    sys.meta_path.append(_Fallback(beside, roots[0], built))


_set_up()
