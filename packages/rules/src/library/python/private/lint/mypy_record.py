"""The outline step: a target's outlines, and the record of them that `mypy_reach.rbs` reads."""

import json

from lint_view import read, write
from mypy_layers import write_layer
from mypy_outline import outline, outside_imports, parse, typed_comments, without_idle_imports
from mypy_uses import attribute_uses, module_keys, renamings, uses_of


class _Outlines:
    def __init__(self, tops):
        self._tops = tops
        self.entries, self.statements = {}, set()
        self._files, self._idle, self._renamings = [], [], {}
        self._source_uses, self._outline_uses = set(), set()

    def add(self, at, source):
        tree = parse(source)
        self._files.append(at)
        self.statements.update(outside_imports(tree, self._tops))
        for use, further in renamings(tree, at).items():
            self._renamings.setdefault(use, []).extend(further)
        uses = uses_of(tree, at, typed_comments(source))
        self._source_uses.update(uses)
        text, is_reduced = outline(source, tree)
        if is_reduced:
            uses = uses_of(tree, at)
        # These files import in order to export.
        if is_reduced and not at.endswith((".pyi", "/__init__.py")):
            lean, names = without_idle_imports(source, tree, self._tops)
            if names:
                self.entries["whole/" + at] = text
                lean_uses = uses_of(tree, at)
                self._idle.append({"at": at, "when": attribute_uses(at, names), "uses": sorted(uses - lean_uses)})
                text, uses = lean, lean_uses
        self.entries["source/" + at] = text
        self._outline_uses.update(uses)

    def summary(self):
        keys = sorted({key for at in self._files for key in module_keys(at)})
        record = {"files": self._files, "keys": keys, "uses": sorted(self._outline_uses), "idle": self._idle, "renamings": self._renamings}
        return {"record": record, "uses": sorted(self._source_uses)}


def write_outlines(job):
    outlines = _Outlines(job.all("top"))
    for path, at in job.files("source"):
        if at.endswith((".py", ".pyi")):
            outlines.add(at, read(path))
    write_layer(job.path("output"), outlines.entries)
    write(job.path("imports"), "\n".join(sorted(outlines.statements)).encode())
    write(job.path("summary"), json.dumps(outlines.summary()).encode())
