"""Makes one venv with the packages and import roots of all the workspace's Python targets."""

import argparse
import json
import os
import shlex
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

MARKER = "rbs-global-venv"
RECORD = "_global_venv.json"


def read_records(workspace, words):
    command = json.loads(os.environ["RBS_COMMAND"]) + ["build", "--json", "--keep-going"]
    # These flags include those of the rc files, less any aspects: a failing check must not hold up the venv.
    command += ["--ignore-all-rc-files", *shlex.split(os.environ.get("RBS_FLAGS", ""))]
    command += ["--aspects=@rbs//python:global_venv.rbs%py_global_venv_aspect", "--output-groups=py_global_venv_info"]
    built = subprocess.run(command + words, cwd=os.environ["BUILD_WORKING_DIRECTORY"], stdout=subprocess.PIPE, check=False)
    targets = json.loads(built.stdout)["targets"] if built.stdout.startswith(b"{") else []
    paths = dict.fromkeys(path for target in targets for path in target["outputs"] if os.path.basename(path) == RECORD)
    if not paths:
        sys.exit(built.returncode or "error: there is no Python target to make a venv of")
    return [json.loads((workspace / path).read_bytes()) for path in paths], built.returncode


def choose_packages(records, series):
    """Of several versions of a package, the one that most targets use. Each is its name, version and Python."""
    uses = [tuple(key.split(" ")) for key, _ in Counter(key for record in records for key in record["packages"]).most_common()]
    chosen = {}
    for name, version, python in uses:
        if python == "python" + series:
            chosen.setdefault(name, version)
    for name, version in dict.fromkeys(use[:2] for use in uses):
        if chosen.get(name) != version:
            reason = f"the venv has {chosen[name]}" if name in chosen else f"no target uses it on Python {series}"
            print(f"warning: {name} {version} is left out: {reason}", file=sys.stderr)
    return [f"{name} {chosen[name]} python{series}" for name in sorted(chosen)]


def copy_writable(source, destination):
    """Of two files at one path, the first wins, as in a target's own venv."""
    if source.is_dir():
        destination.mkdir(parents=True, exist_ok=True)
        for child in source.iterdir():
            copy_writable(child, destination / child.name)
    elif not destination.exists():
        destination.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, destination)
        destination.chmod(source.stat().st_mode | 0o200)


def import_roots(workspace, venv, records):
    roots = []
    for root in dict.fromkeys(["_main", *(root for record in records for root in record["imports"])]):
        repository, _, folder = root.partition("/")
        if repository == "_main":
            roots.append(workspace / folder)
        if (venv / "generated" / root).is_dir():
            roots.append(venv / "generated" / root)
    return roots


def make_venv(workspace, venv, records):
    pythons = Counter((record["python"]["home"], record["python"]["series"]) for record in records)
    home, series = pythons.most_common(1)[0][0]
    shutil.rmtree(venv, ignore_errors=True)
    venv.mkdir(parents=True)
    # The last two keep patterns and globs out of it.
    for name, text in {MARKER: "", ".gitignore": "*\n", "WORKSPACE.rbs": "", "BUILD.rbs": ""}.items():
        (venv / name).write_text(text)
    subprocess.run([(workspace / home).resolve() / "bin" / f"python{series}", "-IBm", "venv", "--without-pip", venv], check=True)

    packages = choose_packages(records, series)
    trees = {key: path for record in records for key, path in record["trees"].items()}
    for package in packages:
        copy_writable(workspace / trees[package], venv)
    for record in records:
        for path, output in record["copies"].items():
            copy_writable(workspace / output, venv / "generated" / path)

    site_packages = venv / "lib" / f"python{series}" / "site-packages"
    copy_writable(Path(__file__).with_name("hook.py"), site_packages / "_rbs_workspace.py")
    lines = [*map(str, import_roots(workspace, venv, records)), f"import _rbs_workspace; _rbs_workspace.install({str(workspace)!a})"]
    (site_packages / "_rbs_workspace.pth").write_bytes(os.fsencode("\n".join(lines) + "\n"))
    print(f"{venv} has Python {series} and {len(packages)} package{'' if len(packages) == 1 else 's'}")


def main():
    parser = argparse.ArgumentParser(
        prog="rbs run @rules_venv//python/global_venv --",
        description=__doc__,
        epilog="Other words go to `rbs build`: patterns, by default //..., and flags written as --name=value.",
        allow_abbrev=False,
    )
    parser.add_argument("--dir", default=".venv", help="where the venv goes, from the workspace root (default: .venv)")
    options, words = parser.parse_known_args()
    if "BUILD_WORKSPACE_DIRECTORY" not in os.environ or "RBS_COMMAND" not in os.environ:
        sys.exit("error: this program calls RBS, so start it with `rbs run`")
    workspace = Path(os.environ["BUILD_WORKSPACE_DIRECTORY"])
    venv = workspace / options.dir
    is_free = not os.path.lexists(venv) or (venv.is_dir() and not any(venv.iterdir()))
    if venv.is_symlink() or not (is_free or (venv / MARKER).exists()):
        sys.exit(f"error: {venv} is there, and RBS did not make it\nhint: delete it, or choose another place with --dir")
    has_pattern = any(not word.startswith("-") for word in words)
    records, status = read_records(workspace, words if has_pattern else ["//...", *words])
    make_venv(workspace, venv, records)
    if status:
        print("warning: it lacks what the targets that failed would have added", file=sys.stderr)
    return status


if __name__ == "__main__":
    sys.exit(main())
