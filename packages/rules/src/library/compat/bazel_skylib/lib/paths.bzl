load("@rbs//core:paths.rbs", _paths = "paths")

paths = _paths
