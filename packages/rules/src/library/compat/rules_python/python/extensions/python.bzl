load("@rbs//python:toolchain.rbs", "python_toolchain")

def _toolchain(python_version, is_default = False):
    name = "python_" + python_version.replace(".", "_")
    python_toolchain(name = name, version = python_version)
    if is_default:
        register_toolchain(name = "python", tool = name, type = "python")

python = struct(toolchain = _toolchain)
