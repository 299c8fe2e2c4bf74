"""The texts of a wheel's `.dist-info` folder."""

import itertools
import re

from names import NAME, Mistake, normal_name, normal_version

_REQUIREMENT = re.compile(
    rf"({NAME}\s*(?:\[\s*(?:{NAME}\s*(?:,\s*{NAME}\s*)*)?\])?)\s*"
    r"(?:@\s*(?P<url>\S+)(?:\s+(?=;)|$)|\((?P<bracketed>[^;()]*)\)\s*|(?P<versions>[^;@()]*))"
    r"(?:;(?P<marker>.*))?"
)
_OPERAND = (
    r"""(?:'[^']*'|"[^"]*"|\b(?:python_(?:full_)?version|os_name|sys_platform|implementation_(?:name|version)|extra"""
    r"|platform_(?:release|system|version|machine|python_implementation))\b)"
)
_COMPARISON = re.compile(rf"{_OPERAND}\s*(?:===|[<>=!~]=|[<>]|\bin\b|\bnot\s+in\b)\s*{_OPERAND}")
_DOTTED = r"[^\W\d]\w*(?:\.[^\W\d]\w*)*"
_ENTRY_POINT = re.compile(rf"([^\s=\[#;](?:[^=]*[^\s=])?)\s*=\s*({_DOTTED}(\s*:\s*{_DOTTED})?(?:\s*\[[\w\s,.-]*\])?)")


def _is_specifier(text):
    match = re.fullmatch(r"\s*(===|[<>=!~]=|[<>])\s*(\S+)\s*", text)
    if not match or match.group(1) == "===":
        return bool(match)
    operator, version = match.groups()
    if operator in ("==", "!="):
        return bool(re.fullmatch(r"v?(\d+!)?(\d+\.)+\*", version) or normal_version(version))
    normal = normal_version(version)
    return bool(normal and "+" not in normal and (operator != "~=" or re.match(r"(\d+!)?\d+\.\d", normal)))


def _are_specifiers(text):
    # Installers read a comma after `===` as part of its version.
    return not text.strip() or (all(map(_is_specifier, text.split(","))) and not re.search(r"===\s*\S*,\s", text))


def _is_marker(text):
    """Reduces each comparison to a NUL, and then each group of those, until one is left."""
    shape, before = _COMPARISON.sub("\0", text.replace("\0", "?")), None
    while shape != before:
        shape, before = re.sub(r"\(\s*\0\s*\)|\0\s*(?:and|or)\s*\0", "\0", shape), shape
    return shape.strip() == "\0"


def _requirement(text, attribute, conditions=()):
    """A value for `Requires-Dist` that holds only where all of `conditions` do."""
    text = text.strip()
    match = _REQUIREMENT.fullmatch(text)
    marker = match and match["marker"]
    if not (match and _are_specifiers(match["versions"] or match["bracketed"] or "") and (marker is None or _is_marker(marker))):
        raise Mistake(f"`{attribute}` has {text!r}, which is not a requirement", "write one such as `flask[async]>=3; os_name == 'posix'`")
    if not conditions:
        return text
    bare = text if marker is None else text[: match.start("marker") - 1].rstrip()
    markers = ([] if marker is None else [f"({marker.strip()})"]) + list(conditions)
    return f"{bare}{' ' if match['url'] else ''}; {' and '.join(markers)}"


def _requirement_fields(request):
    for attribute, texts in [("requires", request["requires"]), ("constraints_file", request["derived_requires"])]:
        for text in texts:
            yield "Requires-Dist", _requirement(text, attribute)
    for key, texts in request["extra_requires"].items():
        extra, colon, marker = [part.strip() for part in key.partition(":")]
        if not (re.fullmatch(NAME, extra) or (colon and not extra)) or (colon and not _is_marker(marker)):
            raise Mistake(f"`extra_requires` cannot have the key {key!r}", "write the extra's name, and any marker after a `:`")
        conditions = [f"({marker})"] if colon else []
        if extra:
            conditions.append(f"extra == '{normal_name(extra, '-')}'")
            yield "Provides-Extra", normal_name(extra, "-")
        for text in texts:
            yield "Requires-Dist", _requirement(text, "extra_requires", conditions)


