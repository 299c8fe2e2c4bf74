import { didYouMean, RbsError } from "@rbs/base";
import { osOf } from "@rbs/base/internal";
import { COMPILER_FINISH, compilerPackages } from "./conda/compiler.js";
import type { Finish } from "./conda/install.js";
import { LANGUAGES } from "./languages.js";
import type { PackageSpec, ToolRequest } from "./tool.js";
import { npmPackage } from "./vendor/npm-package.js";
import { PYTHON } from "./vendor/python.js";
import type { Vendor } from "./vendor/vendor.js";

/** What a request means, before its version is known. */
export interface ToolKind {
  /** Starts the key of its pins. */
  readonly key: string;
  /** What messages call it. */
  readonly title: string;
  /** Absent if only its vendor has it. */
  readonly condaPackage: string | undefined;
  /** Asked for what conda-forge lacks. */
  readonly vendor?: Vendor | undefined;
  /** `condaPackage` is taken without what it needs. */
  readonly isAlone?: boolean;
  /** One pin serves all platforms. */
  readonly isPortable?: boolean;
  readonly defaultVersion: string;
  /** What will do in its place, on a platform for which conda-forge lacks it. */
  readonly defaultSeries?: string;
  /** Solved and installed with `condaPackage`. */
  readonly companions?: readonly PackageSpec[];
  /** As `companions`, but left out if the channel cannot supply them. */
  readonly wishes?: readonly PackageSpec[];
  readonly finish?: Finish;
  /** A variant of the package: the letter that ends its versions, and the pattern of its builds. */
  readonly variant?: { readonly suffix: string; readonly build: string } | undefined;
  /** Turns a version as its makers write it into plain numbers. */
  readonly respell?: (version: string) => string;
  directory(version: string): string;
  /** Other names for `directory`. */
  links?(version: string): readonly string[];
}

const TYPES = new Map<string, (request: ToolRequest) => ToolKind>([
  [
    "python",
    (request) => {
      refusePackage(request);
      const isFreeThreaded = /\dt$/.test(request.version.trim());
      return {
        key: "python",
        title: "Python",
        variant: isFreeThreaded ? { suffix: "t", build: "*_cp3*t" } : undefined,
        condaPackage: "python",
        vendor: isFreeThreaded ? undefined : PYTHON,
        defaultVersion: "3.11.7",
        defaultSeries: "3.11",
        // manylinux wheels count on the system for it, and the sandbox's system has none.
        wishes: osOf(request.platform) === "linux" ? [{ name: "libstdcxx", version: "" }] : [],
        directory: (version) => `python/python-${version}`,
        links: (version) => [`python${version.split(".", 2).join(".")}${isFreeThreaded ? "t" : ""}`],
      };
    },
  ],
  [
    "cc",
    (request) => {
      refusePackage(request);
      const { compiler, sysroot } = compilerPackages(request.platform);
      return {
        key: "cc",
        title: "GCC",
        condaPackage: compiler,
        defaultVersion: "13",
        companions: [sysroot],
        finish: COMPILER_FINISH,
        directory: (version) => `cc/gcc-${version}`,
      };
    },
  ],
  [
    "conda",
    (request) => {
      const name = packageName(request.package ?? "");
      const hosts = Object.entries(request.pluginOf ?? {}).map(([host, version]) => ({ name: host, version }));
      const companions = [...(request.companions ?? []), ...hosts].map((spec) => ({
        ...spec,
        name: packageName(spec.name),
      }));
      const suffix = hosts.map((host) => `-${host.name}${host.version}`.replace(/[^\w.-]/g, "_")).join("");
      const others = companions.map((spec) => `,${spec.name}${spec.version && `@${spec.version}`}`);
      return {
        key: `${hosts.length > 0 ? "conda-plugin" : "conda"}:${name}${others.join("")}`,
        isAlone: hosts.length > 0,
        companions,
        title: name,
        condaPackage: name,
        defaultVersion: "",
        directory: (version) => `custom/${name}-${version}${suffix}`,
      };
    },
  ],
  [
    "postgresql",
    (request) => {
      refusePackage(request);
      return { ...kindOf({ ...request, type: "conda", package: "postgresql" }), defaultVersion: "17" };
    },
  ],
  [
    "npm",
    ({ package: name = "" }) => {
      if (!/^(?:@\w[\w.-]*\/)?\w[\w.-]*$/.test(name)) {
        throw new RbsError("BAD_TOOL", `\`${name}\` is not the name of an npm package`, {
          hint: "give the name alone, such as `pyright`, and the version apart from it",
        });
      }
      return {
        key: `npm:${name}`,
        title: name,
        condaPackage: undefined,
        vendor: npmPackage(name),
        isPortable: true,
        defaultVersion: "",
        directory: (version) => `custom/${name.replace("/", "+")}-${version}`,
      };
    },
  ],
  ...LANGUAGES.map((kind): [string, (request: ToolRequest) => ToolKind] => [
    kind.key,
    (request) => {
      refusePackage(request);
      return kind;
    },
  ]),
]);

export function kindOf(request: ToolRequest): ToolKind {
  const kind = TYPES.get(request.type)?.(request);
  if (kind !== undefined) return kind;
  throw new RbsError("BAD_TOOL", `there is no managed toolchain of type \`${request.type}\``, {
    hint: didYouMean(request.type, TYPES.keys()) ?? `the types are ${[...TYPES.keys()].join(", ")}`,
  });
}

function refusePackage(request: ToolRequest): void {
  if (!request.package) return;
  throw new RbsError("BAD_TOOL", `a toolchain of type \`${request.type}\` takes no package`, {
    hint: "use the type `conda` to choose a package",
  });
}

function packageName(written: string): string {
  if (/^(?!__)\w[\w.-]*$/.test(written)) return written.toLowerCase();
  throw new RbsError("BAD_TOOL", `\`${written}\` is not the name of a conda-forge package`, {
    hint: "give the name alone, such as `libprotobuf`, and the version apart from it",
  });
}
