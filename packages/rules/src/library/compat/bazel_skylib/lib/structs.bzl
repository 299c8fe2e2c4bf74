def _to_dict(s):
    """A dict of a struct's fields."""
    return {name: getattr(s, name) for name in dir(s)}

structs = struct(to_dict = _to_dict)
