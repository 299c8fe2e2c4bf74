"""Starts pytest as a test of RBS. The first argument is the rule's settings, and the others are pytest's."""

import gc
import json
import os
import sys


def _verbatim(path, variable):
    """For an option in which pytest expands variables. It does that once, so a path with `$` goes in one."""
    if "$" not in path:
        return path
    os.environ[variable] = path
    return "${" + variable + "}"


def _arguments(settings, given):
    runfiles = os.environ["RUNFILES_DIR"]
    root = os.path.join(runfiles, settings["root"])
    words = ["-c", os.path.join(runfiles, settings["config"]), "-p", "_rbs_pytest"]
    tests = [os.path.join(runfiles, path) for path in settings["tests"]]
    if settings["collect"] == "srcs":
        words += ["--rootdir", _verbatim(root, "RBS_PYTEST_ROOT"), "--confcutdir", root]
    else:
        words += ["--rbs-collect=" + settings["collect"]] + ["--rbs-file=" + path for path in tests]
        if not settings["has_config"]:
            words += ["--rootdir=" + _verbatim(os.getcwd(), "RBS_PYTEST_ROOT"), "--confcutdir=" + os.getcwd()]
        tests = []
    if "TEST_TMPDIR" in os.environ:
        os.environ.setdefault("PYTEST_DEBUG_TEMPROOT", os.environ["TEST_TMPDIR"])
    if "XML_OUTPUT_FILE" in os.environ:
        words.append("--junitxml=" + _verbatim(os.environ["XML_OUTPUT_FILE"], "RBS_PYTEST_REPORT"))
    if settings["coverage_rc"]:
        os.environ.setdefault("COVERAGE_RCFILE", os.path.join(runfiles, settings["coverage_rc"]))
    if "[" in runfiles:
        # pytest takes a bracket in an argument for the start of a test's parameters.
        tests = [os.path.join(os.curdir, os.path.relpath(path)) for path in tests]
    words += settings["before"]
    if os.environ.get("TEST_INTERACTIVE"):
        # A debugger needs the terminal, which neither captured tests nor workers have.
        words += ["-s", "-n0"] if settings["has_xdist"] else ["-s"]
    return words + tests + given + settings["after"]


def _run(further):
    # What pytest's import allocates lives to the end, so no collection needs to look at it.
    gc.disable()
    import _rbs_pytest
    import pytest

    gc.freeze()
    gc.enable()
    _rbs_pytest.prepare()
    settings, given = json.loads(sys.argv[1]), sys.argv[2:]
    words = _arguments(settings, further + given)
    # Code under test may read the command line, and finds it as when pytest is started by hand.
    sys.argv[:] = [sys.argv[0]] + words if settings["collect"] == "srcs" else [os.path.join(sys.prefix, "bin", "pytest")] + given
    return pytest.main(words)


def main():
    if "TEST_TMPDIR" in os.environ:
        return _run([])
    import tempfile

    # Under `rbs run` the runfiles are not thrown away.
    with tempfile.TemporaryDirectory() as scratch:
        return _run(["-o", "cache_dir=" + scratch])


if __name__ == "__main__":
    sys.exit(main())
