import { equal } from "node:assert/strict";
import { splitRcText } from "../../apps/cli/src/options/rc-file.js";
import { decodeText } from "../../packages/base/src/internal.js";
import { LineReader } from "../../packages/daemon/src/protocol.js";
import { compile, decodeJson, formatStarlark, Thread } from "../../packages/dsl/src/index.js";
import { parseLabel, ROOT_PACKAGE } from "../../packages/graph/src/label.js";
import { compilePattern as compileGlob } from "../../packages/graph/src/loading/glob.js";
import { parsePattern } from "../../packages/graph/src/pattern.js";
import { FrameReader, frame } from "../../packages/lsp-proxy/src/framing.js";
import { parseMessage } from "../../packages/lsp-proxy/src/json-rpc.js";
import { parseQuery } from "../../packages/query/src/parse.js";
import { ActionResult } from "../../packages/remote/src/wire/messages.js";
import { MalformedMessage } from "../../packages/remote/src/wire/protobuf.js";
import { IgnoreFile } from "../../packages/search/src/ignore/ignore-file.js";
import { compilePattern } from "../../packages/search/src/pattern/pattern.js";
import { sidesOf } from "../../packages/store/src/conflict.js";
import { parseNetrc } from "../../packages/store/src/network/netrc.js";
import { openPins } from "../../packages/store/src/pins.js";
import { readJunit } from "../../packages/testing/src/junit-reader.js";
import { Coverage } from "../../packages/testing/src/lcov.js";
import { mustRead, type Parsers } from "./parser.js";

const STARLARK = [
  `# A comment
def f(a, b = [1, 2.5e3], *c, **d):
    """Doc."""
    for x, (y, z) in [(1, (2, 3))]:
        if not x and -y < ~z:  # why
            continue
        elif x in {"k": b"\\xff"}:
            pass
        else:
            b[0] += x << 2
    return lambda q: [q[i:][::-1] for i in range(3) if i]
v = f(0x1f)("a\\n\\u00e9") if True else None
`,
  `s = "%s %d %r" % ("a", 1, [2]) + "{0} {k!r}".format(1, k = r'\\d')
t = sorted(s.split(" ", 2), key = len, reverse = True) + list(zip(s.elems(), range(1, 9, 2)))
u = dict(a = int("12", 8), b = float("1.5") // 2, c = json.encode({"x": (1, None)})) | {1: 2}
w = s.replace("a", "b", 1).rpartition("b")[0].strip().find("x", -3, 9) * 7 % 3
`,
];
const LOCK = '{\n  "version": 1,\n  "tools": {\n    "a": {"files": [{"size": 1}], "version": "1"}\n  }\n}\n';

/** Feeds a stream whole and then in two parts, which must come to the same. */
function inParts(text: string, reader: (found: string[]) => (chunk: Buffer) => unknown): void {
  const bytes = Buffer.from(text);
  const [whole, cut] = [[bytes], [bytes.subarray(0, 23), bytes.subarray(23)]].map((chunks) => {
    const found: string[] = [];
    const push = reader(found);
    for (const chunk of chunks) push(chunk);
    return found.join("\n");
  });
  equal(cut, whole);
}

