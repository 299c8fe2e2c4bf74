import { type FetchContext, RbsError } from "@rbs/base";
import { withCanonicalAddresses } from "../inputs/direct.js";
import type { BuildMetadata, Project } from "../inputs/project.js";
import { projectFolder } from "../inputs/source-tree.js";
import type { LocalProject } from "../solver/api.js";
import { together } from "./each.js";

export interface FolderProject extends LocalProject {
  /** Absolute. */
  readonly folder: string;
}

export async function readLocalProject(
  project: Project,
  build: BuildMetadata,
  context: FetchContext,
): Promise<FolderProject> {
  const folder = projectFolder(project.source);
  const metadata = withCanonicalAddresses(await project.metadata(build, context), folder);
  return { metadata, path: project.source.shown, folder };
}

/** Reads the projects of one `--source`. Two of one name are an error, since nothing says which is meant. */
export async function readSourceProjects(
  projects: readonly Project[],
  build: BuildMetadata,
  context: FetchContext,
): Promise<FolderProject[]> {
  const hint = "to leave a folder out of the search, use `--exclude-source`";
  const found = await together(projects, (project) => readLocalProject(project, build, context)).catch(
    (error: unknown) => {
      if (!(error instanceof RbsError) || error.code !== "BUILD_FAILED") throw error;
      throw new RbsError(error.code, error.message, {
        ...error.toJSON(),
        hint: `${error.hint}; ${hint}`,
        cause: error,
      });
    },
  );
  for (const project of found) {
    const { name } = project.metadata;
    const first = found.find(({ metadata }) => metadata.name === name)!;
    if (first === project) continue;
    throw new RbsError("DUPLICATE_PROJECT", `both \`${first.path}\` and \`${project.path}\` hold \`${name}\``, {
      hint,
    });
  }
  return found;
}
