load("@rbs//python:toolchain.rbs", "python_toolchain")

def py_repositories():
    """Does nothing: the Python rules are built in."""

def python_register_toolchains(name, python_version):
    """The same as `python_toolchain`."""
    python_toolchain(name = name, version = python_version)
