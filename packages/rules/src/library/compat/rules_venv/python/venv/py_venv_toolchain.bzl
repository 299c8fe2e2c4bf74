load("//python/venv:defs.bzl", _py_venv_toolchain = "py_venv_toolchain")

py_venv_toolchain = _py_venv_toolchain
