/** A workspace that is open in this process, with git around it. */
import { execFileSync } from "node:child_process";
import { type BuildRequest, openWorkspace, type Workspace } from "../../packages/workspace/src/index.js";
import { type BuildJson, type Files, TestWorkspace, type WorkspaceOptions } from "../e2e/rig.js";

/** Neither the user's settings of git nor a hook's variables count. */
const GIT_VARIABLES = {
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_DIR: undefined,
  GIT_INDEX_FILE: undefined,
  GIT_WORK_TREE: undefined,
};

export class Project implements AsyncDisposable {
  private open: Workspace | undefined;

  private constructor(readonly files: TestWorkspace) {}

  static async create(files: Files = {}, options: WorkspaceOptions = {}): Promise<Project> {
    return new Project(await TestWorkspace.create(files, { ...options, env: GIT_VARIABLES }));
  }

  get workspace(): Workspace {
    const { root, cacheDirectory } = this.files;
    return (this.open ??= openWorkspace({ root, cacheDirectory, buildId: "test", watch: true }));
  }

  /** Gives the labels that ran a process besides the result. */
  async run(command: "build" | "test", request: Partial<BuildRequest> = {}): Promise<BuildJson> {
    const executed = new Set<string>();
    const result = await this.workspace[command](
      { patterns: ["//..."], ...request, env: { ...this.files.env, ...request.env } },
      { onEvent: (event) => event.type === "action-started" && executed.add(event.label) },
    );
    return { ...result, executed: [...executed].sort() };
  }

  git(...words: string[]): string {
    const settings = ["user.name=RBS", "user.email=rbs@example.org", "protocol.file.allow=always"];
    return execFileSync("git", [...settings.flatMap((setting) => ["-c", setting]), ...words], {
      cwd: this.files.root,
      env: this.files.env,
      encoding: "utf8",
      stdio: "pipe",
    }).trim();
  }

  commit(): void {
    this.git("add", "--all", ":/");
    this.git("commit", "--quiet", "--allow-empty", "--message=work");
  }

  /** `top` is where the repository starts, seen from the root. */
  init(top = "."): this {
    this.git("init", "--quiet", "--initial-branch=main", top);
    this.commit();
    return this;
  }

  async restart(): Promise<void> {
    await this.open?.close();
    this.open = undefined;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.restart();
    await this.files[Symbol.asyncDispose]();
  }
}
