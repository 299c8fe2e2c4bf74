load("@rbs//python:rules.rbs", _py_binary = "py_binary", _py_library = "py_library", _py_test = "py_test")
load("@rbs//python:venv.rbs", _common = "py_venv_common", _toolchain = "py_venv_toolchain", _zipapp = "py_venv_zipapp")

py_venv_binary = _py_binary
py_venv_common = _common
py_venv_library = _py_library
py_venv_test = _py_test
py_venv_toolchain = _toolchain
py_venv_zipapp = _zipapp
