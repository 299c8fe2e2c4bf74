load("@rbs//python:lint.rbs", _py_ruff_aspect = "py_ruff_aspect")

py_ruff_aspect = _py_ruff_aspect
