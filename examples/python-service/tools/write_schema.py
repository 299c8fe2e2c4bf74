"""Prints the JSON Schema of a bookmark."""

import json

from libs.model.bookmark import Bookmark

print(json.dumps(Bookmark.model_json_schema(), indent=2))
