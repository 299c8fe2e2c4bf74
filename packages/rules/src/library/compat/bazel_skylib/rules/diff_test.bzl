load("@rbs//core:files.rbs", _diff_test = "diff_test")

diff_test = _diff_test
