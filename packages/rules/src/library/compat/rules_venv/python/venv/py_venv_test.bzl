load("//python/venv:defs.bzl", _py_venv_test = "py_venv_test")

py_venv_test = _py_venv_test
