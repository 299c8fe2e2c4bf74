"""A folder in which each module of a target and its dependencies lies at the path of its import name.

A file under an import root has several names. The tools take a file for one module only, so each name gets a copy.
"""

import os
import sys
from importlib.machinery import PathFinder


def read(path):
    with open(path, "rb") as file:
        return file.read()


def write(path, content):
    os.makedirs(os.path.dirname(path), exist_ok=True)
    with open(path, "wb") as file:
        file.write(content)


def _top(path):
    return path.partition("/")[0].partition(".")[0]


def _is_importable(at, root):
    """A program finds the standard library before any root, whereas the tools would find it last."""
    return at.startswith(root + "/") and _top(at[len(root) + 1 :]) not in getattr(sys, "stdlib_module_names", ())


def module_name(path):
    parts = os.path.splitext(path)[0].split("/")
    return ".".join(parts[:-1] if parts[-1] == "__init__" and len(parts) > 1 else parts)


class View:
    """`modules` has the content of each file by its path from the top of the runfiles."""

    def __init__(self, job, modules):
        self._job = job
        self._modules = modules
        self.folder = os.path.join(job.scratch, "view")
        self.own = {}
        # Shortest first, so that a name goes to the file that has it from the workspace root.
        for src in sorted(job.all("src"), key=len):
            path = self.chief_path("_main/" + src)
            self.own[src if path in self.own else path] = src

    def chief_path(self, at):
        """Where a file of the target itself goes: below the nearest of its own roots that is not a package."""
        is_package = lambda root: any(f"{root}/__init__.{ending}" in self._modules for ending in ["py", "pyi"])
        roots = [root for root in self._job.all("own-root") if _is_importable(at, root) and not is_package(root)]
        stem, ending = os.path.splitext(at[len(max(roots + [at.partition("/")[0]], key=len)) + 1 :])
        return stem.replace(".", "_") + ending

    def places(self):
        """The file at each path. Of two with one name it is the one that the program would import."""
        places = {path: "_main/" + src for path, src in self.own.items()}
        for root in dict.fromkeys(["_main"] + self._job.all("root")):
            for path, at in self._below(root):
                places.setdefault(path, at)
        taken = {_top(path) for path in places} | set(sys.builtin_module_names)
        search = self._job.packages() + sys.path
        for root in self._job.all("beside"):
            below = [(path, at) for path, at in self._below(root) if _top(path) not in taken]
            free = {top for top in {_top(path) for path, _ in below} if not PathFinder.find_spec(top, search)}
            places.update((path, at) for path, at in below if _top(path) in free)
        return places

    def first_party(self, places):
        """The top-level names of the target's own modules, and of all that are imported from the workspace root."""
        own = {"_main/" + src for src in self._job.all("src")}
        roots = self._job.all("own-root") + self._job.all("beside")
        is_first = lambda path, at: at == "_main/" + path or (at in own and at[: -len(path) - 1] in roots)
        return {_top(path) for path, at in places.items() if is_first(path, at)} | {_top(path) for path in self.own}

    def fill(self, third_party=None):
        """Writes the modules. With `third_party`, those that are not first party go in that folder."""
        places = self.places()
        first = self.first_party(places) if third_party else None
        os.makedirs(self.folder, exist_ok=True)
        for path, at in places.items():
            folder = third_party if third_party and _top(path) not in first else self.folder
            write(os.path.join(folder, path), self._modules.get(at, b""))

    def enter(self):
        """Adds the files to check and the configuration, and makes it the working folder."""
        for path, src in self.own.items():
            write(os.path.join(self.folder, path), read(src))
        for path, at in self._job.files("support"):
            place = os.path.normpath(os.path.join(self.folder, at[len("_main/") :] if at.startswith("_main/") else "../" + at))
            if not os.path.exists(place):
                write(place, read(path))
        self._job.rename(self.own)
        os.chdir(self.folder)

    def _below(self, root):
        return [(at[len(root) + 1 :], at) for at in self._modules if _is_importable(at, root)]


def first_party_folder(job):
    """A folder of empty files, from which a tool that sorts imports learns which modules are first party."""
    view = View(job, dict.fromkeys(job.all("module"), b""))
    view.fill(third_party=os.path.join(job.scratch, "third-party"))
    for entry in os.scandir(view.folder):
        if entry.is_dir():
            write(os.path.join(entry.path, "__init__.py"), b"")
    # isort takes the folder's own name for a module's too.
    folder = os.path.join(job.scratch, "first-party")
    os.rename(view.folder, folder)
    return folder
