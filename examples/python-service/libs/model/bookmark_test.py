import importlib.util
import unittest

from pydantic import ValidationError

from libs.model.bookmark import Bookmark


class BookmarkTest(unittest.TestCase):
    def test_tags_are_sorted_and_distinct(self) -> None:
        bookmark = Bookmark(url="https://example.org", title="Example", tags=["Web", " docs", "web", ""])
        self.assertEqual(bookmark.tags, ["docs", "web"])

    def test_an_address_must_be_http(self) -> None:
        with self.assertRaises(ValidationError):
            Bookmark(url="ftp://example.org", title="Example")

    def test_the_venv_holds_only_what_this_test_depends_on(self) -> None:
        self.assertIsNone(importlib.util.find_spec("flask"))


if __name__ == "__main__":
    unittest.main()
