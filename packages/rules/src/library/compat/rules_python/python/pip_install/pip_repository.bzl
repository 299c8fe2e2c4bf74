load("@rbs//python:pip.rbs", _package_annotation = "package_annotation", _pip_parse = "pip_parse", _whl_library = "whl_library")

package_annotation = _package_annotation
pip_repository = _pip_parse
whl_library = _whl_library

def group_library(name, groups, repo_prefix = None):
    """Does nothing: a `whl_library` with `group_deps` already needs the rest of its group."""
