// The language server of a toy language, for tests. `def NAME` defines a name, and any other word uses one. A file sees
// the definitions of the open documents' own text and of the `.toy` files in the folders of its `paths` option.
// A line with `bad` gets a diagnostic. Methods under `toy/` make it do what real servers do only now and then.
import { spawn } from "node:child_process";
import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const { TOY_STARTS, TOY_FAULT } = process.env;
if (TOY_STARTS) appendFileSync(TOY_STARTS, `${process.pid}\n`);
if (TOY_FAULT === "exit") {
  console.error("toy: cannot find the standard library");
  process.exit(3);
}

const documents = new Map();
const asked = new Map();
const heard = [];
let handshake;
let nextId = 1;

function send(message) {
  const text = JSON.stringify({ jsonrpc: "2.0", ...message });
  process.stdout.write(`Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`);
}

/** A spelling that no client uses. */
const uriOf = (path) => pathToFileURL(path).href.replace(/\.toy$/, "%2etoy");
const rangeOf = (line, character, word) => ({
  start: { line, character },
  end: { line, character: character + word.length },
});
const textOf = (path) => documents.get(path) ?? readFileSync(path, "utf8");
const fileOf = (params) => fileURLToPath(params.textDocument.uri);

function wordsOf(path) {
  return textOf(path)
    .split("\n")
    .flatMap((text, line) =>
      [...text.matchAll(/\w+/g)].map(({ 0: word, index }) => ({
        word,
        isDefinition: index === 4 && text.startsWith("def "),
        location: { uri: uriOf(path), range: rangeOf(line, index, word) },
      })),
    );
}

function visibleFrom(path) {
  const folders = handshake.initializationOptions?.paths ?? [];
  const files = folders.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  return [...new Set([path, ...files.filter((file) => file.endsWith(".toy"))])].flatMap(wordsOf);
}

function wordAt(params) {
  const { line, character } = params.position;
  const holds = ({ start, end }) => start.line === line && start.character <= character && character <= end.character;
  return wordsOf(fileOf(params)).find(({ location }) => holds(location.range))?.word;
}

const usesAt = (params) => visibleFrom(fileOf(params)).filter(({ word }) => word === wordAt(params));
const definitionAt = (params) => usesAt(params).find(({ isDefinition }) => isDefinition)?.location ?? null;

function check(path) {
  const diagnostics = wordsOf(path)
    .filter(({ word }) => word === "bad")
    .map(({ location }) => ({ range: location.range, message: "bad word" }));
  send({ method: "textDocument/publishDiagnostics", params: { uri: uriOf(path), diagnostics } });
  if (textOf(path).includes("poison")) process.exit(4);
}

const METHODS = {
  initialize(params) {
    if (TOY_FAULT === "refuse") throw new Error("this project is not supported");
    if (TOY_FAULT === "hang") return new Promise(() => {});
    handshake = params;
    const capabilities = {
      textDocumentSync: 1,
      completionProvider: { triggerCharacters: ["."], resolveProvider: true },
      executeCommandProvider: { commands: ["toy.say"] },
      semanticTokensProvider: {
        legend: { tokenTypes: ["oddity", "function"], tokenModifiers: ["static"] },
        full: true,
      },
    };
    return { capabilities };
  },
  shutdown: () => (TOY_FAULT === "linger" ? new Promise(() => {}) : null),
  exit: () => process.exit(0),
  "textDocument/didOpen"(params) {
    documents.set(fileOf(params), params.textDocument.text);
    check(fileOf(params));
  },
  "textDocument/didChange"(params) {
    documents.set(fileOf(params), params.contentChanges[0].text);
    check(fileOf(params));
  },
  "textDocument/didClose": (params) => documents.delete(fileOf(params)),
  "textDocument/completion": (params) => ({
    items: visibleFrom(fileOf(params))
      .filter(({ isDefinition }) => isDefinition)
      .map(({ word, location }) => ({ label: word, data: { uri: location.uri } })),
  }),
  "completionItem/resolve": (item) => ({ ...item, detail: `from ${process.pid}` }),
  "textDocument/definition": definitionAt,
  "textDocument/hover": (params) => ({
    contents: { kind: "markdown", value: `[source](${definitionAt(params)?.uri}#L1)` },
  }),
  "textDocument/references": (params) => usesAt(params).map(({ location }) => location),
  "textDocument/rename"(params) {
    const changes = {};
    for (const { location } of usesAt(params))
      (changes[location.uri] ??= []).push({ range: location.range, newText: params.newName });
    return { changes };
  },
  "textDocument/documentSymbol": (params) =>
    wordsOf(fileOf(params))
      .filter(({ isDefinition }) => isDefinition)
      .map(({ word, location: { range } }) => ({ name: word, kind: 12, range, selectionRange: range })),
  "textDocument/codeAction": () => [
    { title: "Say hello", command: { title: "Say", command: "toy.say", arguments: ["hello"] } },
  ],
  "codeAction/resolve": (action) => action,
  "workspace/executeCommand": (params) => JSON.stringify([params.command, ...params.arguments]),
  "textDocument/semanticTokens/full": () => ({ data: [1, 2, 3, 0, 0, 0, 5, 4, 1, 1] }),
  "toy/state": () => ({
    pid: process.pid,
    argv: process.argv.slice(2),
    handshake,
    documents: Object.fromEntries(documents),
    heard,
  }),
  "toy/echo": (params) => ({ seen: JSON.stringify(params.payload), payload: params.payload }),
  "toy/tell": ({ method, text }) => send({ method, params: JSON.parse(text) }),
  "toy/ask": ({ method, text, cancel }) =>
    new Promise((resolve) => {
      const id = nextId++;
      asked.set(id, resolve);
      send({ id, method, params: JSON.parse(text) });
      if (cancel) send({ method: "$/cancelRequest", params: { id } });
    }),
  "toy/wait": () => new Promise(() => send({ method: "toy/waiting", params: {} })),
  "toy/crash": () => process.exit(5),
  "toy/helper": () => spawn(process.execPath, ["-e", "setInterval(() => {}, 1000)"], { stdio: "ignore" }).pid,
};

async function handle({ id, method, params, ...answer }) {
  if (method === undefined) return asked.get(id)?.(answer);
  if (id === undefined) heard.push(`${method} ${JSON.stringify(params)}`);
  try {
    if (!METHODS[method]) throw Object.assign(new Error(`no method ${method}`), { code: -32601 });
    const result = (await METHODS[method](params)) ?? null;
    if (id !== undefined) send({ id, result });
  } catch (error) {
    if (id !== undefined) send({ id, error: { code: Number(error.code) || -32603, message: error.message } });
  }
}

let input = Buffer.alloc(0);
process.stdin.on("data", (chunk) => {
  input = Buffer.concat([input, chunk]);
  for (;;) {
    const [header, length] = /^Content-Length: (\d+)\r\n\r\n/.exec(input.toString("latin1", 0, 40)) ?? [];
    if (!header || input.length < header.length + Number(length)) return;
    void handle(JSON.parse(input.toString("utf8", header.length, header.length + Number(length))));
    input = input.subarray(header.length + Number(length));
  }
});
// Like some real servers, it does not end with its input.
setInterval(() => {}, 1000);
