def _add(*dictionaries, **kwargs):
    """A new dict with the entries of all. For one key, the last wins."""
    return {key: value for dictionary in dictionaries + (kwargs,) for key, value in dictionary.items()}

def _omit(dictionary, keys):
    """A new dict without some keys."""
    return {key: value for key, value in dictionary.items() if key not in keys}

def _pick(dictionary, keys):
    """A new dict with only some keys."""
    return {key: dictionary[key] for key in keys if key in dictionary}

dicts = struct(add = _add, omit = _omit, pick = _pick)
