"""Narrows pytest's own search for tests to one target's share, so that all of a project's settings still apply.

PYTEST_DONT_REWRITE
"""

import os
from fnmatch import fnmatch

import pytest


class _Share:
    def __init__(self, config):
        self.is_rest = config.option.rbs_collect == "rest"
        self.files = {os.path.realpath(path) for path in config.option.rbs_file}
        self.patterns = config.getini("python_files")

    def holds(self, path):
        """Whether a file is this target's, or a folder may have one that is."""
        if self.is_rest:
            is_matched = any(fnmatch(path, "*/" + one) if "/" in one else fnmatch(os.path.basename(path), one) for one in self.patterns)
            return os.path.isdir(path) or not (path.endswith(".py") and is_matched)
        real = os.path.realpath(path)
        return real in self.files or any(file.startswith(os.path.join(real, "")) for file in self.files)

    def ignores(self, path):
        # Before version 8, pytest enters a package only by its `__init__.py`.
        return None if self.holds(os.path.dirname(path) if path.endswith(os.sep + "__init__.py") else path) else True

    @pytest.hookimpl(tryfirst=True)
    def pytest_sessionstart(self, session):
        # The places where the search starts are never ignored, and those of other targets are not even there.
        config = session.config
        if not config.option.pyargs:
            config.args[:] = [start for start in config.args if self.holds(os.path.abspath(start.partition("::")[0]))]

    @pytest.hookimpl(tryfirst=True)
    def pytest_collection_modifyitems(self, items):
        items[:] = [item for item in items if self.holds(str(getattr(item, "path", None) or item.fspath))]


class _ShareByPath(_Share):
    @pytest.hookimpl(tryfirst=True)
    def pytest_ignore_collect(self, collection_path):
        return self.ignores(str(collection_path))


class _ShareByLegacyPath(_Share):
    @pytest.hookimpl(tryfirst=True)
    def pytest_ignore_collect(self, path):
        return self.ignores(str(path))


def share_of(config):
    return (_ShareByPath if hasattr(pytest, "version_tuple") else _ShareByLegacyPath)(config)
