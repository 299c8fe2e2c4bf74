import { go } from "@codemirror/lang-go";
import { javascript } from "@codemirror/lang-javascript";
import { python } from "@codemirror/lang-python";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { RBSLSPClient } from "@rbs/editor-sdk";
import { basicSetup } from "codemirror";
import { languageFeatures, offsetOf, showDiagnostics } from "./language-features.js";

const LANGUAGES = [
  { files: /\.pyi?$/, name: "python", syntax: python },
  { files: /\.[cm]?ts$/, name: "typescript", syntax: () => javascript({ typescript: true }) },
  { files: /\.(?:[cm]?js|[jt]sx)$/, name: "typescript", syntax: () => javascript({ typescript: true, jsx: true }) },
  { files: /\.go$/, name: "go", syntax: go },
  { files: /(?:^|\/)(?:BUILD|WORKSPACE|MODULE)(?:\.bazel)?$|\.(?:rbs|bzl)$/, name: "starlark", syntax: python },
];

/** One view, for one file at a time. Edits stay in the page. */
export function createEditor({ address, report }) {
  const view = new EditorView({ parent: document.querySelector("#editor"), extensions: EditorView.editable.of(false) });
  const clients = new Map();
  const texts = new Map();
  let current;
  let latest;

  function clientFor(language) {
    if (!clients.has(language)) {
      const client = new RBSLSPClient(language, address);
      client.onDiagnostics(({ uri, diagnostics }) => uri === current?.uri && showDiagnostics(view, diagnostics));
      const connected = client.connect().then(() => client);
      connected.catch(() => clients.delete(language));
      clients.set(language, connected);
    }
    return clients.get(language);
  }

  async function open(place) {
    latest = place;
    const { path, line = 1, column = 0, end = column } = place;
    // The server takes URIs that start from the workspace's root.
    const uri = `file:///${path.split("/").map(encodeURIComponent).join("/")}`;
    const language = LANGUAGES.find(({ files }) => files.test(path));
    // `starlark` needs no provider, so every workspace has it.
    const reader = await clientFor("starlark");
    const text = await reader.readFile(uri);
    const client = language && (await clientFor(language.name).catch(report));
    if (latest !== place) return;

    if (current) texts.set(current.uri, view.state.doc.toString());
    current?.client?.closeDocument(current.uri);
    current = { uri, client };
    const extensions = [basicSetup, language?.syntax() ?? [], client ? languageFeatures(client, uri, report) : []];
    view.setState(EditorState.create({ doc: texts.get(uri) ?? text, extensions }));
    client?.openDocument(uri, view.state.doc.toString());
    const [anchor, head] = [column, end].map((character) => offsetOf(view.state.doc, { line: line - 1, character }));
    view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    document.querySelector("#path").textContent = path;
    view.focus();
  }

  return { open };
}
