load("@rbs//python:rules.rbs", _py_binary = "py_binary", _py_library = "py_library", _py_test = "py_test")

py_venv_binary = _py_binary
py_venv_library = _py_library
py_venv_test = _py_test
