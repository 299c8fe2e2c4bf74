load("@rbs//python:pip.rbs", _pip = "pip")

pip = _pip
