import { autocompletion } from "@codemirror/autocomplete";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView } from "@codemirror/view";

const SEVERITIES = { 1: "error", 2: "warning", 3: "info", 4: "hint" };
const ICONS = { 2: "method", 3: "function", 6: "variable", 7: "class", 9: "namespace", 10: "property", 14: "keyword" };

/** CodeMirror and the protocol both count UTF-16 units. */
export function offsetOf(text, { line, character }) {
  if (line >= text.lines) return text.length;
  const { from, to } = text.line(line + 1);
  return Math.min(from + character, to);
}

function spanOf(text, { start, end }) {
  return { from: offsetOf(text, start), to: offsetOf(text, end) };
}

/** Keeps the server's copy of a document current, and completes from it. */
export function languageFeatures(client, uri, report) {
  async function complete(context) {
    const { state, pos, explicit } = context;
    if (!explicit && !context.matchBefore(/[\w.:/@]$/)) return null;
    const line = state.doc.lineAt(pos);
    const answer = await client.completion(uri, line.number - 1, pos - line.from).catch(report);
    const items = Array.isArray(answer) ? answer : (answer?.items ?? []);
    const range = items[0]?.textEdit?.range ?? items[0]?.textEdit?.insert;
    const from = range ? offsetOf(state.doc, range.start) : context.matchBefore(/\w*$/).from;
    const options = items.map((item) => ({
      label: item.filterText ?? item.label,
      displayLabel: item.label,
      detail: item.detail,
      type: ICONS[item.kind],
      apply(view, _option, start, end) {
        const insert = item.textEdit?.newText ?? item.insertText ?? item.label;
        // Such as the import that the name needs.
        const others = (item.additionalTextEdits ?? []).map((edit) => ({
          ...spanOf(view.state.doc, edit.range),
          insert: edit.newText,
        }));
        const changes = view.state.changes([...others, { from: start, to: end, insert }]);
        view.dispatch({ changes, selection: { anchor: changes.mapPos(end, 1) } });
      },
    }));
    return { from, options };
  }

  return [
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) client.changeDocument(uri, state.doc.toString());
    }),
    autocompletion({ override: [complete] }),
  ];
}

export function showDiagnostics(view, diagnostics) {
  const marks = diagnostics.map(({ range, severity = 1, message }) => ({
    ...spanOf(view.state.doc, range),
    severity: SEVERITIES[severity],
    message,
  }));
  view.dispatch(setDiagnostics(view.state, marks));
}
