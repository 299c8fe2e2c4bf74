load("@rbs//python:rules.rbs", _py_library = "py_library")

py_library = _py_library