def _description_of(request):
    if not request["description_file"]:
        return ""
    try:
        with open(request["description_file"], encoding="utf-8-sig") as file:
            return file.read()
    except (UnicodeDecodeError, IsADirectoryError):
        raise Mistake("`description_file` is not a text in UTF-8", "save it in that encoding") from None


def _headers(fields):
    """Each later line of a value is indented, so none can start a field or end them all."""
    lines = [(name, "\n        ".join(value.strip().splitlines())) for name, value in fields]
    return "".join(f"{name}: {value}\n" for name, value in dict.fromkeys(lines) if value)


def core_metadata(request, name, version):
    content_type = request["description_content_type"]
    if content_type.partition(";")[0].strip().lower() not in ("text/markdown", "text/plain", "text/x-rst"):
        raise Mistake(f"`description_content_type` cannot be {content_type!r}", "use text/markdown, text/x-rst or text/plain")
    if not _are_specifiers(request["python_requires"]):
        raise Mistake(f"`python_requires` cannot be {request['python_requires']!r}", "write specifiers such as `>=3.9,<4`")
    for label, url in request["project_urls"].items():
        if not (0 < len(label.strip()) <= 32 and "," not in label and url.strip()):
            raise Mistake(f"`project_urls` cannot have {label!r}: {url!r}", "give an address, and a label of at most 32 characters with no comma")
    fields = [
        # The oldest format that has all these fields, which the most tools read.
        ("Metadata-Version", "2.1"),
        ("Name", name),
        ("Version", version),
        ("Summary", request["summary"]),
        ("Home-page", request["homepage"]),
        ("Author", request["author"]),
        ("Author-email", request["author_email"]),
        ("License", request["license"]),
        *[("Project-URL", f"{label.strip()}, {url.strip()}") for label, url in request["project_urls"].items()],
        *[("Classifier", text) for text in request["classifiers"]],
        ("Requires-Python", request["python_requires"]),
        ("Description-Content-Type", content_type),
        *_requirement_fields(request),
    ]
    # `twine check --strict` refuses a wheel with no description.
    description = _description_of(request)
    return _headers(fields) + "\n" + (description if description.strip() else (request["summary"].strip() or name) + "\n")


def wheel_metadata(tags):
    combinations = itertools.product(*[tag.split(".") for tag in tags])
    return _headers(
        [
            ("Wheel-Version", "1.0"),
            ("Generator", "rbs"),
            ("Root-Is-Purelib", "true" if tags[2] == "any" else "false"),
            *[("Tag", "-".join(combination)) for combination in combinations],
        ]
    )


def entry_points(request):
    """The text of `entry_points.txt`, which is empty if there are none."""
    lines = [("entry_points", group, line) for group, texts in request["entry_points"].items() for line in texts]
    lines += [("console_scripts", "console_scripts", f"{name} = {target}") for name, target in request["console_scripts"].items()]
    groups = {}
    for attribute, group, line in lines:
        if not re.fullmatch(r"[\w-]+(\.[\w-]+)*", group):
            raise Mistake(f"`entry_points` cannot have the group {group!r}", "use words with dots between them")
        match = _ENTRY_POINT.fullmatch(line.strip())
        is_command = group in ("console_scripts", "gui_scripts")
        if not match or len(line.strip().splitlines()) > 1 or (is_command and (not match[3] or re.search(r"[/\\]", match[1]))):
            raise Mistake(f"`{attribute}` has {line!r}, which is not an entry point", "write one such as `shop = shop.cli:main`")
        if groups.setdefault(group, {}).setdefault(match[1], match[2]) != match[2]:
            raise Mistake(f"`{attribute}` gives `{match[1]}` a second meaning in `{group}`", "keep one of them")
    return "\n".join(
        f"[{group}]\n" + "".join(f"{name} = {target}\n" for name, target in sorted(points.items()))
        for group, points in sorted(groups.items())
    )
