load("@rbs//cc:rules.rbs", _CcInfo = "CcInfo")

CcInfo = _CcInfo
