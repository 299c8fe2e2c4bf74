"""The name and version of a wheel, once its stamps are filled in."""

import re

NAME = r"[A-Za-z0-9](?:[A-Za-z0-9._-]*[A-Za-z0-9])?"

_VERSION = re.compile(
    r"v?(?:(\d+)!)?(\d+(?:\.\d+)*)"
    r"(?:[-_.]?(alpha|beta|preview|pre|rc|a|b|c)[-_.]?(\d*))?"
    r"(-\d+|[-_.]?(?:post|rev|r)[-_.]?\d*)?"
    r"([-_.]?dev[-_.]?\d*)?"
    r"(?:\+([a-z0-9]+(?:[-_.][a-z0-9]+)*))?",
    re.ASCII | re.IGNORECASE,
)


class Mistake(Exception):
    """Something wrong with an attribute. The message names it."""

    def __init__(self, message, hint):
        super().__init__(f"{message}\nhint: {hint}")


def normal_name(name, separator):
    return re.sub(r"[-_.]+", separator, name).lower()


def normal_version(text):
    """The normal form of a version, or None if it is not one."""
    match = _VERSION.fullmatch(text.strip())
    if not match:
        return None
    epoch, release, phase, step, post, dev, local = [part and part.lower() for part in match.groups()]

    def number(part):
        return re.sub(r"\D", "", part or "").lstrip("0") or "0"

    version = (f"{number(epoch)}!" if number(epoch) != "0" else "") + ".".join(map(number, release.split(".")))
    if phase:
        version += (phase[0] if phase[0] in "ab" else "rc") + number(step)
    version += "".join(f".{word}{number(part)}" for word, part in [("post", post), ("dev", dev)] if part)
    if local:
        version += "+" + ".".join(number(part) if part.isdigit() else part for part in re.split(r"[-_.]", local))
    return version


def _stamped(request, attribute, status):
    def value_of(match):
        key = match.group(1)
        if key not in status:
            raise Mistake(
                f"`{attribute}` uses `{{{key}}}`, which is not a status key",
                f"have --workspace_status_command print it, or use one of {', '.join(sorted(status))}",
            )
        return status[key]

    return re.sub(r"\{([^{}]+)\}", value_of, request[attribute])


def identity_of(request):
    """The project's name as it was written, and its normal version."""
    status = {}
    for path in request["status_files"]:
        with open(path, encoding="utf-8", newline="\n") as lines:
            status.update(line.rstrip("\n").partition(" ")[::2] for line in lines)

    def invalid(attribute, text, what):
        lacks_label = "{BUILD_EMBED_LABEL}" in request[attribute] and not status["BUILD_EMBED_LABEL"]
        return Mistake(
            f"`{attribute}` is {request[attribute]!r}, which is stamped as {text!r}, and that is not {what}",
            "pass --embed_label" if lacks_label else "change the attribute, or the values of its keys",
        )

    name, version = _stamped(request, "distribution", status), _stamped(request, "version", status)
    if not re.fullmatch(NAME, name):
        raise invalid("distribution", name, "a project's name")
    if not normal_version(version):
        raise invalid("version", version, "a Python version")
    return name, normal_version(version)
