load("//python/venv:defs.bzl", _py_venv_binary = "py_venv_binary")

py_venv_binary = _py_venv_binary
