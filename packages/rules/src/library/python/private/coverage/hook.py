"""Runs whenever the Python of a venv built for `rbs coverage` starts. Each process leaves LCOV in `COVERAGE_DIR`."""

import atexit
import contextlib
import json
import os
import sys


@contextlib.contextmanager
def _working_in(folder):
    previous = os.open(".", os.O_RDONLY)
    os.chdir(folder)
    try:
        yield
    finally:
        os.fchdir(previous)
        os.close(previous)


class _Library:
    """Measures with coverage.py. Paths in its configuration are relative to the workspace root."""

    def __init__(self, root, sources, config):
        import coverage

        self.root, self.sources = root, sources
        with _working_in(root):
            self.coverage = coverage.Coverage(data_file=None, config_file=config or False, branch=None if config else True)
            option, set_option = self.coverage.get_option, self.coverage.set_option
            self.is_selective = bool(option("run:source") or option("run:source_pkgs"))
            # A file that is not measured must not be reported as unused.
            set_option("report:omit", [*(option("run:omit") or []), *(option("report:omit") or [])])
            set_option("report:include", option("report:include") or option("run:include"))
            if not self.is_selective and not option("run:include"):
                set_option("run:include", ["./*"])
            # This hook follows child processes itself.
            set_option("run:concurrency", [kind for kind in option("run:concurrency") if kind != "multiprocessing"])
            set_option("run:parallel", False)
            set_option("run:disable_warnings", [*option("run:disable_warnings"), "no-data-collected", "module-not-imported"])
            self.coverage.start()

    def write(self, path, with_unused):
        self.coverage.stop()
        with _working_in(self.root):
            data = self.coverage.get_data()
            seen = {os.path.abspath(name) for name in data.measured_files()}
            wanted = [name for name in self.sources if name in seen or (with_unused and not self.is_selective)]
            if self.coverage.get_option("run:branch"):
                # Without this, a process that ran none of the sources would report no branches.
                data.add_arcs({name: [] for name in wanted if name not in seen})
            from coverage.exceptions import NoDataError

            with contextlib.suppress(NoDataError):
                if wanted:
                    self.coverage.lcov_report(wanted, outfile=path, ignore_errors=True)


def _percent_covered(folder, tests):
    """Of the lines and branches in all the reports so far, apart from those of `tests`."""
    reached = {}
    for name in os.listdir(folder):
        if name.startswith("python-") and name.endswith(".dat"):
            with open(os.path.join(folder, name), encoding="utf-8") as report:
                for kind, _, value in (line.rstrip("\n").partition(":") for line in report):
                    if kind == "SF":
                        source = value
                    elif kind in ("DA", "BRDA") and source not in tests:
                        place, count = value.split(",")[:2] if kind == "DA" else value.rsplit(",", 1)
                        reached[source, place] = reached.get((source, place)) or count not in ("0", "-")
    return 100 * sum(reached.values()) / len(reached) if reached else 100


def _falls_short(coverage, folder, tests):
    """Applies `fail_under`, unless only some of the tests ran."""
    from coverage.results import should_fail_under

    least = coverage.get_option("report:fail_under")
    if not least or os.environ.get("TESTBRIDGE_TEST_ONLY") or int(os.environ.get("TEST_TOTAL_SHARDS", 0)) > 1:
        return False
    percent = _percent_covered(folder, tests)
    if not should_fail_under(percent, least, coverage.get_option("report:precision")):
        return False
    print(f"error: the coverage is {percent:.2f}%, but `fail_under` is {least:g}", flush=True)
    return True


def _statements(path):
    """Maps each line of a file that has code to the first line of its statement."""
    import ast
    import dis
    import re

    with open(path, "rb") as file:
        text = file.read()
    try:
        tree = ast.parse(text)
        pending = [compile(tree, path, "exec", dont_inherit=True)]
    except (SyntaxError, ValueError):
        return {}
    has_code = set()
    while pending:
        code = pending.pop()
        has_code.update(line for _, line in dis.findlinestarts(code))
        pending.extend(constant for constant in code.co_consts if isinstance(constant, type(code)))

    excused = {number for number, line in enumerate(text.splitlines(), 1) if re.search(rb"#\s*pragma:?\s*no cover", line, re.I)}
    owners = {}

    def visit(node):
        if isinstance(node, (ast.stmt, ast.ExceptHandler)):
            first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
            is_text = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
            is_left_out = is_text or node.lineno in excused
            owners.update(dict.fromkeys(range(first, node.end_lineno + 1), None if is_left_out else node.lineno))
            if is_left_out:
                # An excused `if` does not excuse its `else`.
                for child in getattr(node, "orelse", []):
                    visit(child)
                return
        for child in ast.iter_child_nodes(node):
            visit(child)

    visit(tree)
    return {line: owner for line, owner in owners.items() if owner and line in has_code}


class _Tracer:
    """Measures lines, for a venv without coverage.py."""

    def __init__(self, root, sources):
        import threading

        self.root = root
        self.lines = {name: set() for name in sources}
        self.tracers = {}
        threading.settrace(self._enter)
        sys.settrace(self._enter)

    def _enter(self, frame, event, argument):
        name = frame.f_code.co_filename
        if name not in self.tracers:
            self.tracers[name] = self._tracer_of(self.lines.get(os.path.abspath(name)))
        return self.tracers[name]

    @staticmethod
    def _tracer_of(lines):
        def trace(frame, event, argument):
            if event == "line":
                lines.add(frame.f_lineno)
            return trace

        return None if lines is None else trace

    def write(self, path, with_unused):
        sys.settrace(None)
        with open(path, "w", encoding="utf-8") as report:
            for name, lines in self.lines.items():
                if not lines and not with_unused:
                    continue
                owners = _statements(name)
                reached = {owners.get(line) for line in list(lines)}
                counts = "".join(f"DA:{line},{int(line in reached)}\n" for line in sorted(set(owners.values())))
                report.write(f"SF:{os.path.relpath(name, self.root)}\n{counts}end_of_record\n")


def _start(folder):
    with open(os.path.join(sys.prefix, "rbs-coverage.json"), encoding="utf-8") as file:
        settings = json.load(file)
    runfiles = os.path.dirname(sys.prefix)
    root = os.path.join(runfiles, "_main")
    sources = [os.path.join(root, name) for name in settings["sources"]]
    if not sources:
        return
    # The first process of a venv also reports the files that it never imported.
    first = os.getpid() if os.environ.get("RBS_COVERED_VENV") != sys.prefix else None
    os.environ["RBS_COVERED_VENV"] = sys.prefix
    config = settings["config"] and os.path.join(runfiles, settings["config"])
    measurer = _Library(root, sources, config) if settings["library"] else _Tracer(root, sources)
    exit_at_once = os._exit

    def finish():
        os._exit = exit_at_once
        path = os.path.join(folder, "python-" + os.urandom(8).hex())
        measurer.write(path, os.getpid() == first)
        # A process that is killed while it writes must not leave half a report.
        if os.path.exists(path):
            os.rename(path, path + ".dat")
        if config and os.getpid() == first and _falls_short(measurer.coverage, folder, settings["tests"]):
            exit_at_once(1)

    def finish_and_exit(status):
        """The children that `multiprocessing` forks end this way."""
        try:
            finish()
        finally:
            exit_at_once(status)

    atexit.register(finish)
    os._exit = finish_and_exit


if os.environ.get("COVERAGE_DIR"):
    _start(os.path.abspath(os.environ["COVERAGE_DIR"]))
