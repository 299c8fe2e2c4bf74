"""Makes a wheel: `pack.py REQUEST WHEEL NAME_FILE`. Its bytes depend on no time, path or user."""

import base64
import collections
import csv
import hashlib
import io
import json
import os
import stat
import sys
import zipfile

import metadata
from names import Mistake, identity_of, normal_name

# `source` is a file's path, or else the bytes. `origin` is what an error calls it.
Member = collections.namedtuple("Member", "path source origin")

EARLIEST_TIME = (1980, 1, 1, 0, 0, 0)
UNIX = 3


def files_at(path, source):
    """Each file at or below `source`, after its path in the wheel."""
    if not os.path.isdir(source):
        yield path, source
        return
    for name in sorted(os.listdir(source)):
        yield from files_at(f"{path}/{name}" if path else name, f"{source}/{name}")


def given_members(request, stem):
    folders = {"deps": "", "data_files": f"{stem}.data/", "extra_distinfo_files": f"{stem}.dist-info/"}
    for attribute, top, top_source in request["contents"]:
        for path, source in files_at(top, top_source):
            origin = f"`{source}` of `{attribute}`"
            if not os.path.isfile(source):
                raise Mistake(f"{origin} is a link that leads nowhere", "a wheel holds only files")
            if "\\" in path or not path.isprintable():
                raise Mistake(f"{origin} cannot be at {path!r}", "give it a name with no backslash or control character")
            if attribute == "deps" and path.partition("/")[0].endswith(".dist-info"):
                raise Mistake(f"{origin} would be in a second `.dist-info` folder", "use `extra_distinfo_files`")
            yield Member(folders[attribute] + path, source, origin)


def check_places(members, stem):
    """Fails if two members would be installed at one path, or one below another."""
    places = {}

    def clash(place, one, other):
        return Mistake(f"two files would be at `{place}`: {one.origin} and {other.origin}", "leave one out, or give it another path")

    for member in members:
        place = member.path
        for library in (f"{stem}.data/purelib/", f"{stem}.data/platlib/"):
            place = place[len(library) :] if place.startswith(library) else place
        if places.setdefault(place, member) is not member:
            raise clash(place, places[place], member)
    for place, member in places.items():
        while "/" in place:
            place = place.rpartition("/")[0]
            if place in places:
                raise clash(place, places[place], member)


def add(archive, member, stem):
    """Writes a member, and gives its row of `RECORD`."""
    is_file = isinstance(member.source, str)
    is_program = is_file and (os.stat(member.source).st_mode & stat.S_IXUSR or member.path.startswith(f"{stem}.data/scripts/"))
    info = zipfile.ZipInfo(member.path, EARLIEST_TIME)
    info.create_system = UNIX
    info.compress_type = zipfile.ZIP_DEFLATED
    info.external_attr = (stat.S_IFREG | (0o755 if is_program else 0o644)) << 16
    info.file_size = os.path.getsize(member.source) if is_file else len(member.source)
    digest = hashlib.sha256()
    with open(member.source, "rb") if is_file else io.BytesIO(member.source) as source, archive.open(info, "w") as target:
        for chunk in iter(lambda: source.read(1 << 20), b""):
            digest.update(chunk)
            target.write(chunk)
    return member.path, "sha256=" + base64.urlsafe_b64encode(digest.digest()).decode().rstrip("="), info.file_size


def main(request_path, wheel_path, name_path):
    with open(request_path, encoding="utf-8") as file:
        request = json.load(file)
    name, version = identity_of(request)
    stem = f"{normal_name(name, '_')}-{version}"

    def generated(file_name, text):
        return Member(f"{stem}.dist-info/{file_name}", text.encode(), f"the wheel's own `{file_name}`")

    texts = {
        "METADATA": metadata.core_metadata(request, name, version),
        "WHEEL": metadata.wheel_metadata(request["tags"]),
        "entry_points.txt": metadata.entry_points(request),
    }
    members = list({(member.path, member.source): member for member in given_members(request, stem)}.values())
    members += [generated(file_name, text) for file_name, text in texts.items() if text]
    record = generated("RECORD", "")
    check_places(members + [record], stem)
    # With `.dist-info` last, an installer can fetch the metadata from the end of the file.
    members.sort(key=lambda member: (member.path.startswith(f"{stem}.dist-info/"), member.path))
    with zipfile.ZipFile(wheel_path, "w") as archive:
        rows = [add(archive, member, stem) for member in members] + [(record.path, "", "")]
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(rows)
        add(archive, generated("RECORD", text.getvalue()), stem)
    with open(name_path, "w", encoding="utf-8") as file:
        file.write("-".join([stem, *request["tags"]]) + ".whl")


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except Mistake as mistake:
        sys.exit(str(mistake))
