load("@rbs//python/private:bazel_toolchain.rbs", "declare_toolchain")

def py_repositories():
    """Does nothing: the Python rules are built in."""

def python_register_toolchains(name, python_version, register_coverage_tool = False, ignore_root_user_error = None):
    """Like `python_toolchain`. `@name//:defs.bzl` has `interpreter`, and the rules with this Python as their default.

    Args:
        name: The name of the toolchain and of its repository.
        python_version: Exact, or a prefix such as `3.12`.
        register_coverage_tool: Not needed: `rbs coverage` works on every Python.
        ignore_root_user_error: RBS has no such error, so it may be left out.
    """
    declare_toolchain(name, python_version)
