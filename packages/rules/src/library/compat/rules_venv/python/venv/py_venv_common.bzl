load("//python/venv:defs.bzl", _py_venv_common = "py_venv_common")

py_venv_common = _py_venv_common
