load("@rbs//core:files.rbs", _expand_template = "expand_template")

expand_template = _expand_template
