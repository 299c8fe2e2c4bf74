load("@rbs//python:pytest.rbs", _py_pytest_test = "py_pytest_test")

py_pytest_test = _py_pytest_test
