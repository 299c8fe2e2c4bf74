"""Serves bookmarks over HTTP."""

import argparse
import json
import logging
import threading
from http.client import HTTPConnection

from werkzeug.serving import make_server

from app.routes import create_app
from libs.storage.shelf import Shelf


def check(port: int) -> None:
    connection = HTTPConnection("127.0.0.1", port)
    connection.request("POST", "/bookmarks", json.dumps({"url": "https://example.org", "title": "Example"}))
    connection.getresponse().read()
    connection.request("GET", "/bookmarks")
    (bookmark,) = json.load(connection.getresponse())
    print(f"saved and found {bookmark['url']}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--port", type=int, default=8000)
    parser.add_argument("--database", default=":memory:", help="the absolute path of an SQLite file")
    parser.add_argument("--check", action="store_true", help="make two requests to a server on a free port, and exit")
    options = parser.parse_args()

    app = create_app(Shelf(":memory:" if options.check else options.database))
    server = make_server("127.0.0.1", 0 if options.check else options.port, app, threaded=True)
    if options.check:
        logging.getLogger("werkzeug").setLevel(logging.WARNING)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        check(server.port)
    else:
        print(f"listening on http://127.0.0.1:{server.port}", flush=True)
        server.serve_forever()


if __name__ == "__main__":
    main()
