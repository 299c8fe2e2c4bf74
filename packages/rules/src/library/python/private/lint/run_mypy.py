"""The steps that `mypy.rbs` describes."""

import contextlib
import importlib
import io
import keyword
import os
import sys
import sysconfig

import mypy.main

from lint_view import View, module_name, read, write
from mypy_layers import Layers, write_layer
from mypy_record import write_outlines

SUCCESS = r"Success: no issues found"

_IMPORTER = "_rbs_importer"

# What most code imports. The rest of the standard library is read by the targets that need it.
_COMMON = """abc argparse collections collections.abc contextlib dataclasses datetime enum functools io itertools json logging
math os os.path pathlib re subprocess sys time typing typing_extensions unittest""".split()


class _Finished(BaseException):
    """Takes the place of mypy's own exit, which ends the process at once."""


def _mypy(job, layers, view, modules, output):
    """Gives its status."""
    view.fill()
    view.enter()
    # The toolchain's library may have import roots with stubs, which count as the user's own and not as a package's.
    runfiles = os.environ["RUNFILES_DIR"] + "/"
    roots = [path for path in sys.path if path.startswith(runfiles) and not path[len(runfiles) :].startswith(("_python", "_venv"))]
    # `mypy_path` comes before the working folder, and may lead to the outline of a file that is to be checked.
    first = [view.folder] if job.one("config") and b"mypy_path" in read(job.one("config")) else []
    os.environ.update(MYPYPATH=":".join(first + [root for root in roots if root != runfiles + "_main"]), MYPY_NUM_WORKERS="0")
    sys.path[:] = job.packages() + [path for path in sys.path if path not in roots] + roots
    cache = os.path.join(job.scratch, "cache")
    layers.mount(cache, view.folder)
    words = [f"--config-file={job.one('config') or ''}", f"--cache-dir={cache}", "--incremental", "--no-sqlite-cache"]
    words += ["--namespace-packages", "--no-warn-unused-configs", *job.further, *[f"--module={name}" for name in modules]]

    def finish(status=0):
        raise _Finished(status)

    os._exit, end = finish, os._exit
    try:
        mypy.main.main(args=words, stdout=output, stderr=output)
        return 0
    except (_Finished, SystemExit) as stop:
        return stop.args[0] if stop.args else 0
    finally:
        os._exit = end


def _cache_of(job, layers, statements, outlines=None):
    """The entries that mypy adds when it follows some imports. If it cannot, the check that needs them says why."""
    view = View(job, outlines or {})
    write(os.path.join(view.folder, _IMPORTER + ".py"), "".join(line + "\n" for line in statements).encode())
    status = _mypy(job, layers, view, [_IMPORTER], io.StringIO())
    return layers.added(os.path.join(job.scratch, "cache"), _IMPORTER) if status in [0, 1] else {}


def _imports_of(names):
    is_word = lambda part: part.isidentifier() and not keyword.iskeyword(part)
    return sorted({"import " + name for name in names if all(map(is_word, name.split(".")))})


def _write_imports(job, layers, statements):
    new = [statement for statement in statements if statement not in layers.imports]
    # A package that a dependency lacks can change what is made of another's optional imports.
    entries = _cache_of(job, layers, sorted(layers.imports.union(new))) if new or job.packages() else {}
    write_layer(job.path("output"), {**entries, "imports": "\n".join(new).encode()})


def _stdlib(job, layers):
    _write_imports(job, layers, _imports_of(_COMMON))


def _package(job, layers):
    names = [name[: -len("-stubs")] if name.endswith("-stubs") else name for name in os.listdir(job.path("subject"))]
    write_layer(job.path("output"), _cache_of(job, layers, _imports_of(name for name in names if "." not in name)))


def _imports(job, layers):
    _write_imports(job, layers, read(job.path("imports")).decode().splitlines())


def _outline(job, _layers):
    write_outlines(job)


def _modules(job, layers):
    """A module that nothing here can import is empty. It still makes its folder a package, and hides others of its name."""
    return {**dict.fromkeys(job.all("unreached"), b""), **layers.outlines(job.all("whole"))}


def _interface(job, layers):
    own, modules = Layers(job.paths("layer")[:1]), _modules(job, layers)
    view = View(job, modules)
    entries = _cache_of(job, layers, _imports_of(module_name(view.chief_path(at)) for at in own.outlines()), modules)
    write_layer(job.path("output"), {**entries, **own.entries()})


def _check(job, layers):
    view = View(job, _modules(job, layers))
    return _mypy(job, layers, view, dict.fromkeys(map(module_name, view.own)), sys.stdout)


_STEPS = {"stdlib": _stdlib, "package": _package, "outline": _outline, "imports": _imports, "interface": _interface, "check": _check}


def warm_up():
    """Does once what mypy would load and compile in each fork."""
    sysconfig.get_paths()
    mypy.main.process_options(["--config-file=", "-c", "pass"])
    with contextlib.suppress(ImportError):
        importlib.import_module("mypy.nativeparse")


def run(job):
    return _STEPS[job.step](job, Layers(job.paths("layer")))
