load("@rbs//python:rules.rbs", _PyInfo = "PyInfo")

PyInfo = _PyInfo
