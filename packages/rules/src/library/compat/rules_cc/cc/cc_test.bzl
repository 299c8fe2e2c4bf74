load("@rbs//cc:rules.rbs", _cc_test = "cc_test")

cc_test = _cc_test
