load("@rbs//python:pytest.rbs", _py_pytest_toolchain = "py_pytest_toolchain")

py_pytest_toolchain = _py_pytest_toolchain
