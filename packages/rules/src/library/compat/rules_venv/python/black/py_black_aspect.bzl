load("@rbs//python:lint.rbs", _py_black_aspect = "py_black_aspect")

py_black_aspect = _py_black_aspect
