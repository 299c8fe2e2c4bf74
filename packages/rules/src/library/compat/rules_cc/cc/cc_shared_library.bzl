load("@rbs//cc:rules.rbs", _cc_shared_library = "cc_shared_library")

cc_shared_library = _cc_shared_library
