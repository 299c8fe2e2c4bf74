load("//python/venv:defs.bzl", _py_venv_library = "py_venv_library")

py_venv_library = _py_venv_library
