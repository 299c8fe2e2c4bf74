"""A guestbook: its JSON routes, and the built frontend."""

import os
from pathlib import Path

from flask import Flask, request
from pg8000.native import Connection

SITE = Path(__file__).parents[1] / "web" / "dist"
LONGEST_MESSAGE = 280

app = Flask(__name__, static_folder=SITE, static_url_path="")


def connect() -> Connection:
    return Connection(
        os.environ["PGUSER"],
        host=os.environ["PGHOST"],
        port=int(os.environ.get("PGPORT", "5432")),
        database=os.environ.get("PGDATABASE"),
        password=os.environ.get("PGPASSWORD"),
    )


@app.get("/")
def page():
    return app.send_static_file("index.html")


@app.get("/api/entries")
def list_entries():
    with connect() as database:
        rows = database.run("select message from entries order by id desc")
    return [{"message": message} for (message,) in rows]


@app.post("/api/entries")
def add_entry():
    body = request.get_json()
    message = body.get("message") if isinstance(body, dict) else None
    is_text = isinstance(message, str) and "\0" not in message
    if not is_text or not 0 < len(message) <= LONGEST_MESSAGE:
        return {"error": f"`message` needs 1 to {LONGEST_MESSAGE} characters"}, 400
    with connect() as database:
        database.run("insert into entries (message) values (:text)", text=message)
    return {"message": message}, 201
