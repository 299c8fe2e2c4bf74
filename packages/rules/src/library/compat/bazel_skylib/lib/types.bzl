def _is_bool(v):
    """Whether it is a bool."""
    return type(v) == "bool"

def _is_depset(v):
    """Whether it is a depset."""
    return type(v) == "depset"

def _is_dict(v):
    """Whether it is a dict."""
    return type(v) == "dict"

def _is_function(v):
    """Whether it is a function."""
    return type(v) == "function"

def _is_int(v):
    """Whether it is an int."""
    return type(v) == "int"

def _is_list(v):
    """Whether it is a list."""
    return type(v) == "list"

def _is_string(v):
    """Whether it is a string."""
    return type(v) == "string"

def _is_tuple(v):
    """Whether it is a tuple."""
    return type(v) == "tuple"

types = struct(
    is_bool = _is_bool,
    is_depset = _is_depset,
    is_dict = _is_dict,
    is_function = _is_function,
    is_int = _is_int,
    is_list = _is_list,
    is_string = _is_string,
    is_tuple = _is_tuple,
)
