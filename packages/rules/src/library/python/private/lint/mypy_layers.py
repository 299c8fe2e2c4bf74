"""Layers, and how mypy is shown them as its cache folder.

A layer is a line of JSON, which has the offset and length of each entry, and then their bytes. The names of entries start
with `source/` for an outline, `whole/` for one that has all its imports, and `cache/` for a file of mypy's. `imports` lists
the statements that the layer covers.
"""

import builtins
import io
import json
import mmap
import os
import re
import stat
import zlib

_MODULE_OF = re.compile(r"(.*)\.(?:data|meta|meta_ex)\.\w+")


def write_layer(path, entries):
    index, offset = {}, 0
    for name in sorted(entries):
        index[name] = [offset, len(entries[name])]
        offset += len(entries[name])
    with open(path, "wb") as file:
        file.write(json.dumps(index).encode() + b"\n")
        file.writelines(entries[name] for name in index)


class Layers:
    """Of two entries with one name, that of the earlier layer counts."""

    def __init__(self, paths):
        self._entries = {}
        self.imports = set()
        for path in reversed(paths):
            with open(path, "rb") as file:
                index, start = json.loads(file.readline()), file.tell()
                # A mapping holds a descriptor, so only the few large layers get one.
                is_large = os.path.getsize(path) > 1 << 20
                file.seek(0)
                content = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) if is_large else file.read()
            self._entries.update((name, (content, start + offset, size)) for name, (offset, size) in index.items())
            if "imports" in index:
                self.imports.update(self._read("imports").decode().splitlines())

    def _read(self, name):
        content, start, size = self._entries[name]
        return content[start : start + size]

    def entries(self):
        return {name: self._read(name) for name in self._entries}

    def outlines(self, whole=()):
        outlines = {name[len("source/") :]: self._read(name) for name in self._entries if name.startswith("source/")}
        return {**outlines, **{at: self._read("whole/" + at) for at in whole if "whole/" + at in self._entries}}

    def mount(self, cache, view):
        """Makes the entries readable in the folder `cache`, without unpacking those that mypy never asks for.

        It also replaces file times, which differ between sandboxes, and which mypy both trusts and stores. A file of `view`
        gets a checksum. Any other never changes, and gets 0.
        """
        real_open, real_stat = builtins.open, os.stat

        def entry_at(path):
            name = "cache/" + path[len(cache) + 1 :] if isinstance(path, str) and path.startswith(cache + "/") else None
            return name if name in self._entries else None

        def layered_open(path, mode="r", *args, **kwargs):
            try:
                return real_open(path, mode, *args, **kwargs)
            except FileNotFoundError:
                if mode not in ["r", "rb"] or not entry_at(path):
                    raise
            content = self._read(entry_at(path))
            return io.BytesIO(content) if mode == "rb" else io.StringIO(content.decode())

        def timeless_stat(path, *args, **kwargs):
            try:
                facts = list(real_stat(path, *args, **kwargs))
            except FileNotFoundError:
                if not entry_at(path):
                    raise
                facts = [stat.S_IFREG | 0o444] + [0] * 9
            facts[stat.ST_MTIME] = 0
            if stat.S_ISDIR(facts[stat.ST_MODE]):
                facts[stat.ST_SIZE] = 0
            elif isinstance(path, str) and (path.startswith(view + "/") or not os.path.isabs(path)) and stat.S_ISREG(facts[0]):
                with real_open(path, "rb") as file:
                    facts[stat.ST_MTIME] = zlib.crc32(file.read())
            return os.stat_result(facts)

        builtins.open, os.stat = layered_open, timeless_stat

    def added(self, cache, leave_out):
        """The entries of each module that mypy wrote any for. A module's entries are valid only together."""
        written = {}
        for folder, _, names in os.walk(cache):
            for name in names:
                with open(os.path.join(folder, name), "rb") as file:
                    written["cache/" + os.path.relpath(file.name, cache)] = file.read()
        module_of = lambda name: (_MODULE_OF.fullmatch(name) or [None, None])[1]
        modules = {module for module in map(module_of, written) if module and not module.endswith("/" + leave_out)}
        kept = {name: self._read(name) for name in self._entries if module_of(name) in modules}
        return {**kept, **{name: content for name, content in written.items() if module_of(name) in modules}}
