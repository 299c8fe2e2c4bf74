load("@rbs//python:lint.rbs", _py_mypy_aspect = "py_mypy_aspect")

py_mypy_aspect = _py_mypy_aspect
