load("@rbs//cc:rules.rbs", _cc_binary = "cc_binary")

cc_binary = _cc_binary
