load("@rbs//core:files.rbs", _write_file = "write_file")

write_file = _write_file
