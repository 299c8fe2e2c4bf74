load("@rbs//core:files.rbs", _build_test = "build_test")

build_test = _build_test
