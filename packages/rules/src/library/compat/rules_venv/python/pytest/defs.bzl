load("@rbs//python:pytest.rbs", _current_py_pytest_toolchain = "current_py_pytest_toolchain", _py_pytest_test = "py_pytest_test", _py_pytest_test_suite = "py_pytest_test_suite", _py_pytest_toolchain = "py_pytest_toolchain")

current_py_pytest_toolchain = _current_py_pytest_toolchain
py_pytest_test = _py_pytest_test
py_pytest_test_suite = _py_pytest_test_suite
py_pytest_toolchain = _py_pytest_toolchain
