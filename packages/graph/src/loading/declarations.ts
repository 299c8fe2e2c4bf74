import { formatLocation, type Location, RbsError } from "@rbs/base";
import type { DownloadDeclaration, HubDeclaration, ManagedToolDeclaration, OwnBuildFile } from "../host.js";
import { isRepositoryName } from "../label.js";

export interface Named {
  readonly name: string;
  readonly location: Location;
}

export interface ToolBinaryDeclaration extends Named {
  readonly kind: "tool_binary";
  /** The name of the repository that holds it. */
  readonly archive: string;
  readonly path: string;
  readonly type: string;
}

/** A repository that the workspace file declares: a plain record, expanded only when a target needs it. */
export type Declaration =
  | ManagedToolDeclaration
  | HubDeclaration
  | DownloadDeclaration
  | ToolBinaryDeclaration
  | (Named & OwnBuildFile & { readonly kind: "local_repository"; readonly path: string })
  /** A second name. "" is the main repository. */
  | (Named & { readonly kind: "alias"; readonly actual: string });

/** A name and type under which rules find a tool. */
export interface Registration extends Named {
  /** The name of the tool's repository. */
  readonly tool: string;
  readonly type: string;
}

/** Ends an evaluation that was looking for one declaration. */
export class Found {
  readonly declaration: Declaration;

  constructor(declaration: Declaration) {
    this.declaration = declaration;
  }
}

/** Collects what the workspace file declares. */
export class Declarations {
  name = "";
  readonly repositories = new Map<string, Declaration>();
  readonly registrations = new Map<string, Registration>();
  /** Patterns of `toolchain` targets, in order of preference. */
  readonly toolchains: (Named & { readonly name: string })[] = [];
  private readonly wanted: string | undefined;

  /** Given `wanted`, it throws `Found` as soon as a repository of that name is declared. */
  constructor(wanted?: string) {
    this.wanted = wanted;
  }

  declare(declaration: Declaration): void {
    if (!isRepositoryName(declaration.name)) {
      throw new RbsError("INVALID_NAME", `\`${declaration.name}\` cannot be a repository's name`, {
        hint: "use letters, digits, `_`, `-` and `.`",
      });
    }
    // The workspace's own name gives way to a repository that takes it.
    const earlier = this.repositories.get(declaration.name);
    if (earlier?.kind === "alias" && earlier.actual === "") this.repositories.delete(declaration.name);
    addOnce(this.repositories, declaration);
    if (declaration.name === this.wanted) throw new Found(declaration);
  }

  register(registration: Registration): void {
    addOnce(this.registrations, registration);
  }
}

function addOnce<Item extends Named>(items: Map<string, Item>, item: Item): void {
  const earlier = items.get(item.name);
  if (earlier) {
    throw new RbsError(
      "DUPLICATE_NAME",
      `\`${item.name}\` is declared twice, first at ${formatLocation(earlier.location)}`,
      {
        hint: "give one of the two another `name`",
      },
    );
  }
  items.set(item.name, item);
}
