load("@rbs//python:lint.rbs", _py_mypy_aspect = "py_mypy_aspect", _py_mypy_test = "py_mypy_test", _py_mypy_toolchain = "py_mypy_toolchain")

py_mypy_aspect = _py_mypy_aspect
py_mypy_test = _py_mypy_test
py_mypy_toolchain = _py_mypy_toolchain
