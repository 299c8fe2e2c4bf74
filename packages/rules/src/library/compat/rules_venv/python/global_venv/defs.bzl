load("@rbs//python:global_venv.rbs", _py_global_venv_aspect = "py_global_venv_aspect")

py_global_venv_aspect = _py_global_venv_aspect
