import type { WheelFilename } from "../wheel-filename.js";
import { cutOf, PYTHON, stretch, whereEqual } from "./axes.js";
import { both, either, EVERYWHERE, type MarkerSet, NOWHERE } from "./marker-set.js";

/** What `platform_machine` may say on a machine that runs the architecture at the end of a platform tag. */
const MACHINES: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^win32$/, ["x86", "AMD64"]],
  [/^win_amd64$/, ["AMD64"]],
  [/^win_arm64$/, ["ARM64"]],
  [/^macosx_.*_universal2$/, ["arm64", "x86_64"]],
  [/^macosx_.*_(?:intel|fat\d*|universal)$/, ["i386", "x86_64"]],
  [/^macosx_.*_arm64$/, ["arm64"]],
];
const SYSTEMS: readonly (readonly [RegExp, string])[] = [
  [/^(?:many|musl)?linux/, "linux"],
  [/^macosx_/, "darwin"],
  [/^win/, "win32"],
  [/^android_/, "android"],
  [/^ios_/, "ios"],
  [/^(?:pyodide|(?:py)?emscripten)_/, "emscripten"],
];

/** Where wheels can be installed, as far as markers can tell. A tag that is not known counts for everywhere. */
export class WheelSets {
  private readonly byTag = new Map<string, { readonly pythons: MarkerSet; readonly platforms: MarkerSet }>();

  /** By the version of Python alone. */
  pythons({ tags }: WheelFilename): MarkerSet {
    return tags.reduce((set, tag) => either(set, this.read(tag).pythons), NOWHERE);
  }

  /** By the system and the machine alone. */
  platforms({ tags }: WheelFilename): MarkerSet {
    return tags.reduce((set, tag) => either(set, this.read(tag).platforms), NOWHERE);
  }

  environments(wheel: WheelFilename): MarkerSet {
    return both(this.pythons(wheel), this.platforms(wheel));
  }

  private read(tag: string): { readonly pythons: MarkerSet; readonly platforms: MarkerSet } {
    let sets = this.byTag.get(tag);
    if (!sets) {
      const [python = "", abi = "", platform = ""] = tag.split("-");
      this.byTag.set(tag, (sets = { pythons: pythonsOf(python, abi), platforms: platformsOf(platform) }));
    }
    return sets;
  }
}

function pythonsOf(python: string, abi: string): MarkerSet {
  const [, implementation, majorText, minorText] = /^([a-z]+)(\d)(\d*)$/.exec(python) ?? [];
  if (implementation === undefined) return EVERYWHERE;
  const [major, minor] = [Number(majorText), Number(minorText)];
  const isOpenEnded = minorText === "" || implementation === "py" || abi.startsWith("abi3");
  return stretch(PYTHON, cutOf([major, minor, 0]), cutOf(isOpenEnded ? [major + 1, 0, 0] : [major, minor + 1, 0]));
}

function platformsOf(platform: string): MarkerSet {
  const system = SYSTEMS.find(([pattern]) => pattern.test(platform))?.[1];
  const architecture = /_(x86_64|aarch64|i686|armv[67]l|ppc64(?:le)?|s390x|riscv64|loongarch64)$/.exec(platform)?.[1];
  const machines = MACHINES.find(([pattern]) => pattern.test(platform))?.[1] ?? (architecture ? [architecture] : []);
  return both(
    system === undefined ? EVERYWHERE : whereEqual("sys_platform", system),
    machines.length === 0 ? EVERYWHERE : whereEqual("platform_machine", ...machines),
  );
}
