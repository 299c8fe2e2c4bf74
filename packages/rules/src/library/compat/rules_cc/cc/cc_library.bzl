load("@rbs//cc:rules.rbs", _cc_library = "cc_library")

cc_library = _cc_library
