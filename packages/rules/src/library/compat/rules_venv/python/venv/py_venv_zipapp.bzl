load("//python/venv:defs.bzl", _py_venv_zipapp = "py_venv_zipapp")

py_venv_zipapp = _py_venv_zipapp
