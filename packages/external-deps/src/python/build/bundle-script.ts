/**
 * The part of the hook script that makes a wheel self-contained. `bundle` copies into `folder` of the wheel each library
 * of `places` that its programs load, directly or not. The compiler's wrappers have told them to look there.
 */
export const BUNDLE_SCRIPT: string = String.raw`
def needed_by(data):
    """The names of the libraries that an ELF file loads."""
    import struct

    if data[:4] != b"\x7fELF" or len(data) < 64:
        return []
    order = "<" if data[5] == 1 else ">"
    header, section, pair = ("32xI10xHH", "4xI8xIII", "iI") if data[4] == 1 else ("40xQ10xHH", "4xI16xQQI", "qQ")
    try:
        table, step, count = struct.unpack_from(order + header, data)
        sections = [struct.unpack_from(order + section, data, table + index * step) for index in range(count)]
        starts = [
            sections[strings][1] + value
            for kind, start, size, strings in sections
            if kind == 6  # SHT_DYNAMIC
            for tag, value in struct.iter_unpack(order + pair, data[start : start + size])
            if tag == 1  # DT_NEEDED
        ]
        return [data[start : data.index(b"\0", start)].decode() for start in starts]
    except (struct.error, IndexError, ValueError):
        return []


def bundle(path, folder, places, provided):
    import base64, hashlib

    with zipfile.ZipFile(path) as archive:
        members = [(info, archive.read(info)) for info in archive.infolist()]
    seen = {os.path.basename(info.filename) for info, _ in members}
    wanted = [name for _, data in members for name in needed_by(data)]
    libraries = {}
    for name in wanted:
        found = [place for place in places if os.path.isfile(os.path.join(place, name))]
        if name in seen or "/" in name or not found:
            continue
        seen.add(name)
        # The compiler's own runtime is needed only where Python lacks it.
        if os.path.isfile(os.path.join(places[-1], name)) and os.path.isfile(os.path.join(provided, name)):
            continue
        with open(os.path.join(found[0], name), "rb") as file:
            libraries[folder + "/" + name] = data = file.read()
        wanted += needed_by(data)
    if not libraries:
        return
    rows = b""
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in sorted(libraries.items()):
            info = zipfile.ZipInfo(name)
            info.external_attr = 0o100755 << 16
            archive.writestr(info, data, zipfile.ZIP_DEFLATED)
            digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=")
            rows += b"%s,sha256=%s,%d\n" % (name.encode(), digest, len(data))
        for info, data in members:
            is_record = re.fullmatch(r"[^/]+\.dist-info/RECORD", info.filename)
            archive.writestr(info, rows + data if is_record else data)
`;
