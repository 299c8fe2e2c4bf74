import unittest

from app.routes import create_app
from libs.storage.shelf import Shelf


class RoutesTest(unittest.TestCase):
    def setUp(self):
        self.client = create_app(Shelf()).test_client()

    def test_a_saved_bookmark_is_found_by_its_tag(self):
        saved = self.client.post("/bookmarks", json={"url": "https://example.org", "title": "Example", "tags": ["Docs"]})
        self.assertEqual(saved.status_code, 201)
        self.assertEqual(self.client.get("/bookmarks?tag=docs").json, [saved.json])

    def test_a_bad_bookmark_is_refused(self):
        answer = self.client.post("/bookmarks", json={"url": "https://example.org", "title": ""})
        self.assertEqual((answer.status_code, answer.json["errors"][0]["field"]), (422, ["title"]))

    def test_the_generated_schema_is_served(self):
        with self.client.get("/schema") as answer:
            self.assertEqual(answer.json["required"], ["url", "title"])


if __name__ == "__main__":
    unittest.main()
