def maybe(repo_rule, name, **kwargs):
    """Declares a repository, unless the workspace has declared one of that name already."""
    if not native.existing_rule(name):
        repo_rule(name = name, **kwargs)
