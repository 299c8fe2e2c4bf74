load("@rbs//python:lint.rbs", _py_pylint_aspect = "py_pylint_aspect")

py_pylint_aspect = _py_pylint_aspect
