def rules_venv_transitive_deps():
    """Does nothing: the Python rules are built in."""
