from pathlib import Path

from libs.model.bookmark import Bookmark
from libs.storage.shelf import Shelf


def test_saving_an_address_again_replaces_it() -> None:
    shelf = Shelf()
    shelf.save(Bookmark(url="https://example.org", title="Old"))
    shelf.save(Bookmark(url="https://example.org", title="New"))
    assert [bookmark.title for bookmark in shelf.find()] == ["New"]


def test_bookmarks_outlive_the_process(tmp_path: Path) -> None:
    path = str(tmp_path / "shelf.db")
    Shelf(path).save(Bookmark(url="https://example.org", title="Kept", tags=["docs"]))
    assert len(Shelf(path).find("docs")) == 1
    assert Shelf(path).find("news") == []
