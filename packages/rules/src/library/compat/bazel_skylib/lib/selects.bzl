load("@rbs//core:configuration.rbs", "config_setting_group")

def _with_or_dict(input_dict):
    """The dict for `select` that `with_or` makes."""
    branches = {}
    for key, value in input_dict.items():
        for condition in key if type(key) == "tuple" else [key]:
            if condition in branches:
                fail("the condition `%s` appears twice" % condition)
            branches[condition] = value
    return branches

def _with_or(input_dict, no_match_error = ""):
    """Like `select`, but a key may be a tuple of conditions, of which one must hold."""
    return select(_with_or_dict(input_dict), no_match_error = no_match_error)

selects = struct(config_setting_group = config_setting_group, with_or = _with_or, with_or_dict = _with_or_dict)
