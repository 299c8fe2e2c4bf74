/** `rbs lsp` in a temporary workspace, with an editor that names files by their paths. */
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { type Files, TestWorkspace, type Variables } from "../e2e/rig.js";
import { at, type Finding, TestEditor, uriIn } from "../editor/editor.js";

const PINS = join(import.meta.dirname, "testdata/rbs.lock");

interface Place {
  readonly uri?: string;
  readonly targetUri?: string;
}

/** A workspace whose servers and toolchains need no solving. */
export function pinnedWorkspace(files: Files, env: Variables = {}): Promise<TestWorkspace> {
  return TestWorkspace.create({ "rbs.lock": readFileSync(PINS), ...files }, { env });
}

export class Session implements AsyncDisposable {
  private readonly opened = new Set<string>();

  private constructor(
    readonly workspace: TestWorkspace,
    readonly editor: ReturnType<typeof TestEditor.stdio>,
  ) {}

  static async start(files: Files, env: Variables = {}): Promise<Session> {
    const workspace = await pinnedWorkspace(files, env);
    const editor = TestEditor.stdio(workspace);
    const capabilities = { textDocument: { publishDiagnostics: {} }, window: { workDoneProgress: true } };
    await editor.initialize({ rootUri: uriIn(workspace, "."), capabilities });
    return new Session(workspace, editor);
  }

  /** Gives the file this unsaved text, without its `|`. Returns that place in it. */
  type(path: string, marked: string): ReturnType<typeof at> {
    const uri = uriIn(this.workspace, path);
    const text = marked.replace("|", "");
    if (this.opened.has(path)) this.editor.change(uri, text);
    else this.editor.open(uri, text);
    this.opened.add(path);
    const lines = marked.split("|")[0]!.split("\n");
    return at(uri, lines.length - 1, lines.at(-1)!.length);
  }

  complete(path: string, marked: string): Promise<string[]> {
    const { textDocument, position } = this.type(path, marked);
    return this.editor.complete(textDocument.uri, position.line, position.character);
  }

  /** Paths from the root, masked. */
  definition(path: string, marked: string): Promise<string[]> {
    return this.places("textDocument/definition", this.type(path, marked));
  }

  references(path: string, marked: string): Promise<string[]> {
    return this.places("textDocument/references", {
      ...this.type(path, marked),
      context: { includeDeclaration: true },
    });
  }

  /** The messages of a file's diagnostics, once they are as wanted. */
  async findings(path: string, isWanted: (messages: string[]) => boolean): Promise<string[]> {
    const messages = (list: Finding[]): string[] => list.map(({ message }) => message);
    return messages(await this.editor.diagnostics(uriIn(this.workspace, path), (list) => isWanted(messages(list))));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (process.env.UPDATE_PINS) {
      const read = (text: string): object => (JSON.parse(text) as { toolchains: object }).toolchains;
      const toolchains = { ...read(readFileSync(PINS, "utf8")), ...read(await this.workspace.read("rbs.lock")) };
      writeFileSync(
        PINS,
        `${JSON.stringify({ version: 1, toolchains }).replace(/\{"file"|"[^"]+ [^"]+":/g, "\n$&")}\n`,
      );
    }
    await this.workspace[Symbol.asyncDispose]();
  }

  private async places(method: string, params: object): Promise<string[]> {
    const found = [(await this.editor.request<Place | Place[] | null>(method, params)) ?? []].flat();
    const paths = found.map(({ uri, targetUri }) => relative(this.workspace.root, fileURLToPath((uri ?? targetUri)!)));
    return [...new Set(paths.map((path) => this.workspace.mask(path)))].sort();
  }
}
