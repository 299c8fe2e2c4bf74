"""Starts a `py_unittest_test`. The first argument is the rule's settings, and the others are the runner's."""

import json
import os
import runpy
import sys
import unittest

from unittest_protocol import adapt_runners


def _module_name(path):
    """Puts the folder above a file's packages on `sys.path`, as unittest's discovery does."""
    folder, name = os.path.split(path[: -len(".py")])
    parts = [] if name == "__init__" else [name]
    while os.path.exists(os.path.join(folder, "__init__.py")):
        folder, name = os.path.split(folder)
        parts.insert(0, name)
    if folder not in sys.path:
        sys.path.insert(0, folder)
    return ".".join(parts)


class _Loader(unittest.TestLoader):
    def loadTestsFromName(self, name, module=None):
        # Discovery reports a module that skips itself. By name, that would be an error.
        try:
            return super().loadTestsFromName(name, module)
        except unittest.SkipTest as reason:
            skipped = unittest.skip(str(reason))(lambda case: None)
            return self.suiteClass([type("ModuleSkipped", (unittest.TestCase,), {name: skipped})(name)])


def main():
    settings = json.loads(sys.argv.pop(1))
    runner = settings["runner"]
    adapt_runners(settings["name"])
    if runner.endswith(".py"):
        sys.path.insert(0, os.path.dirname(os.path.abspath(runner)))
        return runpy.run_path(runner, run_name="__main__")
    sys.path.insert(0, os.getcwd())
    if runner:
        return runpy.run_module(runner, run_name="__main__", alter_sys=True)
    names = [_module_name(os.path.join(os.environ["RUNFILES_DIR"], path)) for path in settings["tests"]]
    program = unittest.main(module=None, argv=sys.argv + names, testLoader=_Loader(), exit=False)
    sys.exit(not program.result.wasSuccessful())


if __name__ == "__main__":
    main()
