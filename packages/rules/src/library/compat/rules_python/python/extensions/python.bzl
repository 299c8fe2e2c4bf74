load("@rbs//python:toolchain.rbs", "python_toolchain")

def _toolchain(python_version, is_default = False):
    """Declares a Python of that version. With `is_default`, it serves targets that name none."""
    name = "python_" + python_version.replace(".", "_")
    python_toolchain(name = name, version = python_version)
    if is_default:
        register_toolchain(name = "python", tool = name, type = "python")

python = struct(toolchain = _toolchain)
