load("@rbs//python:rules.rbs", _py_binary = "py_binary")

py_binary = _py_binary
