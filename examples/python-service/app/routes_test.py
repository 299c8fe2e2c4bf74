import pytest
from flask.testing import FlaskClient

from app.routes import create_app
from libs.storage.shelf import Shelf


@pytest.fixture
def client() -> FlaskClient:
    return create_app(Shelf()).test_client()


def test_a_saved_bookmark_is_found_by_its_tag(client: FlaskClient) -> None:
    saved = client.post("/bookmarks", json={"url": "https://example.org", "title": "Example", "tags": ["Docs"]})
    assert saved.status_code == 201
    assert client.get("/bookmarks?tag=docs").json == [saved.json]


def test_a_bad_bookmark_is_refused(client: FlaskClient) -> None:
    answer = client.post("/bookmarks", json={"url": "https://example.org", "title": ""})
    assert (answer.status_code, answer.get_json()["errors"][0]["field"]) == (422, ["title"])


def test_the_generated_schema_is_served(client: FlaskClient) -> None:
    with client.get("/schema") as answer:
        assert answer.get_json()["required"] == ["url", "title"]
