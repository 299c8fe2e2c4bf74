load("@rbs//python:lint.rbs", _py_ruff_aspect = "py_ruff_aspect", _py_ruff_test = "py_ruff_test", _py_ruff_toolchain = "py_ruff_toolchain")

py_ruff_aspect = _py_ruff_aspect
py_ruff_test = _py_ruff_test
py_ruff_toolchain = _py_ruff_toolchain
