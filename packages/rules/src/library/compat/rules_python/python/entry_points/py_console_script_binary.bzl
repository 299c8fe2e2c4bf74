load("@rbs//python:rules.rbs", _py_console_script_binary = "py_console_script_binary")

py_console_script_binary = _py_console_script_binary
