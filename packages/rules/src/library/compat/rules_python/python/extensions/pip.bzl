load("@rbs//python:pip.rbs", "pip_parse")

def _parse(hub_name, **kwargs):
    """`pip_parse`, with `hub_name` for its `name`."""
    pip_parse(name = hub_name, **kwargs)

pip = struct(parse = _parse)
