import sqlite3
import threading
from pathlib import Path

from libs.model.bookmark import Bookmark


class Shelf:
    """Bookmarks in SQLite, one for each address."""

    def __init__(self, path: str = ":memory:"):
        self._lock = threading.Lock()
        self._database = sqlite3.connect(path, check_same_thread=False)
        self._database.executescript(Path(__file__).with_name("schema.sql").read_text())

    def save(self, bookmark: Bookmark) -> None:
        with self._lock, self._database:
            self._database.execute(
                "REPLACE INTO bookmarks VALUES (?, ?)", (str(bookmark.url), bookmark.model_dump_json())
            )

    def find(self, tag: str | None = None) -> list[Bookmark]:
        with self._lock:
            rows = self._database.execute("SELECT body FROM bookmarks ORDER BY url").fetchall()
        bookmarks = [Bookmark.model_validate_json(body) for (body,) in rows]
        return [bookmark for bookmark in bookmarks if tag is None or tag in bookmark.tags]
