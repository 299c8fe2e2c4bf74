load("@rbs//cc:rules.rbs", _cc_import = "cc_import")

cc_import = _cc_import
