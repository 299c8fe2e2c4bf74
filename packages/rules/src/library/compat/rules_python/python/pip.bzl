load("@rbs//python:pip.rbs", _compile_pip_requirements = "compile_pip_requirements", _package_annotation = "package_annotation", _pip_install = "pip_install", _pip_parse = "pip_parse", _whl_library = "whl_library")
load("@rbs//python:rules.rbs", _py_console_script_binary = "py_console_script_binary")
load("@rbs//python/private:names.rbs", "label_name")
load("@rules_python//python/pip_install:pip_repository.bzl", _pip_repository = "pip_repository")

compile_pip_requirements = _compile_pip_requirements
package_annotation = _package_annotation
pip_install = _pip_install
pip_parse = _pip_parse
pip_repository = _pip_repository
py_console_script_binary = _py_console_script_binary
whl_library = _whl_library

def _normalize_name(name):
    """A project's name as labels spell it: in lower snake case."""
    return label_name(name)

pip_utils = struct(normalize_name = _normalize_name)
