load("@rbs//python:lint.rbs", _py_isort_aspect = "py_isort_aspect", _py_isort_test = "py_isort_test", _py_isort_toolchain = "py_isort_toolchain")

py_isort_aspect = _py_isort_aspect
py_isort_test = _py_isort_test
py_isort_toolchain = _py_isort_toolchain
