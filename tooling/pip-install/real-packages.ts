import { call } from "../build/targets.js";
import type { TestWorkspace } from "../e2e/rig.js";
import { project } from "./project.js";

/** A little work for each of some popular packages, by requirement. */
export const WORK: Readonly<Record<string, string>> = {
  aiohttp: `import asyncio
from aiohttp import test_utils, web
async def hello(request): return web.Response(text="hello")
async def main():
    app = web.Application()
    app.router.add_get("/", hello)
    async with test_utils.TestClient(test_utils.TestServer(app)) as client:
        assert await (await client.get("/")).text() == "hello"
asyncio.run(main())`,
  attrs: `import attrs
assert attrs.asdict(attrs.make_class("Point", ["x"])(1)) == {"x": 1}`,
  beautifulsoup4: `import bs4
assert bs4.BeautifulSoup("<p><b>x</b></p>", "html.parser").select_one("p > b").text == "x"`,
  black: `import subprocess
assert subprocess.run(["black", "-q", "-"], input=b"x=( 1 )", stdout=subprocess.PIPE).stdout == b"x = 1\\n"`,
  boto3: `import boto3
client = boto3.client("s3", region_name="x", endpoint_url="http://localhost", aws_access_key_id="a", aws_secret_access_key="b")
assert "/bucket/key?" in client.generate_presigned_url("get_object", {"Bucket": "bucket", "Key": "key"})`,
  celery: `import celery
app = celery.Celery(broker="memory://")
@app.task
def add(a, b): return a + b
assert add.apply((1, 2)).get() == 3`,
  cffi: `import cffi
ffi = cffi.FFI()
ffi.cdef("size_t strlen(const char *);")
assert ffi.dlopen(None).strlen(b"four") == 4`,
  click: `import click, click.testing
assert click.testing.CliRunner().invoke(click.command("x")(lambda: click.echo("ran"))).output == "ran\\n"`,
  coverage: `import os, subprocess, tempfile
os.chdir(tempfile.mkdtemp())
open("a.py", "w").write("x = 1")
subprocess.run(["coverage", "run", "a.py"], check=True)
assert b"100%" in subprocess.check_output(["coverage", "report"])`,
  cryptography: `from cryptography.fernet import Fernet
cipher = Fernet(Fernet.generate_key())
assert cipher.decrypt(cipher.encrypt(b"word")) == b"word"`,
  django: `import os, subprocess, sys, tempfile
os.chdir(tempfile.mkdtemp())
subprocess.run(["django-admin", "startproject", "shop", "."], check=True)
assert b"OK" in subprocess.check_output([sys.executable, "manage.py", "migrate"])`,
  duckdb: `import duckdb
assert duckdb.sql("select sum(range) from range(5)").fetchall() == [(10,)]`,
  fastapi: `import fastapi
app = fastapi.FastAPI()
@app.get("/items/{number}")
def item(number: int): return number
assert app.openapi()["paths"]["/items/{number}"]["get"]["parameters"][0]["schema"]["type"] == "integer"`,
  flask: `import flask
app = flask.Flask("x")
app.route("/")(lambda: flask.render_template_string("{{ 1 + 1 }}"))
assert app.test_client().get("/").text == "2"`,
  "google-cloud-pubsub": `from google.cloud import pubsub_v1
Message = pubsub_v1.types.PubsubMessage
assert Message.deserialize(Message.serialize(Message(data=b"x"))).data == b"x"`,
  "google-cloud-storage": `from google.cloud import storage
assert storage.Client.create_anonymous_client().bucket("b").blob("a b").path == "/b/b/o/a%20b"`,
  grpcio: `import concurrent.futures, grpc
server = grpc.server(concurrent.futures.ThreadPoolExecutor(1))
handlers = {"Echo": grpc.unary_unary_rpc_method_handler(lambda request, context: request)}
server.add_generic_rpc_handlers([grpc.method_handlers_generic_handler("s", handlers)])
port = server.add_insecure_port("127.0.0.1:0")
server.start()
assert grpc.insecure_channel(f"127.0.0.1:{port}").unary_unary("/s/Echo")(b"x") == b"x"
server.stop(0)`,
  httpx: `import httpx
client = httpx.Client(transport=httpx.MockTransport(lambda request: httpx.Response(200, json=[1])))
assert client.get("http://localhost/").json() == [1] and httpx.create_ssl_context().get_ca_certs()`,
  ipykernel: `from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name="python3")
reply = client.execute("", user_expressions={"sum": "1 + 1"}, reply=True)
manager.shutdown_kernel(now=True)
assert reply["content"]["user_expressions"]["sum"]["data"]["text/plain"] == "2"`,
  jinja2: `import jinja2
assert jinja2.Template("{{ x | e }}").render(x="<") == "&lt;"`,
  jsonschema: `import jsonschema
assert not jsonschema.Draft202012Validator({"type": "string"}).is_valid(1)`,
  lxml: `from lxml import etree
assert etree.fromstring("<a><b>1</b></a>").xpath("sum(//b)") == 1`,
  matplotlib: `import io, matplotlib.pyplot as plot
plot.plot([1, 2])
plot.title("title")
plot.savefig(image := io.BytesIO())
assert image.getvalue().startswith(b"\\x89PNG")`,
  mypy: `import subprocess
assert b"[assignment]" in subprocess.run(["mypy", "--cache-dir=/dev/null", "-c", "x: int = ''"], stdout=subprocess.PIPE).stdout`,
  ninja: `import subprocess
assert subprocess.check_output(["ninja", "--version"]).startswith(b"1.")`,
  numpy: `import numpy
assert numpy.linalg.solve([[2, 0], [0, 4]], [2, 2]).tolist() == [1, 0.5]`,
  orjson: `import orjson
assert orjson.dumps({"a": [1]}) == b'{"a":[1]}'`,
  pandas: `import pandas
assert pandas.DataFrame({"k": ["a", "a"], "v": [1, 2]}).groupby("k").v.sum()["a"] == 3
assert pandas.Timestamp("2020-01-01", tz="UTC").tz_convert("Asia/Tokyo").hour == 9`,
  pillow: `import io
from PIL import Image
Image.new("RGB", (4, 4), "red").save(data := io.BytesIO(), "JPEG")
assert Image.open(data).getpixel((0, 0))[0] > 250`,
  protobuf: `from google.protobuf import json_format, struct_pb2
data = json_format.Parse('{"a": 1}', struct_pb2.Struct()).SerializeToString()
assert struct_pb2.Struct.FromString(data)["a"] == 1`,
  psutil: `import psutil
assert psutil.Process().memory_info().rss > 0`,
  "psycopg[binary]": `import psycopg
assert psycopg.pq.__impl__ == "binary"
assert psycopg.conninfo.conninfo_to_dict("postgresql:///shop?port=1") == {"dbname": "shop", "port": "1"}`,
  pyarrow: `import io, pyarrow, pyarrow.parquet as parquet
parquet.write_table(pyarrow.table({"a": [1]}), data := io.BytesIO())
assert parquet.read_table(data, use_threads=False).to_pydict() == {"a": [1]}`,
  pydantic: `import pydantic
assert pydantic.create_model("Item", count=(int, ...))(count="3").count == 3`,
  pytest: `import os, subprocess, tempfile
os.chdir(tempfile.mkdtemp())
open("test_a.py", "w").write("def test_a(): assert [1] == [2]")
assert b"1 != 2" in subprocess.run(["pytest"], stdout=subprocess.PIPE).stdout`,
  pyyaml: `import yaml
assert yaml.load("a: [1]", yaml.CSafeLoader) == {"a": [1]}`,
  pyzmq: `import zmq
context = zmq.Context()
left, right = context.socket(zmq.PAIR), context.socket(zmq.PAIR)
right.connect(f"tcp://127.0.0.1:{left.bind_to_random_port('tcp://127.0.0.1')}")
right.send(b"x")
assert left.recv() == b"x"`,
  requests: `import http.server, requests, threading
server = http.server.HTTPServer(("127.0.0.1", 0), http.server.SimpleHTTPRequestHandler)
threading.Thread(target=server.handle_request).start()
assert requests.get(f"http://127.0.0.1:{server.server_port}/").ok`,
  ruff: `import subprocess, sys
assert subprocess.check_output([sys.executable, "-m", "ruff", "format", "--no-cache", "-"], input=b"x=1") == b"x = 1\\n"`,
  "scikit-learn": `from sklearn import datasets, ensemble, model_selection
data = datasets.load_iris(return_X_y=True)
assert model_selection.cross_val_score(ensemble.HistGradientBoostingClassifier(max_iter=5), *data, n_jobs=2).min() > 0.8`,
  scipy: `from scipy import linalg, optimize
assert round(optimize.minimize(lambda x: (x[0] - 2) ** 2, [0]).x[0]) == 2 and round(linalg.det([[2, 0], [0, 3]])) == 6`,
  setuptools: `import distutils.core, setuptools
assert "setuptools" in distutils.core.__file__`,
  sphinx: `import os, subprocess, tempfile
os.chdir(tempfile.mkdtemp())
open("index.rst", "w").write("Title\\n=====\\n")
subprocess.run(["sphinx-build", "-q", "-C", ".", "out"], check=True)
assert "<h1>Title" in open("out/index.html").read()`,
  sqlalchemy: `import sqlalchemy
with sqlalchemy.create_engine("sqlite://").connect() as connection:
    assert connection.scalar(sqlalchemy.select(sqlalchemy.literal(2) + 3)) == 5`,
  uvloop: `import asyncio, uvloop
assert uvloop.run(asyncio.sleep(0, "done")) == "done"`,
};

