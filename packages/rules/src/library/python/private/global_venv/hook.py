"""Runs whenever the global venv's Python starts. It finds a generated module whose package lies in the workspace."""

import os
import sys
from importlib.machinery import PathFinder


class _Generated:
    def __init__(self, workspace):
        self.workspace = os.path.join(workspace, "")
        self.copies = os.path.join(sys.prefix, "generated", "_main")

    def find_spec(self, name, path=None, target=None):
        inside = [folder[len(self.workspace) :] for folder in path or [] if folder.startswith(self.workspace)]
        return PathFinder.find_spec(name, [os.path.join(self.copies, folder) for folder in inside]) if inside else None


def install(workspace):
    sys.meta_path.append(_Generated(workspace))
