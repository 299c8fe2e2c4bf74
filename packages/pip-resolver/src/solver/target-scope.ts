import { evaluateMarker, type Marker, type MarkerEnvironment } from "../marker.js";
import { EVERYWHERE, type MarkerSet, NOWHERE } from "../markers/marker-set.js";
import type { ExtraName } from "../name.js";
import type { IndexFile } from "../simple-api.js";
import { formatSpecifiers, type Specifier } from "../specifier.js";
import { allowsPython, markerEnvironment, type PythonTarget } from "../target.js";
import type { WheelFilename } from "../wheel-filename.js";
import { WheelSelector } from "../wheel-selection.js";
import type { Scope, Unusable, Verdict } from "./scope.js";

/** One Python on one platform. Every marker is true or false, so nothing ever splits it. */
export class TargetScope implements Scope {
  readonly region: MarkerSet = EVERYWHERE;
  private readonly environment: MarkerEnvironment;
  private readonly selector: WheelSelector;
  private readonly allowed = new Map<readonly Specifier[], boolean>();

  constructor(private readonly target: PythonTarget) {
    this.environment = markerEnvironment(target);
    this.selector = new WheelSelector(target);
  }

  where(marker: Marker, extra: ExtraName | undefined): MarkerSet {
    return evaluateMarker(marker, this.environment, extra) ? EVERYWHERE : NOWHERE;
  }

  checkPython(requiresPython: readonly Specifier[]): Unusable | undefined {
    if (this.allows(requiresPython)) return undefined;
    return {
      kind: "unusable",
      reason: `requires Python ${formatSpecifiers(requiresPython)}, not ${this.environment.python_full_version}`,
      hint: "choose another Python with `--python-version`",
    };
  }

  checkFiles(files: readonly IndexFile[]): Verdict {
    const fitting = files.filter(({ requiresPython }) => this.allows(requiresPython));
    if (fitting.length === 0) return this.checkPython(files[0]!.requiresPython)!;
    const wheels = fitting.filter(({ distribution }) => distribution.kind === "wheel");
    const usable = [
      ...this.selector.select(wheels, ({ distribution }) => distribution as WheelFilename),
      ...fitting.filter(({ distribution }) => distribution.kind === "sdist"),
    ];
    if (usable.length > 0) return { kind: "usable", files: usable };
    const { abi, system } = this.target;
    return {
      kind: "unusable",
      reason: `has no wheel for ${abi} on ${system.os} ${system.arch}, and no sdist that may be built`,
      hint: "choose another target with `--python-version` or `--python-platform`",
    };
  }

  canInstall({ distribution, requiresPython }: IndexFile): boolean {
    const fits = distribution.kind === "sdist" || this.selector.rank(distribution) !== undefined;
    return fits && this.allows(requiresPython);
  }

  private allows(requiresPython: readonly Specifier[]): boolean {
    let allowed = this.allowed.get(requiresPython);
    if (allowed === undefined) this.allowed.set(requiresPython, (allowed = allowsPython(requiresPython, this.target)));
    return allowed;
  }
}
