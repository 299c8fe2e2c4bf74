load("@rbs//python:lint.rbs", _py_isort_aspect = "py_isort_aspect")

py_isort_aspect = _py_isort_aspect