/** A workspace that locks the requirements, and has a test of each one's work. */
export async function realProject(requirements: readonly string[]): Promise<TestWorkspace> {
  const nameOf = (requirement: string): string => requirement.split("[")[0]!.replaceAll("-", "_");
  const target = (name: string): string =>
    call("py_test", { name, srcs: [`use_${name}.py`], main: `use_${name}.py`, deps: [`@pip//${name}`] });
  const workspace = await project({
    "requirements.in": requirements.join("\n"),
    "BUILD.rbs": requirements.map(nameOf).map(target).join(""),
    ...Object.fromEntries(requirements.map((requirement) => [`use_${nameOf(requirement)}.py`, WORK[requirement]!])),
  });
  await workspace.succeed("pip", "compile", "requirements.in", "--generate-hashes", "-o", "requirements.txt");
  return workspace;
}

/** How many tests passed in the sandbox, and the logs of the others. */
export async function outcomeOf(workspace: TestWorkspace): Promise<{ passed: number; problems: string[] }> {
  type Result = { tests: { label: string; status: string; log: string }[] };
  const { tests, errors, stderr } = await workspace.json<Result>("test", "--keep-going");
  const failed = tests.filter(({ status }) => status !== "passed");
  const logs = failed.map(
    async ({ label, log }) => `${label}: ${workspace.exists(log) ? await workspace.read(log) : ""}`,
  );
  return {
    passed: tests.length - failed.length,
    problems: [
      ...errors.map(({ message, detail }) => `${message}\n${detail ?? ""}`),
      ...(await Promise.all(logs)),
      ...(stderr.match(/^warning:.*sandbox.*/m) ?? []),
    ],
  };
}
