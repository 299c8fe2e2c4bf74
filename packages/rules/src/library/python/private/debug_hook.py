"""Waits for debugpy's client as the venv's Python starts, and shows it the workspace's paths for those in the runfiles."""

import glob
import json
import os
import signal
import sys


def _import_debugpy(runfiles):
    """The program's own if it has one. The folder leaves `sys.path` again, since it may hold other packages."""
    folders = glob.glob(os.path.join(glob.escape(runfiles), "_debugpy", "lib", "python*", "site-packages"))[:1]
    sys.path += folders
    import debugpy.server.api

    for folder in folders:
        sys.path.remove(folder)
    return debugpy


def _map_paths(workspace, runfiles):
    import pydevd_file_utils

    # The first pair that fits is used, and the runfiles may themselves lie in the workspace.
    others = [os.path.join(runfiles, name) for name in os.listdir(runfiles) if name != "_main"]
    own = [(folder, folder) for folder in others if os.path.isdir(folder)]
    own.append((workspace, os.path.join(runfiles, "_main")))
    set_up = pydevd_file_utils.setup_client_server_paths
    set_up(own)
    # Editors send a mapping of the workspace to itself, which would replace this one.
    pydevd_file_utils.setup_client_server_paths = lambda given: set_up(own + list(given))
    # For the Python processes that the program starts.
    os.environ["PATHS_FROM_ECLIPSE_TO_PYTHON"] = json.dumps(own)


def _listen(debugpy, port):
    """Puts off signals. If this process ended before it had met its adapter, that would keep the port for ever."""
    held = []
    numbers = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]
    handlers = [signal.signal(number, lambda got, _: held.append(got)) for number in numbers]
    debugpy.listen(("127.0.0.1", port))
    for number, handler in zip(numbers, handlers):
        signal.signal(number, handler)
    for number in held:
        os.kill(os.getpid(), number)


def _wait():
    port, _, workspace = os.environ.pop("RBS_DEBUGPY").partition(":")
    runfiles = os.path.dirname(sys.prefix)
    debugpy = _import_debugpy(runfiles)
    _map_paths(workspace, runfiles)
    _listen(debugpy, int(port))
    debugpy.wait_for_client()


if "RBS_DEBUGPY" in os.environ:
    # After a fault in a `.pth` file, Python would go on and run the program.
    try:
        _wait()
    except KeyboardInterrupt:
        os._exit(130)
    except Exception:
        sys.excepthook(*sys.exc_info())
        os._exit(1)
