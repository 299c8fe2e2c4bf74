def pip_install_dependencies():
    """Does nothing: RBS installs packages without pip."""
