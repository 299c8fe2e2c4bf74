"""Gives a `py_test` that calls `unittest.main()` the runner's filter, shards and report.

A test that brings its own loader or runner, as absltest does, is left alone.
"""

import os
import re
import sys
import time
import unittest


def _cases(suite):
    for test in suite:
        yield from _cases(test) if isinstance(test, unittest.TestSuite) else [test]


def _chosen(cases):
    wanted = os.environ.get("TESTBRIDGE_TEST_ONLY")
    if wanted:
        try:
            pattern = re.compile(wanted if re.search(r"[|*^$]", wanted) else re.escape(wanted.replace("::", ".")))
        except re.error as error:
            sys.exit(f"--test-filter: `{wanted}` is not a regular expression: {error}")
        # A module that failed to import stands in the suite as a case of `unittest.loader`, and must be reported.
        names = lambda case: [case.id().split(".", count)[-1] for count in range(case.id().count(".") + 1)]
        cases = [case for case in cases if type(case).__module__ == "unittest.loader" or any(map(pattern.search, names(case)))]
    status = os.environ.get("TEST_SHARD_STATUS_FILE")
    # A test that has touched the file shards by itself.
    if status and not os.path.exists(status):
        open(status, "w").close()
        index, count = int(os.environ["TEST_SHARD_INDEX"]), int(os.environ["TEST_TOTAL_SHARDS"])
        mine = set(sorted({case.id() for case in cases})[index::count])
        cases = [case for case in cases if case.id() in mine]
    return cases


class _Timing:
    def __init__(self, *arguments, **options):
        super().__init__(*arguments, **options)
        self.seconds = {}
        self.clock = time.perf_counter

    def startTest(self, test):
        self.seconds[test.id()] = -self.clock()
        super().startTest(test)

    def stopTest(self, test):
        super().stopTest(test)
        self.seconds[test.id()] = self.seconds.get(test.id(), -self.clock()) + self.clock()


class _TimedResult(_Timing, unittest.TextTestResult):
    pass


class _Runner(unittest.TextTestRunner):
    resultclass = _TimedResult


def _escaped(text):
    return re.sub(r'[<>&"\n]', lambda match: f"&#{ord(match[0])};", re.sub("[^\t\n -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]", "?", text))


def _report(result, module):
    endings = {}
    surprises = [(test, "it passed, but was expected to fail") for test in result.unexpectedSuccesses]
    for kind, found in [("failure", result.failures + surprises), ("error", result.errors), ("skipped", result.skipped)]:
        for test, text in found:
            lines = text.strip().splitlines() or [""]
            message = next((line for line in lines if not line.startswith((" ", "Traceback"))), lines[-1])
            ending = f'<{kind} message="{_escaped(message)}">{_escaped(text)}</{kind}>'
            endings.setdefault(getattr(test, "test_case", test).id(), []).append(ending)
    cases = []
    for name in {**result.seconds, **endings}:
        # What fails in `setUpClass` and the like is named `setUpClass (module.Class)`.
        fixture = re.fullmatch(r"(\w+) \((.*)\)", name)
        owner, _, case = (fixture[2], "", fixture[1]) if fixture else name.rpartition(".")
        facts = f'classname="{_escaped(owner.replace("__main__", module))}" name="{_escaped(case)}" time="{result.seconds.get(name, 0):.3f}"'
        cases.append(f'<testcase {facts}>{"".join(endings.get(name, []))}</testcase>\n')
    counts = " ".join(
        f'{total}="{sum(f"<{kind} " in case for case in cases)}"'
        for total, kind in [("tests", "testcase"), ("failures", "failure"), ("errors", "error"), ("skipped", "skipped")]
    )
    suite = f'<testsuite name="{_escaped(os.environ.get("TEST_TARGET", module))}" {counts}>\n{"".join(cases)}</testsuite>'
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>{suite}</testsuites>\n'


def adapt_runners(name):
    """The same for whatever program runs its tests with a `TextTestRunner`. Runs that a test starts are left alone."""
    usual = unittest.TextTestRunner.run
    totals = unittest.TestResult()
    totals.seconds = {}
    is_running = False

    def run(runner, suite):
        nonlocal is_running
        if is_running:
            return usual(runner, suite)
        cases = list(_cases([suite]))
        chosen = _chosen(cases)
        if isinstance(runner.resultclass, type):
            runner.resultclass = type(runner.resultclass.__name__, (_Timing, runner.resultclass), {})
        is_running = True
        try:
            result = usual(runner, suite if len(chosen) == len(cases) else unittest.TestSuite(chosen))
        finally:
            is_running = False
        totals.seconds.update(getattr(result, "seconds", {}))
        for kind in ["failures", "errors", "skipped", "unexpectedSuccesses"]:
            getattr(totals, kind).extend(getattr(result, kind))
        if "XML_OUTPUT_FILE" in os.environ:
            with open(os.environ["XML_OUTPUT_FILE"], "w", encoding="utf-8") as file:
                file.write(_report(totals, name))
        return result

    unittest.TextTestRunner.run = run


def install(program_class):
    usual = program_class.runTests

    def run_tests(program):
        program_class.runTests = usual
        main = getattr(sys.modules["__main__"], "__file__", "")
        is_ours = os.path.exists(main) and os.path.samefile(main, os.path.join(sys.prefix, "rbs-main"))
        if not is_ours or program.testRunner is not None or program.testLoader is not unittest.defaultTestLoader:
            return usual(program)
        path = os.environ["XML_OUTPUT_FILE"]
        cases = list(_cases([program.test]))
        chosen = _chosen(cases)
        if len(chosen) < len(cases):
            program.test = unittest.TestSuite(chosen)
        exits = program.exit
        # From Python 3.12 a run of no tests fails, which is wrong where the filter or the shards chose none.
        program.testRunner, program.exit = _Runner, exits and (bool(chosen) or not cases)
        try:
            usual(program)
        finally:
            if hasattr(program, "result") and not os.path.exists(path):
                with open(path, "w", encoding="utf-8") as file:
                    file.write(_report(program.result, os.path.splitext(os.path.basename(main))[0]))
        if exits:
            sys.exit(0)

    program_class.runTests = run_tests
