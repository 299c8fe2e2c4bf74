"""The `__main__.py` of a zipapp: unpacks it once, makes its venv one of this Python, and runs the program there.

Its syntax is that of every Python, so that one which is too old can be told so.
"""

import io
import json
import os
import stat
import sys
import zlib

ARCHIVE = os.path.dirname(os.path.abspath(__file__))
OLDEST_PYTHON = (3, 7)
MACHINES = {"x86_64": "amd64", "aarch64": "arm64"}
THIS_PYTHON = "%d.%d%s" % (sys.version_info[:2] + ("t" if "t" in getattr(sys, "abiflags", "") else "",))


def fail(message, hint):
    sys.exit("%s: %s\nhint: %s" % (os.path.basename(ARCHIVE), message, hint))


def glibc_version():
    try:
        return [int(part) for part in os.confstr("CS_GNU_LIBC_VERSION").split()[1].split(".")[:2]]
    except (AttributeError, OSError, ValueError):
        return None


def check_machine(settings):
    needs = settings["needs"]
    use_python = "run it with `python%s %s`" % (settings["python"], sys.argv[0])
    if os.name != "posix":
        fail("it does not run on Windows", "run it on Linux or macOS")
    if sys.version_info < OLDEST_PYTHON:
        fail("it cannot run on Python %s" % THIS_PYTHON, use_python)
    machine = os.uname()[4]
    platform = "%s-%s" % (sys.platform, MACHINES.get(machine, machine))
    if needs["platform"] and platform != settings["platform"]:
        fail(
            "%s was built for %s, but this is %s" % (needs["platform"], settings["platform"], platform),
            "build the zipapp for this platform",
        )
    python = "%s %s" % ("Python" if sys.implementation.name == "cpython" else sys.implementation.name, THIS_PYTHON)
    if needs["exact_python"] and python != "Python " + settings["python"]:
        fail("%s was built for Python %s, but this is %s" % (needs["exact_python"], settings["python"], python), use_python)
    if needs["least_python"]:
        version, reason = needs["least_python"]
        if list(sys.version_info[:2]) < version:
            fail("%s needs Python %d.%d or later, but this is %s" % (reason, version[0], version[1], python), use_python)
    if needs["least_glibc"]:
        (version, reason), found = needs["least_glibc"], glibc_version()
        if not found or found < version:
            has = "%d.%d" % tuple(found) if found else "another C library"
            fail("%s needs glibc %d.%d or later, but this system has %s" % (reason, version[0], version[1], has), "run it on a newer distribution")


def cache_folders():
    """Where it may be unpacked, the best first."""
    chosen = os.environ.get("RBS_ZIPAPP_DIR")
    if chosen:
        return [os.path.abspath(chosen)]
    cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    scratch = [os.environ.get("TMPDIR", ""), "/tmp", "/var/tmp"]
    folders = [os.path.join(cache, "rbs-zipapps")] + [os.path.join(one, "rbs-zipapps-%d" % os.geteuid()) for one in scratch]
    return [folder for folder in folders if os.path.isabs(folder)]


def check_private(folder):
    """Code is run from the folder, so nobody else may have made it or be able to write to it."""
    link, status = os.lstat(folder), os.stat(folder)
    if not {link.st_uid, status.st_uid} <= {os.geteuid(), 0} or status.st_mode & 0o022:
        raise OSError("other users can write there")


class Archive(io.FileIO):
    """This file up to `end`. In a zipapp that needs ZIP64, a second archive follows there, from which Python starts."""

    def __init__(self, end):
        io.FileIO.__init__(self, ARCHIVE)
        self.end = end or os.fstat(self.fileno()).st_size

    def seek(self, offset, whence=os.SEEK_SET):
        return io.FileIO.seek(self, *((self.end + offset, os.SEEK_SET) if whence == os.SEEK_END else (offset, whence)))

    def read(self, size=-1):
        return io.FileIO.read(self, self.end - self.tell() if size < 0 else size)


def extract(top, end):
    import shutil
    import zipfile

    links = []
    with Archive(end) as file, zipfile.ZipFile(file) as archive:
        for entry in archive.infolist():
            if not entry.filename.startswith("runfiles/"):
                continue
            path, mode = os.path.join(top, entry.filename), entry.external_attr >> 16
            os.makedirs(os.path.dirname(path), exist_ok=True)
            if stat.S_ISLNK(mode):
                links.append((os.fsdecode(archive.read(entry)), path))
            elif stat.S_ISREG(mode):
                with archive.open(entry) as source, open(os.open(path, os.O_WRONLY | os.O_CREAT, mode & 0o777), "wb") as copy:
                    shutil.copyfileobj(source, copy)
    for target, path in links:
        os.symlink(target, path)


