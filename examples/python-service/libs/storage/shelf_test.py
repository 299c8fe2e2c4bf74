import os
import unittest

from libs.model.bookmark import Bookmark
from libs.storage.shelf import Shelf


class ShelfTest(unittest.TestCase):
    def test_saving_an_address_again_replaces_it(self):
        shelf = Shelf()
        shelf.save(Bookmark(url="https://example.org", title="Old"))
        shelf.save(Bookmark(url="https://example.org", title="New"))
        self.assertEqual([bookmark.title for bookmark in shelf.find()], ["New"])

    def test_bookmarks_outlive_the_process(self):
        path = os.path.join(os.environ["TEST_TMPDIR"], "shelf.db")
        Shelf(path).save(Bookmark(url="https://example.org", title="Kept", tags=["docs"]))
        self.assertEqual(len(Shelf(path).find("docs")), 1)
        self.assertEqual(Shelf(path).find("news"), [])


if __name__ == "__main__":
    unittest.main()
