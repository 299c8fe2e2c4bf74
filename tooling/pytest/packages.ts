/** The real pytest and its plug-ins, pinned. */
export const PYTEST = `iniconfig==2.3.1
packaging==26.4
pluggy==1.7.0
pygments==2.21.1
pytest==9.2.0
`;

export const PLUGINS = `coverage==7.18.0
execnet==2.1.2
pytest-cov==7.1.0
pytest-mock==3.17.0
pytest-xdist==3.9.0
`;

export const HUB = 'pip_parse(name = "pip", requirements_lock = "//:requirements.txt")\n';
export const LOAD = 'load("@rules_venv//python/pytest:defs.bzl", "py_pytest_test", "py_pytest_test_suite")\n';
