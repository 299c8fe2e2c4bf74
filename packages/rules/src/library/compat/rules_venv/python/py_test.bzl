load("@rbs//python:rules.rbs", _py_test = "py_test")

py_test = _py_test