export const CORE_PARSERS: Parsers = {
  encodings: {
    samples: ["\xef\xbb\xbfcaf\xc3\xa9\r\n", "\xff\xfea\0\n\0", "\xfe\xff\0a\0\n"],
    read: (text) => decodeText(Buffer.from(text, "latin1"), "f"),
  },
  Starlark: {
    samples: STARLARK,
    read: (text) => compile(text, { file: "f" }).execute(new Thread({ limits: { steps: 100_000 } }), {}),
  },
  "the formatter": {
    samples: [...STARLARK, 'load(":a.rbs", "b", c = "d")\n\nb(\n  name = "x",  # y\n  srcs = glob(["*"]) + [],\n)\n'],
    read(text) {
      const format = (source: string): string => formatStarlark(source, { file: "f", kind: "build" });
      const once = format(text);
      equal(
        mustRead(() => format(once)),
        once,
      );
    },
  },
  "json.decode": { samples: ['{"a": [1, -2.5e3, true, null], "b\\u00e9\\n": {"c": ""}}'], read: decodeJson },
  labels: {
    samples: ["@repo//a/b:c/d.txt", ":x", "//a/b", "@@r", "@external://x"],
    read(text) {
      const label = parseLabel(text, ROOT_PACKAGE);
      if (!text.includes("external:"))
        equal(
          mustRead(() => parseLabel(label.text, ROOT_PACKAGE)),
          label,
        );
    },
  },
  patterns: { samples: ["-//a/b/...:all", "../c:*", "@r//...", "a/b/"], read: (text) => parsePattern(text, "x/y") },
  "glob patterns": {
    samples: ["a/**/[b]?(c)*.{d}", "*a*b*c"],
    read(text) {
      // With a letter for each wildcard, a part matches itself.
      const names = text.replace(/[*?]/g, "x").split("/");
      for (const [at, part] of compileGlob(text).entries())
        if (typeof part === "function") equal(part(names[at]!), true);
    },
  },
  ".netrc": {
    samples: ['# c\nmachine a.test login u password "p \\"q"\nmacdef m\nx\n\ndefault account a login v\n'],
    read: parseNetrc,
  },
  "ignore files": {
    samples: ["# c\n/a/**/b*.[ch]\n!*.o\n[!a-z[:digit:]]?\\ \nbuild/\n**/x*y*z\n"],
    read(text) {
      const rules = new IgnoreFile(text);
      return ["b1.c", "xyz", "a.o"].map((name) => rules.ignores("a/q/", name, true));
    },
  },
  "search patterns": {
    samples: ["(?i)^fo+(bar|[a-z\\d]{2,3})*?\\b\\p{L}$", "(?P<n>a.)\\x41[[:alpha:]]"],
    read: (query) => compilePattern({ query, isRegex: true, caseSensitive: true }),
  },
  queries: {
    samples: ["let x = deps(//a/..., 2) in kind('(?i)py_.*', $x) - set(a \"b\") ^ (//c:d + //e -//f)"],
    read: parseQuery,
  },
  "rc files": {
    samples: ['# c\nbuild:ci --define \'a=b c\' \\\n  --remote-header="x\\"y" # d\ntry-import %workspace%/a\n'],
    read: (text) => splitRcText(text, "f"),
  },
  "rbs.lock": { samples: [LOCK], read: (text) => openPins({ path: "f", bytes: Buffer.from(text), locked: true }) },
  "merge conflicts": { samples: ["{\n<<<<<<< a\n1,\n||||||| b\n2\n=======\n3\n>>>>>>> c\n}\n"], read: sidesOf },
  "JUnit reports": {
    samples: [
      '<?xml version="1.0"?>\n<testsuites><testsuite name="s"><testcase classname="c" name="n">\n<failure message="&#27;m">a<![CDATA[b]]></failure></testcase></testsuite></testsuites>',
    ],
    read: readJunit,
  },
  "coverage reports": {
    samples: ["SF:a\nFN:1,2,f\nFNDA:3,f\nFNL:0,4\nFNA:0,1,g\nBRDA:1,0,1,-\nDA:1,2,x\nend_of_record\n"],
    read(text) {
      const coverage = new Coverage();
      coverage.add(text);
      return coverage.toString();
    },
  },
  "LSP messages": {
    samples: [frame('{"jsonrpc":"2.0","id":1,"method":"é","params":[{}]}') + frame('{"id":1,"error":{"message":"m"}}')],
    read: (text) =>
      inParts(text, (found) => {
        const reader = new FrameReader(
          (body) => found.push(parseMessage(body).kind),
          (problem) => found.push(problem),
        );
        return (chunk) => reader.push(chunk);
      }),
  },
  "the daemon's messages": {
    samples: ['{"method":"build","request":{"patterns":["é"]}}\n"cancel"\n'],
    read: (text) =>
      inParts(text, (found) => {
        const reader = new LineReader();
        return (chunk) => reader.push(chunk, (line) => found.push(line) > 0);
      }),
  },
  "protocol buffers": {
    samples: ["\x12\x0e\x0a\x01a\x12\x07\x0a\x03abc\x10\x05\x20\x01\x20\x01\x2a\x02hi"],
    read(text) {
      try {
        ActionResult.decode(Buffer.from(text, "latin1"));
      } catch (error) {
        if (!(error instanceof MalformedMessage)) throw error;
      }
    },
  },
};
