load("@rbs//python/private:bazel_toolchain.rbs", "declare_toolchain")
load("@rbs//python/private:python_versions.rbs", "add_python_version")

def _toolchain(python_version, is_default = False, configure_coverage_tool = False, ignore_root_user_error = None):
    """Declares a Python of that version, as `@python_3_12`. `@python_versions//3.12:defs.bzl` has rules that run on it.

    Args:
        python_version: Exact, or a prefix such as `3.12`.
        is_default: Makes it serve the targets that name none. Otherwise the first that is declared does.
        configure_coverage_tool: Not needed: `rbs coverage` works on every Python.
        ignore_root_user_error: RBS has no such error, so it may be left out.
    """
    name = "python_" + python_version.replace(".", "_")
    if not native.existing_rule(name):
        declare_toolchain(name, python_version)
        add_python_version(python_version)
    if is_default:
        register_toolchain(name = "python", tool = name, type = "python")

def _defaults(python_version):
    """Makes a Python of that version serve the targets that name none."""
    _toolchain(python_version, is_default = True)

python = struct(defaults = _defaults, toolchain = _toolchain)
