load("@rbs//core:files.rbs", _run_binary = "run_binary")

run_binary = _run_binary
