from pathlib import Path

from flask import Flask, request, send_file
from flask.typing import ResponseReturnValue
from pydantic import ValidationError

from libs.model.bookmark import Bookmark
from libs.storage.shelf import Shelf


def create_app(shelf: Shelf) -> Flask:
    app = Flask(__name__)

    @app.get("/bookmarks")
    def find() -> ResponseReturnValue:
        return [bookmark.model_dump(mode="json") for bookmark in shelf.find(request.args.get("tag"))]

    @app.post("/bookmarks")
    def save() -> ResponseReturnValue:
        bookmark = Bookmark.model_validate_json(request.get_data())
        shelf.save(bookmark)
        return bookmark.model_dump(mode="json"), 201

    @app.get("/schema")
    def schema() -> ResponseReturnValue:
        return send_file(Path(__file__).with_name("schema.json"))

    @app.errorhandler(ValidationError)
    def refuse(error: ValidationError) -> ResponseReturnValue:
        return {"errors": [{"field": problem["loc"], "message": problem["msg"]} for problem in error.errors()]}, 422

    return app
