import { type Digest, type Entry, hostPlatform, RbsError } from "@rbs/base";
import type { Store } from "@rbs/store";
import { type PackageSpec, resolveTool, type ToolContext } from "@rbs/toolchains";
import type { Additions } from "./backend.js";

/** The output that a build leaves if it tried to compile, and had no compiler. */
export const WANTS_COMPILER = "wants-compiler";

const DRIVERS = { cc: "gcc", gcc: "gcc", "c++": "g++", "g++": "g++" };
/** How many folders below the import root an extension may lie, and still find the bundled libraries. */
const DEEPEST_EXTENSION = 8;

/** Programs in manylinux wheels, such as ninja, expect these of the system. The sandbox has them only in Python's tree. */
const SYSTEM_LIBRARIES = ["libstdc++.so.6", "libz.so.1"].map(
  (name): Entry => ({ path: `system/${name}`, content: { kind: "symlink", target: `../python/lib/${name}` } }),
);

const STAND_IN = `#!/bin/sh
: > "\${0%/*}/../out/${WANTS_COMPILER}"
echo "$0: this build has no compiler" >&2
exit 1
`;

export interface NativeSetting {
  /** The tree of the C toolchain. Without it, the compilers are stand-ins that record the call and fail. */
  readonly compiler: Digest | undefined;
  /** The tree of the annotation's conda-forge packages. */
  readonly libraries: Digest | undefined;
  /** The folder of the wheel that gets the libraries which it loads. */
  readonly bundleFolder: string;
  /** The user's variables, which win. */
  readonly environment: Readonly<Record<string, string>>;
}

/** What lets a build compile and link, with results that hold no path of the build and no time. */
export function nativeAdditions(setting: NativeSetting, store: Store): Omit<Additions, "timeoutSeconds"> {
  const { compiler, libraries, bundleFolder, environment } = setting;
  const trees = Object.entries({ toolchain: compiler, libraries }).flatMap(([path, tree]): Entry[] =>
    tree ? [{ path, content: { kind: "tree", tree, subpath: "" } }] : [],
  );
  const drivers = Object.entries(DRIVERS).map(([name, program]) => ({
    path: `drivers/${name}`,
    content: store.blobs.put(compiler ? wrapper(program, setting) : STAND_IN, true),
  }));
  // Recent setuptools takes these in place of Python's own flags, so they have to ask for optimisation.
  const flags = (name: string): string => `${environment[name] ?? "-O2 -fwrapv -DNDEBUG"} -g0`;
  const pathEnv = Object.entries({
    LD_LIBRARY_PATH: ["system"],
    ...(libraries ? { PKG_CONFIG_PATH: ["libraries/lib/pkgconfig", "libraries/share/pkgconfig"] } : {}),
    ...(libraries ? { CMAKE_PREFIX_PATH: ["libraries"], CONDA_PREFIX: ["libraries"] } : {}),
  }).filter(([name]) => !(name in environment));
  const { PATH: _, ...variables } = environment;
  return {
    inputs: [...trees, ...drivers, ...SYSTEM_LIBRARIES],
    env: {
      CC: "cc",
      CXX: "c++",
      // Python's own would write its folder into each extension.
      LDSHARED: "cc -shared",
      LDCXXSHARED: "c++ -shared",
      ...variables,
      CFLAGS: flags("CFLAGS"),
      CXXFLAGS: flags("CXXFLAGS"),
    },
    pathEnv: { ...Object.fromEntries(pathEnv), PATH: ["drivers", ...trees.map(({ path }) => `${path}/bin`)] },
    request: compiler
      ? { bundle: { folder: bundleFolder, places: ["libraries/lib", "toolchain/lib"], provided: "python/lib" } }
      : {},
  };
}

/** Flags are added here and not through `LDFLAGS`, since no quoting of `$ORIGIN` survives every build tool. */
function wrapper(program: string, { libraries, bundleFolder }: NativeSetting): string {
  const origins = Array.from(
    { length: DEEPEST_EXTENSION },
    (_, depth) => `$ORIGIN/${"../".repeat(depth)}${bundleFolder}`,
  );
  const search = libraries
    ? '-isystem "$root/libraries/include" -L"$root/libraries/lib" -Wl,-rpath-link,"$root/libraries/lib"'
    : "";
  return `#!/bin/sh
root=$(cd "\${0%/*}/.." && pwd)
case " $* " in
  " -v ") exec "$root/toolchain/bin/${program}" -v ;;
  *" -shared "*) ;;
  # A program may be run by the build itself.
  *) set -- "$@" -Wl,-rpath,"$root/libraries/lib:$root/toolchain/lib" ;;
esac
exec "$root/toolchain/bin/${program}" -ffile-prefix-map="$root"=. "$@" ${search} \\
  -Wl,--disable-new-dtags,-rpath,'${origins.join(":")}'
`;
}

/** One tree with an annotation's conda-forge packages, solved together and pinned. Nothing if it names none. */
export async function fetchLibraries(written: readonly string[], context: ToolContext): Promise<Digest | undefined> {
  const [first, ...companions] = [...new Set(written)].sort().map(parsePackage);
  if (!first) return undefined;
  const request = { type: "conda", package: first.name, version: first.version, companions, platform: hostPlatform() };
  const tool = await resolveTool(request, context);
  await tool.install(context);
  return tool.tree;
}

function parsePackage(text: string): PackageSpec {
  const [, name, version = ""] = /^\s*(\w[\w.-]*)\s*(?:=(?!=))?\s*(.*?)\s*$/.exec(text) ?? [];
  if (name !== undefined) return { name, version };
  throw new RbsError("BAD_TOOL", `\`${text}\` in \`conda_packages\` is not a conda-forge package`, {
    hint: "write a name and perhaps a version, such as `libpq` or `zlib 1.3`",
  });
}
