"""A plug-in that lets one pylsp serve many targets, each with only its own import roots.

pylsp has one set of paths for all documents, and adds the interpreter's `site-packages` to them. Here a document's
paths come from the `rbs-scope.json` of the view that it is in.
"""

import functools
import json
import os

import jedi
from jedi.inference.gradual import typeshed
from pylsp.workspace import Document

_plain_script = Document.jedi_script


@functools.lru_cache(maxsize=None)
def _environment(python):
    """Each has a process of its own, which imports compiled modules."""
    return jedi.create_environment(python, safe=False, env_vars={"PYTHONDONTWRITEBYTECODE": "1", "PYTHONNOUSERSITE": "1"})


@functools.lru_cache(maxsize=256)
def _read_view(view):
    with open(os.path.join(view, "rbs-scope.json"), encoding="utf-8") as file:
        scope = json.load(file)
    environment = _environment(os.path.realpath(os.path.join(view, scope["python"])))
    standard = [path for path in environment.get_sys_path() if path and "site-packages" not in path]
    own = [os.path.join(view, path) for path in scope["paths"] if not path.startswith("_packages/")]
    # By their real paths, packages are parsed once for all views.
    packages = [os.path.realpath(os.path.join(view, path)) for path in scope["paths"] if path.startswith("_packages/")]
    return environment, standard + own, packages


_recent_views = {}


def _view_of(path):
    """For a file of an external package, that is the latest view that has the package."""
    views = os.environ["RBS_VIEWS"] + os.sep
    if path.startswith(views):
        view = views + path[len(views) :].partition(os.sep)[0]
        _recent_views.pop(view, None)
        _recent_views[view] = None
        return view if os.path.exists(os.path.join(view, "rbs-scope.json")) else None
    alive = [view for view in reversed(_recent_views) if os.path.exists(os.path.join(view, "rbs-scope.json"))]
    holders = (view for view in alive if any(path.startswith(root + os.sep) for root in _read_view(view)[2]))
    return next(holders, alive[0] if alive else None)


def _jedi_script(self, position=None, use_document_path=False):
    view = _view_of(self.path)
    if view is None:
        return _plain_script(self, position, use_document_path)
    environment, paths, packages = _read_view(view)
    project = jedi.Project(os.path.join(view, "_main"), sys_path=paths + packages, smart_sys_path=False)
    return jedi.Script(self.source, path=self.path, environment=environment, project=project)


Document.jedi_script = _jedi_script

# jedi's stubs of packages such as flask are years old, and would stand before the version that the target declares.
if hasattr(typeshed, "_get_typeshed_directories"):
    _all_stubs = typeshed._get_typeshed_directories
    typeshed._get_typeshed_directories = lambda version: [one for one in _all_stubs(version) if not one.is_third_party]
