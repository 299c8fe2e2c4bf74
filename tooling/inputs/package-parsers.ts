import { equal } from "node:assert/strict";
import { decodeText } from "../../packages/base/src/internal.js";
import { parseModFile, parseWorkFile } from "../../packages/external-deps/src/go/mod-file.js";
import { parseSums } from "../../packages/external-deps/src/go/sums.js";
import { parseCoordinates } from "../../packages/external-deps/src/maven/coordinates.js";
import { readProjectLock as readNodeLock } from "../../packages/external-deps/src/nodejs/project-lock.js";
import { readProjectLock as readPythonLock } from "../../packages/external-deps/src/python/locks/project-lock.js";
import { parseIni } from "../../packages/pip-resolver/src/ini.js";
import { formatMarker, parseMarker } from "../../packages/pip-resolver/src/marker.js";
import { setOfMarker } from "../../packages/pip-resolver/src/markers/read-set.js";
import { parseMetadata } from "../../packages/pip-resolver/src/metadata.js";
import { formatRequirement, parseRequirement } from "../../packages/pip-resolver/src/requirement.js";
import { readRequirementsFile } from "../../packages/pip-resolver/src/requirements-file.js";
import { entryPointScripts } from "../../packages/pip-resolver/src/scripts.js";
import { parsePage } from "../../packages/pip-resolver/src/simple-api.js";
import { parseVersion } from "../../packages/pip-resolver/src/version.js";
import { parseWheelFilename } from "../../packages/pip-resolver/src/wheel-filename.js";
import { condaSpecOf } from "../../packages/toolchains/src/conda/version-spec.js";
import { MANIFESTS, userFiles } from "./manifests.js";
import { mustRead, type Parser, type Parsers } from "./parser.js";

/** What is read and written must then read and write as itself. */
function roundTrip<Value>(parse: (text: string) => Value, write: (value: Value) => string): Parser["read"] {
  return (text) => {
    const written = write(parse(text));
    equal(write(mustRead(() => parse(written))), written);
  };
}

const page = (contentType: string) => (text: string) =>
  parsePage({ url: "http://127.0.0.1/simple/a/", contentType, body: Buffer.from(text) });

/** Each of `MANIFESTS`, as bytes. They give plain data, so that two readings can be compared. */
export const FILE_READERS: Record<keyof typeof MANIFESTS, (bytes: Buffer, path: string) => unknown> = {
  "requirements.txt": (bytes, path) =>
    readRequirementsFile(path, { read: (at) => (at === path ? bytes : Buffer.from("z\n")), env: { TOKEN: "t" } }),
  "pip.conf": (bytes, path) => parseIni(decodeText(bytes, path), path),
  "uv.lock": pythonLock,
  "poetry.lock": pythonLock,
  "pylock.toml": pythonLock,
  "package-lock.json": nodeLock,
  "pnpm-lock.yaml": nodeLock,
  "yarn.lock": nodeLock,
  "berry/yarn.lock": nodeLock,
  "bun.lock": nodeLock,
  "go.mod": (bytes, path) => parseModFile(decodeText(bytes, path), path, "main"),
  "go.work": (bytes, path) => parseWorkFile(decodeText(bytes, path), path),
  "go.sum": (bytes, path) => parseSums(decodeText(bytes, path), path),
};

function pythonLock(bytes: Buffer, path: string): unknown {
  return readPythonLock({ path, bytes }, { extras: [], groups: undefined }, userFiles(path, bytes));
}

function nodeLock(bytes: Buffer, path: string): unknown {
  return readNodeLock({ path, bytes }, userFiles(path, bytes));
}

export const PACKAGE_PARSERS: Parsers = {
  ...Object.fromEntries(
    Object.entries(FILE_READERS).map(([path, read]): [string, Parser] => [
      path,
      { samples: [MANIFESTS[path as keyof typeof MANIFESTS]], read: (text) => read(Buffer.from(text), path) },
    ]),
  ),
  versions: { samples: ["v1!2.0.10rc1.post2.dev3+a.4", "1.0"], read: roundTrip(parseVersion, ({ text }) => text) },
  markers: {
    samples: [`(os_name == "a" or 'x' not in sys.platform) and python_version >= "3.9" and extra == "B_c"`],
    read(text) {
      const marker = parseMarker(text);
      equal(setOfMarker(mustRead(() => parseMarker(formatMarker(marker)))), setOfMarker(marker));
    },
  },
  requirements: {
    samples: ['A.b[c,d] (>=1.0,!=1.5.*,~=1.2,===x) ; os_name == "a"', "a @ git+https://u:p@host.test/a@v1"],
    read: roundTrip(parseRequirement, (requirement) => formatRequirement({ ...requirement, url: undefined })),
  },
  "wheel names": { samples: ["a_b-1.0-1x-py2.py3-none.abi3-any.linux_x86_64.whl"], read: parseWheelFilename },
  metadata: {
    samples: [
      "Name: a\nVersion: 1\nRequires-Python: >=3.6.*,!=3.0*\nRequires-Dist: b (>=1.0<2);\n extra == 'c'\n\nText",
    ],
    read: (text) => parseMetadata(text, "f"),
  },
  "HTML index pages": {
    samples: [
      '<base href="/x/"><div>\n<a href="a%2B-1.zip#sha256=ab" data-requires-python="&gt;=3" data-yanked>a</a></div>',
    ],
    read: page("text/html"),
  },
  "JSON index pages": {
    samples: [
      '{"meta": {"api-version": "1.1"}, "files": [\n{"filename": "a-1.zip", "url": "a#b", "hashes": {"md5": "ab"}},\n{"filename": "b", "url": "b"}]}',
    ],
    read: page("application/json"),
  },
  "entry points": { samples: ["[console_scripts]\na = b.c : d.e [f]\n"], read: (text) => entryPointScripts(text, "f") },
  "versions of tools": { samples: [">= 1.2, <2|3.*", "^1.2.x || ~3"], read: (text) => condaSpecOf(text, "a tool") },
  "Maven coordinates": { samples: ["org.a:b:jar:tests:[1.0,2)"], read: parseCoordinates },
};
