"""Runs whenever the venv's Python starts. It adds the program's own import roots, and what the sandbox lacks."""

import os
import sys


class _BesideMain:
    """Finds a module next to the main file, if nothing else has that name.

    A `sys.path` entry would let `app/app.py` hide the package `app`.
    """

    def __init__(self, folder):
        self.folder = folder

    def find_spec(self, name, path=None, target=None):
        if path is not None:
            return None
        from importlib.machinery import PathFinder

        return PathFinder.find_spec(name, [self.folder])


class _SafePath:
    """Does what `-P` does from 3.11 on. Python adds the main file's folder after this module has run."""

    def __init__(self, folder):
        self.folder = folder

    def find_spec(self, name, path=None, target=None):
        if sys.path[:1] == [self.folder]:
            del sys.path[0]
            self.folder = None


class _AfterUnittest:
    """Runs `unittest_protocol.py` once a test has imported `unittest`, and costs the other tests nothing."""

    def __init__(self, protocol):
        self.protocol = protocol

    def find_spec(self, name, path=None, target=None):
        if name != "unittest" or path is not None:
            return None
        from importlib.machinery import PathFinder, SourceFileLoader

        spec = PathFinder.find_spec(name)
        load = spec.loader.exec_module

        def load_and_adapt(module):
            load(module)
            names = {"__name__": "_rbs_unittest"}
            exec(SourceFileLoader("_rbs_unittest", self.protocol).get_code("_rbs_unittest"), names)
            names["install"](module.TestProgram)

        spec.loader.exec_module = load_and_adapt
        return spec


def _supply_system_libraries():
    """manylinux wheels count on a few libraries of the system. The sandbox has none of them, and no loader's cache."""
    folder = os.path.join(sys.prefix, "rbs-libs")
    if os.path.exists("/etc/ld.so.cache") or not os.path.isdir(folder):
        return
    search = os.environ.get("LD_LIBRARY_PATH", "")
    if folder in search.split(":"):
        return
    # The variable serves the programs that this one starts. This process's loader has read it already.
    os.environ["LD_LIBRARY_PATH"] = search + ":" + folder if search else folder
    from _ctypes import dlopen

    for name in os.listdir(folder):
        if os.path.exists(os.path.join(folder, name)):
            dlopen(os.path.join(folder, name), os.RTLD_LOCAL)


def _set_up():
    # Bytecode would land among the outputs, or in a tree that other programs share.
    sys.dont_write_bytecode = True
    runfiles = os.path.dirname(sys.prefix)
    # Tools that make a venv take its `home` from this. Without a `home` of our own, it names the venv's link.
    sys._base_executable = os.path.join(runfiles, "_python", "bin", "python3")
    with open(os.path.join(sys.prefix, "rbs-paths.txt"), "rb") as file:
        main_folder, *roots = [os.path.join(runfiles, os.fsdecode(line)) for line in file.read().split(b"\n")]
    position = sys.path.index(os.path.dirname(__file__))
    sys.path[position:position] = [root for root in dict.fromkeys(roots) if root not in sys.path]
    sys.meta_path.append(_BesideMain(main_folder))
    if sys.version_info < (3, 11) and main_folder not in roots:
        sys.meta_path.insert(0, _SafePath(main_folder))
    protocol = os.path.join(sys.prefix, "rbs-unittest.py")
    if "XML_OUTPUT_FILE" in os.environ and os.path.exists(protocol):
        sys.meta_path.insert(0, _AfterUnittest(protocol))
    _supply_system_libraries()


_set_up()
