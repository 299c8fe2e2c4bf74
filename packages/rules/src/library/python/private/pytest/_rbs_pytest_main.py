"""Starts pytest as a test of RBS. The first argument is the rule's settings, and the others are pytest's."""

import gc
import json
import os
import sys


def _arguments(settings, given, scratch):
    runfiles = os.environ["RUNFILES_DIR"]
    root = os.path.join(runfiles, settings["root"])
    words = ["-c", os.path.join(runfiles, settings["config"]), "--rootdir", root, "--confcutdir", root, "-p", "_rbs_pytest"]
    words += ["-o", "cache_dir=" + os.path.join(scratch, "pytest-cache")]
    if "TEST_TMPDIR" in os.environ:
        os.environ.setdefault("PYTEST_DEBUG_TEMPROOT", scratch)
    if "XML_OUTPUT_FILE" in os.environ:
        words.append("--junitxml=" + os.environ["XML_OUTPUT_FILE"])
    if settings["coverage_rc"]:
        os.environ.setdefault("COVERAGE_RCFILE", os.path.join(runfiles, settings["coverage_rc"]))
    tests = [os.path.join(runfiles, path) for path in settings["tests"]]
    return words + settings["before"] + tests + given + settings["after"]


def _run(scratch):
    # What pytest's import allocates lives to the end, so no collection needs to look at it.
    gc.disable()
    import _rbs_pytest
    import pytest

    gc.freeze()
    gc.enable()
    _rbs_pytest.prepare()
    sys.argv[1:] = _arguments(json.loads(sys.argv[1]), sys.argv[2:], scratch)
    return pytest.main()


def main():
    if "TEST_TMPDIR" in os.environ:
        return _run(os.environ["TEST_TMPDIR"])
    import tempfile

    with tempfile.TemporaryDirectory() as scratch:
        return _run(scratch)


if __name__ == "__main__":
    sys.exit(main())
