import json
import os
import re
import subprocess

from ruff.__main__ import find_ruff_bin

from lint_view import first_party_folder, read, write

SUCCESS = r"All checks passed|\d+ files? already formatted"

# Fixes come first, since they may leave code to format.
_COMMANDS = {
    "check": {"lint": ["check", "--no-fix", "--no-fix-only"], "format": ["format", "--diff"]},
    "fix": {"lint": ["check", "--fix-only"], "format": ["format"]},
}


def _configured_roots(job):
    """The folders in the configuration's `src`, or ruff's default, as copies with an empty file for each module."""
    if not job.one("config"):
        return []
    listed = re.search(r"""(?m)^\s*src\s*=\s*\[((?:\s|,|#.*|"[^"]*"|'[^']*')*)\]""", read(job.one("config")).decode(errors="replace"))
    folders = re.findall(r"""["']([^"']*)["']""", re.sub("#.*", "", listed[1])) if listed else ["src"]
    top = os.path.join(job.scratch, "workspace")
    for at in job.all("module"):
        write(os.path.join(top, at), b"")
    return [os.path.join(top, "_main", folder) for folder in folders]


def run(job):
    config = ["--config", job.one("config")] if job.one("config") else ["--isolated"]
    if job.one("found"):
        # Only when it looks for itself does ruff also read `requires-python`.
        config = []
    common = [*config, "--config", "src=" + json.dumps([first_party_folder(job), *_configured_roots(job)]), "--no-cache"]
    statuses = [
        subprocess.call([find_ruff_bin(), *words, *common, *(job.further if role == "lint" else []), *job.sources()])
        for role, words in _COMMANDS[job.step].items()
        if role in job.all("role")
    ]
    return max(abs(status) for status in statuses)
