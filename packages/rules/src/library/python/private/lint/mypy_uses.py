"""What a module may use of others, so that a check can do without the outlines that it cannot reach.

A module is known by the last two parts of its name, which are the same under every import root. A use is one of:

    shop/cart    an import that may load `shop/cart.py`; `/cart` for a name of one part
    cart.total   the attribute `total` of something called `cart`
    cart.*       any attribute of it, since it is passed around or imported with `*`
    ?shop/cart   `shop.cart` is named, but this module does not import it
    *            anything at all

Each errs on the side of too much.
"""

import ast
import re

_DOTTED = re.compile(r"[^\W\d]\w*(?:\s*\.\s*[^\W\d]\w*)*")
_IMPORTS = (ast.Import, ast.ImportFrom)


def _parts_of(at):
    parts = at.rpartition(".")[0].replace("-stubs/", "/").split("/")
    return parts[:-1] if parts[-1] == "__init__" else parts


def _loads(parts):
    return [f"{parent}/{name}" for parent, name in zip(["", *parts], parts)]


def module_keys(at):
    """The imports that may load the file at this path."""
    parts = _parts_of(at)
    return ["/" + parts[-1], _loads(parts)[-1]]


def bound_name(node, alias):
    return alias.asname or (alias.name if isinstance(node, ast.ImportFrom) else alias.name.partition(".")[0])


def _imported_parts(node, alias, at):
    if isinstance(node, ast.Import):
        return alias.name.split(".")
    package = at.split("/")[: -node.level] if node.level else []
    return package + (node.module.split(".") if node.module else []) + [alias.name]


def _chains(tree, comments):
    """Each dotted name, in code or in a string, as its parts.

    One that follows a call or an index starts with None. One in code ends with `*`, as its value may go anywhere.
    """
    inner, texts = set(), [comments]
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            texts.append(node.value)
        elif isinstance(node, (ast.Attribute, ast.Name)) and node not in inner:
            parts = []
            while isinstance(node, ast.Attribute):
                parts.append(node.attr)
                node = node.value
                inner.add(node)
            yield [getattr(node, "id", None), *reversed(parts), "*"]
    for text in texts:
        yield from (re.split(r"\s*\.\s*", name) for name in _DOTTED.findall(text))


def names_in(tree):
    """The names that a module mentions, other than by importing them."""
    defined = {getattr(node, "name", None) for node in ast.walk(tree) if not isinstance(node, ast.alias)}
    return {chain[0] for chain in _chains(tree, "")} | defined


def uses_of(tree, at, comments=""):
    """`comments` is further text that may name types."""
    if tree is None:
        return {"*"}
    # The packages that hold a module are loaded with it.
    folders = at.split("/")[:-1]
    uses, meanings = {*_loads(folders), *("/" + folder for folder in folders)}, {}
    for node in ast.walk(tree):
        for alias in node.names if isinstance(node, _IMPORTS) else ():
            parts = _imported_parts(node, alias, at)
            uses.update(_loads(parts))
            if isinstance(node, ast.ImportFrom):
                uses.add(".".join(parts[-2:]))
            is_first_part = isinstance(node, ast.Import) and not alias.asname
            meanings.setdefault(bound_name(node, alias), set()).add(parts[0 if is_first_part else -1])
    for head, *rest in _chains(tree, comments):
        uses.update(f"{owner}.{name}" for owner, name in zip(rest, rest[1:]) if name != "*")
        for meaning in meanings.get(head, [head] if head and "*" in meanings else []):
            parts = [meaning, *rest]
            uses.update(map(".".join, zip(parts, rest)))
            uses.update("?" + key for key in _loads(parts)[1:] if key not in uses and not key.endswith("*"))
    return uses


def renamings(tree, at):
    """For each use of a name that `import ... as` binds, the uses that it stands for."""
    own, found = _parts_of(at)[-1], {}
    for node in ast.walk(tree) if tree else ():
        for alias in node.names if isinstance(node, _IMPORTS) else ():
            original = alias.name.rpartition(".")[2]
            if alias.asname not in [None, original]:
                for name in [alias.asname, "*"]:
                    found.setdefault(f"{own}.{name}", []).append(original + ".*")
    return found


def attribute_uses(at, names):
    """The uses that reach one of these names of the file at this path."""
    return [f"{_parts_of(at)[-1]}.{name}" for name in [*sorted(names), "*"]]
