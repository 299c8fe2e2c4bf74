import sys

from markupsafe import Markup

if sys.version_info >= (3, 12):
    from typing import override
else:
    from typing_extensions import override


class Badge:
    def __init__(self, text: str):
        self.text = text

    @override
    def __str__(self) -> str:
        return Markup("<b>{}</b>").format(self.text)
