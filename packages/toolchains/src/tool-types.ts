import { didYouMean, RbsError } from "@rbs/base";
import type { ToolRequest } from "./tool.js";

/** What a request means, before its version is known. */
export interface ToolKind {
  /** Starts the key of its pins. */
  readonly key: string;
  /** What messages call it. */
  readonly title: string;
  readonly condaPackage: string;
  readonly defaultVersion: string;
  directory(version: string): string;
  links(version: string): readonly string[];
}

const TYPES = new Map<string, (request: ToolRequest) => ToolKind>([
  [
    "python",
    (request) => {
      refusePackage(request);
      return {
        key: "python",
        title: "Python",
        condaPackage: "python",
        defaultVersion: "3.11.7",
        directory: (version) => `python/python-${version}`,
        links: (version) => [`python${version.split(".", 2).join(".")}`],
      };
    },
  ],
  [
    "conda",
    (request) => {
      const name = request.package?.toLowerCase() ?? "";
      if (!/^(?!__)\w[\w.-]*$/.test(name)) {
        throw new RbsError("BAD_TOOL", `\`${request.package ?? ""}\` is not the name of a conda-forge package`, {
          hint: "give the name alone, such as `libprotobuf`, and the version apart from it",
        });
      }
      return {
        key: `conda:${name}`,
        title: name,
        condaPackage: name,
        defaultVersion: "",
        directory: (version) => `custom/${name}-${version}`,
        links: () => [],
      };
    },
  ],
]);

export function kindOf(request: ToolRequest): ToolKind {
  const kind = TYPES.get(request.type)?.(request);
  if (kind !== undefined) return kind;
  throw new RbsError("BAD_TOOL", `there is no managed toolchain of type \`${request.type}\``, {
    hint: didYouMean(request.type, TYPES.keys()) ?? `the types are ${[...TYPES.keys()].join(" and ")}`,
  });
}

function refusePackage(request: ToolRequest): void {
  if (!request.package) return;
  throw new RbsError("BAD_TOOL", `a toolchain of type \`${request.type}\` takes no package`, {
    hint: "use the type `conda` to choose a package",
  });
}
