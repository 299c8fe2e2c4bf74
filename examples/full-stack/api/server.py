"""Serves the guestbook."""

import argparse

from waitress import create_server

from api.app import app

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--host", default="127.0.0.1")
parser.add_argument("--port", type=int, default=8000)
options = parser.parse_args()
server = create_server(app, host=options.host, port=options.port)
print(f"Serving on http://{options.host}:{server.effective_port}", flush=True)
server.run()
