"""Runs one of the tools: `lint_main.py TOOL @FILE [the tool's own arguments]`, or `lint_main.py TOOL --persistent_worker`.

The tool is imported once, and each job runs in a fork. So a worker spares a job the start-up, which is most of its time,
and no job sees anything of an earlier one.
"""

import gc
import importlib
import json
import os
import re
import shutil
import sys
import tempfile
import traceback

from lint_job import Job


def _run_in_child(tool, job):
    try:
        status = tool.run(job)
    except SystemExit as stop:
        status = stop.code
    if isinstance(status, str):
        print(status, file=sys.stderr)
        return 1
    if not status and job.one("stamp"):
        open(job.path("stamp"), "w").close()
    return status or 0


def _run(tool, job):
    """Gives the job's status and output."""
    reader, writer = os.pipe()
    child = os.fork()
    if child == 0:
        status = 1
        try:
            os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
            os.dup2(writer, 1)
            os.dup2(writer, 2)
            status = _run_in_child(tool, job)
        except BaseException:
            traceback.print_exc()
        finally:
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status)
    os.close(writer)
    with open(reader, "rb") as pipe:
        output = job.with_workspace_paths(pipe.read().decode(errors="replace"))
    ending = os.waitpid(child, 0)[1]
    status = 128 + os.WTERMSIG(ending) if os.WIFSIGNALED(ending) else os.WEXITSTATUS(ending)
    if status or not job.one("stamp"):
        return status, output
    # A build prints whatever its actions do, so a check that passes keeps only its warnings and notes.
    lines = output.splitlines(keepends=True)
    return 0, "".join(line for line in lines if line.strip() and not re.match(tool.SUCCESS, line))


def _scratch_folder():
    """It has the same path in every sandbox, since that path ends up in mypy's cache."""
    folder = os.path.join(tempfile.gettempdir(), "rbs-lint")
    try:
        os.mkdir(folder, 0o700)
    except FileExistsError:
        folder = tempfile.mkdtemp(prefix="rbs-lint-")
    return os.path.realpath(folder)


def _serve(tool, words, further, report):
    scratch = _scratch_folder()
    try:
        return report(*_run(tool, Job(words, further, scratch)))
    finally:
        shutil.rmtree(scratch)


def _print(status, output):
    sys.stdout.write(output)
    return status


def main(name, first, *further):
    gc.disable()
    tool = importlib.import_module("run_" + name)
    is_worker = first == "--persistent_worker"
    if is_worker and hasattr(tool, "warm_up"):
        tool.warm_up()
    gc.freeze()
    gc.enable()
    if not is_worker:
        with open(first[1:], encoding="utf-8") as file:
            return _serve(tool, file.read().splitlines(), list(further), _print)
    for line in sys.stdin.buffer:
        request = json.loads(line)

        def answer(status, output):
            print(json.dumps({"exitCode": status, "output": output, "requestId": request.get("requestId", 0)}), flush=True)

        _serve(tool, request["arguments"], [], answer)
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
