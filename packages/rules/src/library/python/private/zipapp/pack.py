"""Packs a runfiles folder as a zipapp. The same files give the same bytes.

usage: pack.py SETTINGS START RUNFILES OUTPUT
"""

import hashlib
import io
import json
import mmap
import os
import re
import stat
import sys
import zipfile

# Past these, `zipfile` may write ZIP64.
MOST_PLAIN_FILES = 65535
MOST_PLAIN_BYTES = 2_000_000_000
CHUNK = 1 << 20
# Made again for the Python that runs the zipapp.
OF_THE_INTERPRETER = re.compile(r"(?:^|/runfiles/)(?:_python|_venv[^/]*/(?:pyvenv\.cfg|rbs-libs|bin/python[0-9.t]*))$")
VENV = re.compile(r"((?:.*/runfiles/)?_venv[^/]*)/rbs-paths\.txt")
IN_VENV = re.compile(r"(?:^|/runfiles/)_venv[^/]*/")


def walk(top, folder=""):
    """Gives the name and mode of each file, link and empty folder."""
    for child in sorted(os.listdir(os.path.join(top, folder))):
        name = folder + child
        path = os.path.join(top, name)
        if OF_THE_INTERPRETER.search(name) or (child == "__pycache__" and IN_VENV.search(name)):
            continue
        # A link that leads out of the runfiles is how a shared tree is staged without the sandbox.
        if os.path.islink(path) and not os.path.normpath(os.path.join(folder, os.readlink(path))).startswith(("/", "../")):
            yield name, stat.S_IFLNK | 0o777
        elif not os.path.isdir(path):
            yield name, stat.S_IFREG | (0o755 if os.stat(path).st_mode & 0o100 else 0o644)
        elif os.listdir(path):
            yield from walk(top, name + "/")
        else:
            yield name + "/", stat.S_IFDIR | 0o755


class Needs:
    """What the contents demand of the machine. Each demand is kept with the name of a file or package that makes it."""

    def __init__(self):
        self.platform = None
        self.exact_python = None
        self.least_python = None
        self.least_glibc = None

    def at_least(self, field, version, reason):
        known = getattr(self, field)
        if not known or version > known[0]:
            setattr(self, field, [version, reason])

    def read(self, name, mode, data):
        if name.endswith(".dist-info/WHEEL") and IN_VENV.search(name):
            self.read_wheel(name.split("/")[-2][: -len(".dist-info")], data[:].decode("utf-8", "replace"))
        elif data[:4] == b"\x7fELF" and not IN_VENV.search(name) and (mode & 0o100 or ".so" in name):
            self.read_binary(os.path.basename(name), data)

    def read_wheel(self, package, text):
        """A package's tags count, and not its files: a pure one may carry programs for many platforms."""
        tags = re.findall(r"^Tag: *([^-\s]+)-([^-\s]+)-(\S+)", text, re.MULTILINE)
        if not tags or any(platform == "any" for _, _, platform in tags):
            return
        self.platform = self.platform or package
        if all(abi.startswith("cp") for _, abi, _ in tags):
            self.exact_python = self.exact_python or package
        stable = [int(minor) for python, abi, _ in tags if abi == "abi3" for minor in re.findall(r"cp3(\d+)", python)]
        if stable:
            self.at_least("least_python", [3, min(stable)], package)
        glibc = [int(minor) for _, _, platform in tags for minor in re.findall(r"manylinux_2_(\d+)", platform)]
        if glibc:
            self.at_least("least_glibc", [2, min(glibc)], package)

    def read_binary(self, name, data):
        self.platform = self.platform or name
        if data.find(b"\0PyInit_") >= 0 and not name.endswith(".abi3.so"):
            self.exact_python = self.exact_python or name
        for minor in set(re.findall(rb"\0GLIBC_2\.(\d+)", data)):
            self.at_least("least_glibc", [2, int(minor)], name)


def add(archive, name, mode, data):
    entry = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
    entry.create_system = 3
    entry.external_attr = mode << 16
    entry.compress_type = zipfile.ZIP_DEFLATED if len(data) else zipfile.ZIP_STORED
    entry.file_size = len(data)
    with archive.open(entry, "w") as member:
        for start in range(0, len(data), CHUNK):
            member.write(data[start : start + CHUNK])


def data_of(path, mode):
    """A big file is mapped, since it may not fit in memory."""
    if not stat.S_ISREG(mode):
        return os.fsencode(os.readlink(path)) if stat.S_ISLNK(mode) else b""
    with open(path, "rb") as file:
        return file.read() if os.path.getsize(path) <= CHUNK else mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)


def add_runfiles(archive, top, start):
    """Gives the settings that depend on them."""
    needs, digest, venvs = Needs(), hashlib.sha256(start), []
    for name, mode in walk(top):
        data = data_of(os.path.join(top, name), mode)
        if stat.S_ISREG(mode):
            needs.read(name, mode, data)
        venv = VENV.fullmatch(name)
        if venv:
            venvs.append(venv[1])
        digest.update(b"%s\0%d\0%d\0" % (os.fsencode(name), mode, len(data)))
        digest.update(data)
        add(archive, "runfiles/" + name, mode, data)
    # The launcher of another Python program has options that were chosen for its version.
    for venv in venvs:
        if venv != "_venv":
            needs.exact_python = needs.exact_python or venv.split("/")[-3]
    return {"needs": vars(needs), "venvs": venvs, "digest": digest.hexdigest()[:32]}


def add_start(archive, settings, start):
    add(archive, "zipapp.json", stat.S_IFREG | 0o644, json.dumps(settings, sort_keys=True).encode())
    add(archive, "__main__.py", stat.S_IFREG | 0o644, start)


def main(settings_path, start_path, top, output):
    with open(settings_path, "rb") as file:
        settings = json.load(file)
    with open(start_path, "rb") as file:
        start = file.read()
    with open(output, "wb") as file:
        file.write(b"#!%s\n" % settings.pop("shebang").encode())
        with zipfile.ZipFile(file, "w") as archive:
            settings.update(add_runfiles(archive, top, start))
            add_start(archive, settings, start)
        # Python before 3.13 cannot start from ZIP64. It reads only the last archive in a file, so a small one follows.
        sizes = [entry.file_size for entry in archive.infolist()]
        if len(sizes) > MOST_PLAIN_FILES or max(file.tell(), *sizes) > MOST_PLAIN_BYTES:
            starter = io.BytesIO()
            with zipfile.ZipFile(starter, "w") as archive:
                add_start(archive, {**settings, "archive_end": file.tell()}, start)
            file.write(starter.getvalue())
    os.chmod(output, 0o755)


if __name__ == "__main__":
    main(*sys.argv[1:])