def adopt(venv, interpreter):
    """Makes a venv one of this Python."""
    library = os.path.join(venv, "lib")
    own = ("pypy" if sys.implementation.name == "pypy" else "python") + THIS_PYTHON
    built_for = next(name for name in sorted(os.listdir(library)) if os.path.isdir(os.path.join(library, name, "site-packages")))
    if built_for != own:
        os.symlink(built_for, os.path.join(library, own))
    # Here, bytecode harms nothing and saves time. The name makes this the last hook.
    with open(os.path.join(library, own, "site-packages", "~rbs_zipapp.pth"), "w") as file:
        file.write("import sys; sys.dont_write_bytecode = bool(sys.flags.dont_write_bytecode); sys._base_executable = %s\n" % ascii(interpreter))
    os.makedirs(os.path.join(venv, "bin"), exist_ok=True)
    for name in ["python", "python3", "python" + THIS_PYTHON]:
        os.symlink(interpreter, os.path.join(venv, "bin", name))
    with open(os.path.join(venv, "pyvenv.cfg"), "wb") as file:
        file.write(b"home = " + os.fsencode(os.path.dirname(interpreter)) + b"\ninclude-system-site-packages = false\n")


def unpack(settings, interpreter, top):
    """`top` appears whole or not at all. Of several first runs, one does the work and the others wait."""
    import fcntl
    import shutil

    with open(top + ".lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if os.path.isdir(top):
            return
        partial = top + ".partial"
        shutil.rmtree(partial, ignore_errors=True)
        try:
            extract(partial, settings.get("archive_end"))
            for venv in settings["venvs"]:
                adopt(os.path.join(partial, "runfiles", venv), interpreter)
            os.rename(partial, top)
        finally:
            shutil.rmtree(partial, ignore_errors=True)


def find_runfiles(settings):
    interpreter = os.path.realpath(getattr(sys, "_base_executable", None) or sys.executable)
    name = "%s-%s-%08x" % (settings["digest"], THIS_PYTHON, zlib.crc32(os.fsencode(interpreter)))
    problems = []
    for folder in cache_folders():
        top = os.path.join(folder, name)
        try:
            os.makedirs(folder, 0o700, exist_ok=True)
            check_private(folder)
            if not os.path.isdir(top):
                if os.statvfs(folder).f_flag & getattr(os, "ST_NOEXEC", 0):
                    raise OSError("programs cannot run from there")
                unpack(settings, interpreter, top)
            return os.path.join(top, "runfiles")
        except OSError as error:
            problems.append("\n  %s: %s" % (folder, error.strerror or error))
    return fail("it cannot be unpacked" + "".join(problems), "set RBS_ZIPAPP_DIR to a folder of your own")


def interpreter_options():
    """Those that this Python was started with, such as `-u`. With `-S` there would be no venv."""
    given = getattr(sys, "orig_argv", [])
    options = [] if sys.flags.no_site else [word for word in given[1 : len(given) - len(sys.argv)] if word != "--"]
    return options + (["-P"] if sys.version_info >= (3, 11) else [])


def main():
    settings = json.loads(__loader__.get_data("zipapp.json").decode("utf-8"))
    check_machine(settings)
    runfiles = find_runfiles(settings)
    venv = os.path.join(runfiles, "_venv")
    join = os.path.join(runfiles, "_main", "").join
    env = {name: value for name, value in os.environ.items() if name not in ("PYTHONHOME", "PYTHONPATH")}
    env.update(RUNFILES_DIR=runfiles, VIRTUAL_ENV=venv, PATH=os.path.join(venv, "bin") + os.pathsep + env.get("PATH", os.defpath))
    env.update({name: join(parts) for name, parts in settings["env"].items()})
    python = os.path.join(venv, "bin", "python")
    arguments = [os.path.join(runfiles, settings["main"])] + [join(parts) for parts in settings["args"]] + sys.argv[1:]
    os.execve(python, [python] + interpreter_options() + arguments, env)


main()
