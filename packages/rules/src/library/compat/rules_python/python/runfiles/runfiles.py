"""Finds a program's data by the paths that `$(rlocationpath)` gives."""

import os
import pathlib
import sys
import sysconfig

MAIN_REPOSITORY = "_main"


class Runfiles:
    """A folder that holds one folder for each repository."""

    def __init__(self, directory):
        self._directory = os.path.abspath(directory)

    @staticmethod
    def Create(env=None):
        """The runfiles that `env` names, or by default this program's. None if there are none."""
        variables = os.environ if env is None else env
        directory = variables.get("RUNFILES_DIR") or variables.get("TEST_SRCDIR")
        if not directory and env is None and os.path.basename(sys.prefix) == "_venv":
            directory = os.path.dirname(sys.prefix)
        return Runfiles(directory) if directory else None

    @staticmethod
    def CreateDirectoryBased(runfiles_dir_path):
        return Runfiles(runfiles_dir_path)

    def Rlocation(self, path, source_repo=None):
        """The absolute path of `repository/path`. The file need not exist."""
        if not isinstance(path, str):
            raise TypeError("the path must be a string, not %r" % (path,))
        if os.path.isabs(path):
            return path
        repository, *rest = path.split("/")
        if any(part in ("", ".", "..") for part in [repository] + rest[:-1]) or rest[-1:] in (["."], [".."]):
            raise ValueError("the path %r is not normalized" % path)
        exact = os.path.join(self._directory, repository, *rest)
        others = []
        if not os.path.isdir(os.path.join(self._directory, repository)):
            # The workspace may be called by its own name, which the runfiles do not record.
            others.append(os.path.join(self._directory, MAIN_REPOSITORY, *rest))
        if rest[:1] == ["site-packages"]:
            others.append(os.path.join(sysconfig.get_path("purelib"), *rest[1:]))
        return next((found for found in [exact] + others if os.path.exists(found)), exact)

    def CurrentRepository(self, frame=1):
        """The repository of the calling file, or "" for the workspace."""
        caller = os.path.relpath(sys._getframe(frame).f_code.co_filename, self._directory)
        repository = caller.split(os.sep)[0]
        if repository == "..":
            raise ValueError("%s is not among the runfiles" % caller)
        return "" if repository == MAIN_REPOSITORY else repository

    def EnvVars(self):
        """The variables with which another program finds the same runfiles."""
        return {"RUNFILES_DIR": self._directory, "JAVA_RUNFILES": self._directory}

    def root(self):
        return pathlib.Path(self._directory)


Create = Runfiles.Create
CreateDirectoryBased = Runfiles.CreateDirectoryBased
