load("@rbs//python:pip.rbs", _pip_parse = "pip_parse")

pip_parse = _pip_parse
