load("@rbs//core/private:programs.rbs", "shell_quote")

def _array_literal(iterable):
    """A Bash array of the items, each quoted."""
    return "(%s)" % " ".join([shell_quote(str(item)) for item in iterable])

shell = struct(array_literal = _array_literal, quote = shell_quote)
