"""The plug-in that gives pytest filters and shards. It is also loaded in each worker of xdist.

PYTEST_DONT_REWRITE
"""

import os
import re
import sys
from importlib.machinery import PathFinder

import pytest

# What tells each plug-in to rewrite: syrupy and pytest-snapshot, pytest-regressions, pytest-golden, inline-snapshot.
_UPDATE_OPTIONS = ("--snapshot-update", "--regen-all", "--update-goldens", "--inline-snapshot=create,fix")

# How many tests there were before the filter and the shards chose among them.
_found = 0


class _FoldersFirst:
    """pytest puts a test's folder first on `sys.path`, where `app/app.py` would hide the package `app`."""

    def __init__(self):
        self.path = list(sys.path)
        self.folders = set(os.listdir(os.path.join(os.path.dirname(sys.prefix), "_main")))

    def find_spec(self, name, path=None, target=None):
        if path is not None or name not in self.folders:
            return None
        first, usual = PathFinder.find_spec(name), PathFinder.find_spec(name, self.path)
        is_hidden = first and usual and usual.submodule_search_locations and not first.submodule_search_locations
        return usual if is_hidden else None


def prepare():
    """Keeps pytest from rewriting installed modules in vain, which it would do at every start, as it cannot cache there.

    Rewriting explains failed `assert`s, so it serves only a plug-in's modules that have some and are written for pytest.
    """
    from _pytest.assertion.rewrite import AssertionRewritingHook

    usual = getattr(AssertionRewritingHook, "_should_rewrite", None)
    installed = os.path.join(sys.prefix, "")

    def should_rewrite(hook, name, path, state):
        if not usual(hook, name, path, state):
            return False
        if not path.startswith(installed):
            return True
        if name.partition(".")[0] in ("xdist", "pytest_cov"):
            return False
        with open(path, "rb") as file:
            text = file.read()
        return (b"assert " in text or b"assert(" in text) and ("test" in name or b"pytest" in text)

    if usual:
        AssertionRewritingHook._should_rewrite = should_rewrite


def _dotted(name):
    return name.replace(".py::", ".").replace("::", ".").replace("/", ".")


def _matcher(wanted):
    """Gives a function that decides on a test, or None if the filter is an expression for `-k`."""
    if re.search(r"[|*^$]", wanted.partition("[")[0]):
        try:
            pattern = re.compile(wanted)
        except re.error as error:
            raise pytest.UsageError(f"--test-filter: `{wanted}` is not a regular expression: {error}") from None
        return lambda item: any(map(pattern.search, [item.name, item.nodeid, _dotted(item.nodeid)]))
    if "::" in wanted or "[" in wanted or ("." in wanted and " " not in wanted):
        return lambda item: wanted in item.nodeid or _dotted(wanted) in _dotted(item.nodeid)
    return None


def pytest_addoption(parser):
    group = parser.getgroup("rbs")
    group.addoption("--rbs-collect", help="the target's `collect`")
    group.addoption("--rbs-file", action="append", default=[], help="one of the target's `srcs`")


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests(early_config, parser, args):
    sys.meta_path.insert(sys.meta_path.index(PathFinder), _FoldersFirst())
    if os.environ.get("TEST_UPDATE"):
        _, unknown = parser.parse_known_and_unknown_args(list(_UPDATE_OPTIONS))
        args += [option for option in _UPDATE_OPTIONS if option not in unknown]


def pytest_configure(config):
    if config.option.rbs_collect:
        from _rbs_pytest_share import share_of

        config.pluginmanager.register(share_of(config), "rbs-share")
    wanted = os.environ.get("TESTBRIDGE_TEST_ONLY")
    if wanted and not _matcher(wanted):
        keyword = config.option.keyword
        config.option.keyword = f"({keyword}) and ({wanted})" if keyword else wanted
    if os.environ.get("TEST_SHARD_STATUS_FILE"):
        open(os.environ["TEST_SHARD_STATUS_FILE"], "w").close()


@pytest.hookimpl(hookwrapper=True, tryfirst=True)
def pytest_collection_modifyitems(config, items):
    global _found
    collected = len(items)
    yield
    wanted = os.environ.get("TESTBRIDGE_TEST_ONLY")
    _found = collected if wanted else len(items)
    if hasattr(config, "workeroutput"):
        config.workeroutput["rbs_found"] = _found

    matches = wanted and _matcher(wanted)
    chosen = filter(matches, items) if matches else items
    # Sorted, because a plug-in may shuffle the tests differently in each shard.
    index, count = int(os.environ.get("TEST_SHARD_INDEX", 0)), int(os.environ.get("TEST_TOTAL_SHARDS", 0)) or 1
    kept = set(sorted(chosen, key=lambda item: item.nodeid)[index::count])
    if len(kept) < len(items):
        config.hook.pytest_deselected(items=[item for item in items if item not in kept])
        items[:] = [item for item in items if item in kept]


@pytest.hookimpl(optionalhook=True)
def pytest_testnodedown(node):
    global _found
    _found = max(_found, getattr(node, "workeroutput", {}).get("rbs_found", 0))


def pytest_sessionfinish(session, exitstatus):
    if exitstatus == pytest.ExitCode.NO_TESTS_COLLECTED and (_found or session.config.option.rbs_collect):
        session.exitstatus = pytest.ExitCode.OK


def pytest_terminal_summary(terminalreporter, exitstatus):
    if exitstatus == pytest.ExitCode.NO_TESTS_COLLECTED and not _found and not terminalreporter.config.option.rbs_collect:
        terminalreporter.write_line("error: pytest found no test to run in this target's `srcs`")
