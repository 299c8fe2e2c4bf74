load("@rbs//python:pytest.rbs", _current_py_pytest_toolchain = "current_py_pytest_toolchain")

current_py_pytest_toolchain = _current_py_pytest_toolchain
