"""The program behind `compile_pip_requirements`: MODE UPDATER LOCK INPUT... FLAG...

It calls the RBS that started it, and locks for the Python that it runs on.
"""

import json
import os
import pathlib
import platform
import shutil
import subprocess
import sys
import sysconfig
import tempfile

# pip-compile's flags that ask for what `rbs pip compile` always does.
ALWAYS = {
    "--allow-unsafe",
    "--annotate",
    "--build-isolation",
    "--no-emit-index-url",
    "--no-header",
    "--no-strip-extras",
    "--resolver=backtracking",
}

# pip-compile leaves these out of a lock unless it is told otherwise.
UNSAFE = {"distribute", "pip", "setuptools"}

# These flags say where releases come from and what they are for, so they also apply when a lock is read back.
SHARED_SWITCHES = {"--no-index", "--no-sandbox", "--offline", "--pre", "--universal"}
SHARED_OPTIONS = {
    "--extra-index-url",
    "--find-links",
    "--index-url",
    "--override",
    "--python-platform",
    "--python-version",
    "--source",
    "-f",
    "-i",
}


def rbs_command():
    if os.environ.get("RBS_COMMAND"):
        return json.loads(os.environ["RBS_COMMAND"])
    return [shutil.which("rbs") or sys.exit("error: this target calls RBS, so start it with `rbs run` or `rbs test`")]


def with_python(words):
    if any(word.replace("_", "-").startswith("--python-version") for word in words):
        return words
    version = platform.python_version()
    if "--universal" in words:
        version = version.rpartition(".")[0]
    elif sysconfig.get_config_var("Py_GIL_DISABLED"):
        version += "t"
    return words + ["--python-version", version]


def take_constraints(words):
    """Separates pip's `--constraint` files, which only limit versions. `rbs pip compile -c` would also solve them."""
    others, files, remaining = [], [], iter(words)
    for word in remaining:
        flag, _, value = word.partition("=")
        if flag in ("-c", "--constraint"):
            files.append(value or next(remaining, ""))
        else:
            others.append(word)
    return others, files


def constrained(files, root):
    """The variables that make the resolver heed these files. In pip's list of them, a space ends a name."""
    names = [pathlib.Path(root, name).as_uri() if " " in name else name for name in files]
    return dict(os.environ, PIP_CONSTRAINT=" ".join([os.environ.get("PIP_CONSTRAINT", "")] + names)) if files else None


def shared_flags(words):
    pairs = zip([""] + words, words)
    return [
        word
        for before, word in pairs
        if word in SHARED_SWITCHES or word.partition("=")[0] in SHARED_OPTIONS or before in SHARED_OPTIONS
    ]


def pins_of(words, env=None):
    """The pins that `rbs pip compile` gives, or None after it has said why there are none."""
    command = rbs_command() + ["pip", "compile", "--json", "--quiet"] + words
    finished = subprocess.run(command, stdout=subprocess.PIPE, env=env)
    if finished.returncode != 0:
        return None
    return json.loads(finished.stdout)["pins"]


def describe(pin):
    return "%s @ %s" % (pin["name"], pin["url"]) if pin.get("url") else "%s==%s" % (pin["name"], pin["version"])


def differences(lock, words, constraints):
    """How the lock's pins differ from those that the inputs need, when each that fits is kept."""
    with tempfile.TemporaryDirectory(dir=os.environ.get("TEST_TMPDIR")) as folder:
        copy = shutil.copyfile(lock, os.path.join(folder, os.path.basename(lock)))
        needed = pins_of(words + ["--output-file", copy], constrained(constraints, os.getcwd()))
    if needed is None:
        sys.exit(1)
    found = pins_of([lock] + shared_flags(words))
    if found is None:
        return ["  its pins cannot be installed together"]
    # Reading a lock back also brings in what it lacks. Only its own lines name it as their reason.
    own = [pin for pin in found if lock in [reason.split(" (")[0] for reason in pin["via"].split(", ")]]
    have = {describe(pin) for pin in own}
    excused = UNSAFE - {pin["name"] for pin in own}
    want = {describe(pin) for pin in needed if pin["name"] not in excused}
    return ["  - " + line for line in sorted(have - want)] + ["  + " + line for line in sorted(want - have)]


def main():
    mode, updater, lock, *words = sys.argv[1:]
    words, constraints = take_constraints(with_python([word for word in words if word not in ALWAYS]))
    if mode == "update":
        root = os.environ.get("BUILD_WORKSPACE_DIRECTORY") or sys.exit("error: start this with `rbs run %s`" % updater)
        command = rbs_command() + ["pip", "compile", "--quiet", "--output-file", lock] + words
        status = subprocess.call(command, cwd=root, env=constrained(constraints, root))
        if status == 0:
            print("%s is up to date." % lock, file=sys.stderr)
        return status
    lines = differences(lock, words, constraints) if os.path.exists(lock) else ["  it does not exist"]
    if lines:
        print("%s is out of date:" % lock, *lines, "To write it, run: rbs run %s" % updater, sep="\n", file=sys.stderr)
    return 1 if lines else 0


if __name__ == "__main__":
    sys.exit(main())
