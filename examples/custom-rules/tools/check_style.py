"""Checks the names and comments in .proto files, and writes a marker if all is well."""

import argparse
import re
import sys
from pathlib import Path


def problems(path, needs_comments):
    lines = path.read_text().splitlines()
    for number, (before, line) in enumerate(zip([""] + lines, lines), 1):
        if field := re.search(r"(\w*[a-z]\w*) = \d+;", line):
            if not field[1].islower():
                yield f"{path}:{number}: write the field `{field[1]}` in snake_case"
        if needs_comments and line.startswith("message ") and not before.startswith("//"):
            yield f"{path}:{number}: a message needs a comment"


parser = argparse.ArgumentParser()
parser.add_argument("--comments", choices=["optional", "required"])
parser.add_argument("--marker", type=Path)
parser.add_argument("files", nargs="+", type=Path)
options = parser.parse_args()

found = [problem for path in options.files for problem in problems(path, options.comments == "required")]
if found:
    sys.exit("\n".join(found))
options.marker.touch()
