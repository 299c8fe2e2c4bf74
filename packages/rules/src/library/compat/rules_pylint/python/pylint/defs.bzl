load("@rbs//python:lint.rbs", _py_pylint_aspect = "py_pylint_aspect", _py_pylint_test = "py_pylint_test", _py_pylint_toolchain = "py_pylint_toolchain")

py_pylint_aspect = _py_pylint_aspect
py_pylint_test = _py_pylint_test
py_pylint_toolchain = _py_pylint_toolchain
