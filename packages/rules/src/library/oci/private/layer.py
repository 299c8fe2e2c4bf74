"""Packs one layer, whose bytes depend only on the names, contents and executable bits of its files.

Arguments: a JSON request, the layer to write, and the file for its descriptor, which is `null` if the layer is empty.
"""

import collections
import concurrent.futures
import hashlib
import json
import os
import posixpath
import struct
import sys
import tarfile
import zlib

BLOCK = 1 << 20
LEVEL = 4


def deflate(block):
    compressor = zlib.compressobj(LEVEL, zlib.DEFLATED, -15)
    return compressor.compress(block) + compressor.flush(zlib.Z_SYNC_FLUSH)


class Gzip:
    """One gzip stream. Its blocks are compressed apart, so the number of threads does not change it."""

    def __init__(self, file, pool, threads):
        self.file, self.pool, self.threads = file, pool, threads
        self.plain, self.packed = hashlib.sha256(), hashlib.sha256()
        self.buffer, self.pending = bytearray(), collections.deque()
        self.crc = self.size = 0
        self.emit(b"\x1f\x8b\x08\0\0\0\0\0\0\xff")

    def emit(self, data):
        self.packed.update(data)
        self.file.write(data)

    def tell(self):
        return self.size

    def write(self, data):
        self.size += len(data)
        self.buffer += data
        while len(self.buffer) >= BLOCK:
            self.submit()

    def submit(self):
        block = bytes(self.buffer[:BLOCK])
        del self.buffer[:BLOCK]
        self.plain.update(block)
        self.crc = zlib.crc32(block, self.crc)
        self.pending.append(self.pool.submit(deflate, block))
        if len(self.pending) > 2 * self.threads:
            self.emit(self.pending.popleft().result())

    def finish(self):
        self.submit()
        for future in self.pending:
            self.emit(future.result())
        self.emit(b"\x03\0" + struct.pack("<II", self.crc, self.size & 0xFFFFFFFF))


def collect(members, source, name, has_trees):
    """Outside the sandbox, a shared tree is an absolute link."""
    if has_trees and os.path.islink(source) and os.path.isabs(os.readlink(source)):
        source = os.path.realpath(source)
    if name in members and not (os.path.isdir(source) and os.path.isdir(members[name])):
        sys.exit("error: two files would be at /%s in the image" % name)
    if posixpath.basename(name).startswith(".wh."):
        sys.exit("error: /%s cannot be in an image, where a name that starts with `.wh.` deletes a file" % name)
    members[name] = source
    if os.path.isdir(source) and not os.path.islink(source):
        for child in os.listdir(source):
            collect(members, os.path.join(source, child), posixpath.join(name, child), has_trees)


def pack(request, stream):
    """Folders above what was asked for are left out, so that those of the base keep their modes, or stay links.

    Gives whether there was anything but one empty folder.
    """
    members = {}
    for source, name in request["files"]:
        collect(members, source, name, request["has_trees"])
    members.pop("", None)
    with tarfile.open(fileobj=stream, mode="w", format=tarfile.PAX_FORMAT, copybufsize=BLOCK) as archive:
        for name in sorted(members, key=lambda path: path.split("/")):
            source, member = members[name], tarfile.TarInfo(name)
            if os.path.islink(source):
                member.type, member.mode, member.linkname = tarfile.SYMTYPE, 0o777, os.readlink(source)
                archive.addfile(member)
            elif os.path.isdir(source):
                member.type, member.mode = tarfile.DIRTYPE, 0o755
                archive.addfile(member)
            else:
                facts = os.stat(source)
                member.size, member.mode = facts.st_size, 0o755 if facts.st_mode & 0o100 else 0o644
                with open(source, "rb") as file:
                    archive.addfile(member, file)
    return any(source != request["files"][0][0] or not os.path.isdir(source) for source in members.values())


def repack(path, stream):
    try:
        with tarfile.open(path) as archive:
            archive.getmembers()
            archive.fileobj.seek(0)
            for block in iter(lambda: archive.fileobj.read(BLOCK), b""):
                stream.write(block)
    except (tarfile.TarError, EOFError, OSError, zlib.error):
        sys.exit("error: %s is not a tar archive, plain or compressed with gzip, bzip2 or xz" % path)
    return True


def main(request_path, layer_path, descriptor_path):
    with open(request_path, encoding="utf-8") as file:
        request = json.load(file)
    threads = min(os.cpu_count() or 1, 8)
    with open(layer_path, "wb") as file, concurrent.futures.ThreadPoolExecutor(threads) as pool:
        stream = Gzip(file, pool, threads)
        is_filled = repack(request["tar"], stream) if "tar" in request else pack(request, stream)
        stream.finish()
        size = file.tell()
    descriptor = {"digest": "sha256:" + stream.packed.hexdigest(), "diff_id": "sha256:" + stream.plain.hexdigest(), "size": size}
    with open(descriptor_path, "w", encoding="utf-8") as file:
        json.dump(descriptor if is_filled else None, file)


main(*sys.argv[1:])
