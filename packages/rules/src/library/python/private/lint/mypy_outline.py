"""Reduces a module to what its importers can depend on, in a form that other edits leave as it is."""

import ast
import re

from mypy_uses import bound_name, names_in

_SILENT = b"\n# mypy: ignore-errors\n"
_SETTING = re.compile(rb"^# mypy: .*\n", re.MULTILINE)
# A type in a comment, or an `ignore` before the first statement, which covers the whole module.
_NEEDS_COMMENTS = re.compile(rb"#\s*type:(?!\s*ignore)|\A(?:[ \t]*(?:#.*)?\r?\n)*[ \t]*#\s*type:\s*ignore")
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
_EMPTY = {ast.dump(ast.parse(text, mode="eval").body) for text in ["None", "[]", "{}"]}
_CONTAINERS = {"Counter", "OrderedDict", "defaultdict", "deque", "dict", "list", "set"}


def _is_text(statement):
    return isinstance(statement, ast.Expr) and isinstance(getattr(statement.value, "value", None), str)


def _is_open(value):
    """Whether mypy may learn the type of a variable that starts with this value from a later use."""
    if isinstance(value, ast.Call):
        return getattr(value.func, "id", getattr(value.func, "attr", None)) in _CONTAINERS
    return ast.dump(value) in _EMPTY


def _statements(node, closed=()):
    """All that `node` holds at any depth, but for those within a statement of a `closed` kind."""
    for field in ["body", "orelse", "handlers", "finalbody", "cases"]:
        for child in getattr(node, field, ()):
            yield child
            if not isinstance(child, closed):
                yield from _statements(child, closed)


def _shapes_interface(function, open_names):
    """Whether the body may define an attribute, complete a variable's type, or make the function a generator."""
    parameters = function.args.posonlyargs + function.args.args
    receiver = parameters[0].arg if parameters else None
    for node in ast.walk(function):
        if isinstance(node, (ast.Yield, ast.YieldFrom, ast.Global)):
            return True
        if isinstance(node, ast.Name) and node.id in open_names:
            return True
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store) and getattr(node.value, "id", 0) == receiver:
            return True
    return False


def _is_trivial(body):
    """mypy takes a method with such a body for abstract in a protocol."""
    if len(body) != 1:
        return False
    (only,) = body
    if isinstance(only, ast.Raise):
        return "NotImplementedError" in ast.dump(only)
    return isinstance(only, ast.Pass) or (isinstance(only, ast.Expr) and isinstance(only.value, ast.Constant))


def parse(source):
    """None for what this Python cannot read. mypy reports that."""
    try:
        return ast.parse(source)
    except (SyntaxError, ValueError, RecursionError):
        return None


def typed_comments(source):
    """The source as text, if its comments matter to mypy."""
    return source.decode(errors="replace") if _NEEDS_COMMENTS.search(source) else ""


def _text_of(source, tree):
    return b"".join(_SETTING.findall(source + b"\n")) + ast.unparse(tree).encode() + _SILENT


def outline(source, tree):
    """Gives the outline, and whether `tree` was made into it. In any doubt the outline is the whole source."""
    if tree is None or _NEEDS_COMMENTS.search(source) or not hasattr(ast, "unparse"):
        return source + _SILENT, False
    try:
        nodes = [tree, *_statements(tree, _FUNCTIONS)]
        opened = [node for node in nodes if isinstance(node, ast.Assign) and _is_open(node.value)]
        open_names = {name.id for node in opened for name in node.targets if isinstance(name, ast.Name)}
        for node in nodes:
            if isinstance(node, (ast.Module, ast.ClassDef, *_FUNCTIONS)):
                node.body = [statement for statement in node.body if not _is_text(statement)] or [ast.Pass()]
            if isinstance(node, _FUNCTIONS) and not _is_trivial(node.body) and not _shapes_interface(node, open_names):
                node.body = [ast.Assert(test=ast.Constant(False), msg=None)]
        return _text_of(source, tree), True
    except (RecursionError, ValueError):
        return source + _SILENT, False


def without_idle_imports(source, tree, tops):
    """Takes from an outline's `tree` the imports of `tops` that only its function bodies needed. Gives its text and their names."""
    mentioned, idle = names_in(tree) | {"*"}, set()
    for node in tree.body:
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            is_ours = lambda alias: getattr(node, "level", 0) or getattr(node, "module", alias.name).partition(".")[0] in tops
            unused = [alias for alias in node.names if is_ours(alias) and bound_name(node, alias) not in mentioned]
            idle.update(bound_name(node, alias) for alias in unused)
            node.names = [alias for alias in node.names if alias not in unused]
    tree.body = [node for node in tree.body if getattr(node, "names", True)]
    return _text_of(source, tree), idle


def outside_imports(tree, tops):
    """A statement for each import, function bodies included, of a module whose name starts with none of `tops`."""
    for node in _statements(tree):
        if isinstance(node, ast.Import):
            yield from (f"import {alias.name}" for alias in node.names if alias.name.partition(".")[0] not in tops)
        elif isinstance(node, ast.ImportFrom) and not node.level and node.module.partition(".")[0] not in tops:
            yield from (f"from {node.module} import {alias.name}" for alias in node.names)
