import os
import sys

import astroid
import pylint.lint

from lint_view import View, read

SUCCESS = r"-+$|Your code has been rated"


def warm_up():
    astroid.MANAGER.bootstrap()


def run(job):
    view = View(job, {at: read(path) for path, at in job.files("source")})
    # pylint takes what is in its working folder for first party, which makes its order of imports that of isort.
    third_party = os.path.join(job.scratch, "third-party")
    view.fill(third_party)
    view.enter()
    sys.path[:0] = [view.folder, third_party, *job.packages()]
    settings = ["--rcfile", job.one("config") or os.devnull, "--persistent=n", "--source-roots=."]
    pylint.lint.Run([*settings, *job.further, *[os.path.join(".", path) for path in view.own]])
