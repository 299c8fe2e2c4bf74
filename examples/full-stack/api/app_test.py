import re

import pytest

from api.app import app, connect


@pytest.fixture
def client():
    with connect() as database:
        database.run("truncate entries")
    return app.test_client()


def test_entries_come_back_newest_first(client):
    for message in ["Hello", "It's me"]:
        assert client.post("/api/entries", json={"message": message}).status_code == 201
    assert client.get("/api/entries").json == [
        {"message": "It's me"},
        {"message": "Hello"},
    ]


@pytest.mark.parametrize("body", [{}, [], {"message": ""}, {"message": "x" * 281}])
def test_a_bad_entry_is_refused(client, body):
    assert client.post("/api/entries", json=body).status_code == 400
    assert client.get("/api/entries").json == []


def test_the_frontend_is_served(client):
    script = re.search(r'src="([^"]+)"', client.get("/").text)[1]
    assert "/api/entries" in client.get(script).text
