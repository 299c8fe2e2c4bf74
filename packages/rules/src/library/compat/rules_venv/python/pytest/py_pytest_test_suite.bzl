load("@rbs//python:pytest.rbs", _py_pytest_test_suite = "py_pytest_test_suite")

py_pytest_test_suite = _py_pytest_test_suite
