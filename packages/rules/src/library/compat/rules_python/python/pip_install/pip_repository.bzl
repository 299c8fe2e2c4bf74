load("@rbs//python:pip.rbs", _package_annotation = "package_annotation", _pip_parse = "pip_parse", _whl_library = "whl_library")
load("@rbs//python/private:hubs.rbs", "add_to_hub")

package_annotation = _package_annotation
whl_library = _whl_library

def pip_repository(name, requirements = None, incremental = False, **kwargs):
    """Like `pip_parse` if it is given locks, and like `pip_install` if it is given only `requirements`.

    Args:
        name: The name of the hub.
        requirements: The label of a requirements file. It is resolved once, into `rbs.lock`.
        incremental: Whether that file must be a lock already.
        **kwargs: As for `pip_parse`.
    """
    if requirements and not incremental and not kwargs.get("requirements_lock"):
        add_to_hub(name, "install", kwargs | {"requirements_lock": requirements})
    else:
        _pip_parse(name = name, requirements = requirements, **kwargs)

def group_library(name, groups, repo_prefix = None):
    """Does nothing: a `whl_library` with `group_deps` already needs the rest of its group."""
