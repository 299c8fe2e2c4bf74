def rules_venv_dependencies():
    """Does nothing: the Python rules are built in."""

def venv_register_toolchains():
    """Does nothing: the Python rules are built in."""
