def _after_each(separator, iterable):
    """A list of the items, with `separator` after each."""
    return [part for item in iterable for part in (item, separator)]

def _before_each(separator, iterable):
    """A list of the items, with `separator` before each."""
    return [part for item in iterable for part in (separator, item)]

def _uniq(iterable):
    """A list of the items, without repeats."""
    return list({item: None for item in iterable})

collections = struct(after_each = _after_each, before_each = _before_each, uniq = _uniq)
