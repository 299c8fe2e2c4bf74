import { type FetchContext, RbsError } from "@rbs/base";
import { together } from "@rbs/base/internal";
import { withCanonicalAddresses } from "../inputs/direct.js";
import type { BuildMetadata, Project } from "../inputs/project.js";
import { projectFolder } from "../inputs/source-tree.js";
import type { LocalProject } from "../solver/api.js";

export interface FolderProject extends LocalProject {
  /** Absolute. */
  readonly folder: string;
}

/** It is built at once only if nothing else tells its name. `advice` is added to the hint of a failed build. */
export async function localProjectOf(
  project: Project,
  { build, advice }: { build: BuildMetadata; advice?: string },
  context: FetchContext,
): Promise<FolderProject> {
  const folder = projectFolder(project.source);
  const metadata: FolderProject["metadata"] = async () => {
    try {
      return withCanonicalAddresses(await project.metadata(build, context), folder);
    } catch (error) {
      if (!advice || !(error instanceof RbsError) || error.code !== "BUILD_FAILED") throw error;
      const hint = `${error.hint}; ${advice}`;
      throw new RbsError(error.code, error.message, { ...error.toJSON(), hint, cause: error });
    }
  };
  return { name: project.declared?.name ?? (await metadata()).name, metadata, path: project.source.shown, folder };
}

/** Names the projects of one `--source`. Two of one name are an error, since nothing says which is meant. */
export async function readSourceProjects(
  projects: readonly Project[],
  build: BuildMetadata,
  context: FetchContext,
): Promise<FolderProject[]> {
  const hint = "to leave a folder out of the search, use `--exclude-source`";
  const found = await together(projects, (project) => localProjectOf(project, { build, advice: hint }, context));
  for (const project of found) {
    const { name } = project;
    const first = found.find((other) => other.name === name)!;
    if (first === project) continue;
    throw new RbsError("DUPLICATE_PROJECT", `both \`${first.path}\` and \`${project.path}\` hold \`${name}\``, {
      hint,
    });
  }
  return found;
}
