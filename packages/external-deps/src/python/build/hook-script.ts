import { BUNDLE_SCRIPT } from "./bundle-script.js";

/**
 * The program that calls one step of a PEP 517 backend. Its argument is a JSON request, and it leaves the answer in
 * `out`: `requires.json`, `METADATA`, or a wheel. It runs on Python 3.8 and later.
 */
export const HOOK_SCRIPT: string = String.raw`
import importlib, json, os, re, sys, tempfile, zipfile
from urllib.parse import quote, unquote

del sys.path[0]
request = json.loads(sys.argv.pop())
root = os.getcwd()
out = os.path.join(root, "out")
os.chdir(request["folder"])
project = os.getcwd()
sys.path[:0] = [os.path.abspath(path) for path in request["backendPath"]]
settings = request["settings"]

module, _, attributes = request["backend"].partition(":")
backend = importlib.import_module(module.strip())
for attribute in filter(None, attributes.strip().split(".")):
    backend = getattr(backend, attribute)


def requires():
    hook = getattr(backend, "get_requires_for_build_wheel", None)
    with open(os.path.join(out, "requires.json"), "w") as file:
        json.dump([str(text) for text in hook(settings)] if hook else [], file)


def wheel():
    name = backend.build_wheel(out, settings)
    if "bundle" in request:
        os.chdir(root)
        bundle(os.path.join(out, name), **request["bundle"])

${BUNDLE_SCRIPT}


def metadata():
    scratch = tempfile.mkdtemp()
    if hasattr(backend, "prepare_metadata_for_build_wheel"):
        folder = backend.prepare_metadata_for_build_wheel(scratch, settings)
        with open(os.path.join(scratch, folder, "METADATA"), "rb") as file:
            data = file.read()
    else:
        with zipfile.ZipFile(os.path.join(scratch, backend.build_wheel(scratch, settings))) as archive:
            names = [name for name in archive.namelist() if re.fullmatch(r"[^/]+\.dist-info/METADATA", name)]
            data = archive.read(names[0])
    headers = re.split(r"\r?\n\r?\n", data.decode("utf-8", "replace"), maxsplit=1)[0]
    with open(os.path.join(out, "METADATA"), "w", encoding="utf-8") as file:
        file.write(re.sub(r"file://(?:localhost)?(/[^\s#]*)", from_project, headers))


def from_project(match):
    """An address within this build's folder means nothing afterwards, so it is made relative to the project."""
    path = unquote(match.group(1))
    if not (path + "/").startswith(root + "/"):
        return match.group(0)
    return "file:./" + quote(os.path.relpath(path, project))


{"requires": requires, "metadata": metadata, "wheel": wheel}[request["step"]]()
`;
