load("@rbs//core:files.rbs", _copy_file = "copy_file")

copy_file = _copy_file
