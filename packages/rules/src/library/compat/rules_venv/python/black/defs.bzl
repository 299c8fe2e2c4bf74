load("@rbs//python:lint.rbs", _py_black_aspect = "py_black_aspect", _py_black_test = "py_black_test", _py_black_toolchain = "py_black_toolchain")

py_black_aspect = _py_black_aspect
py_black_test = _py_black_test
py_black_toolchain = _py_black_toolchain
