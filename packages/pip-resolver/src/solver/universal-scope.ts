import { RbsError } from "@rbs/base";
import type { Project, Release } from "../candidates/project.js";
import { formatMarker, type Marker } from "../marker.js";
import { oldestPython, possibleEnvironments, PYTHON, stretch, tripleOf } from "../markers/axes.js";
import { both, covers, either, type MarkerSet, NOWHERE, overlap, splits } from "../markers/marker-set.js";
import { setOfMarker, setOfPythons } from "../markers/read-set.js";
import { WheelSets } from "../markers/wheel-sets.js";
import type { ExtraName } from "../name.js";
import type { IndexFile } from "../simple-api.js";
import { formatSpecifiers, type Specifier } from "../specifier.js";
import { makeVersion } from "../version.js";
import type { WheelFilename } from "../wheel-filename.js";
import type { ResolveEnvironment } from "./api.js";
import type { Scope, Split, Unusable, Verdict } from "./scope.js";

/** What all the regions of one resolution share. */
interface Shared {
  readonly required: readonly Marker[];
  readonly wheels: WheelSets;
  readonly markers: Map<Marker, Map<ExtraName | undefined, MarkerSet>>;
  readonly floors: Map<readonly Specifier[], MarkerSet>;
}

/** A set of Pythons and platforms. */
export class UniversalScope implements Scope {
  private constructor(
    readonly region: MarkerSet,
    private readonly shared: Shared,
  ) {}

  static whole(environment: Extract<ResolveEnvironment, { kind: "universal" }>): UniversalScope {
    const { requiresPython, requiredEnvironments: required = [] } = environment;
    const region = both(setOfPythons(requiresPython), possibleEnvironments());
    if (region === NOWHERE) {
      throw new RbsError("INVALID_PYTHON_RANGE", `no Python meets \`${formatSpecifiers(requiresPython)}\``, {
        hint: "correct `requires-python`, or name the oldest Python with `--python-version`",
      });
    }
    return new UniversalScope(region, { required, wheels: new WheelSets(), markers: new Map(), floors: new Map() });
  }

  within(set: MarkerSet): UniversalScope {
    return new UniversalScope(both(this.region, set), this.shared);
  }

  where(marker: Marker, extra: ExtraName | undefined): MarkerSet {
    const { markers } = this.shared;
    let byExtra = markers.get(marker);
    if (!byExtra) markers.set(marker, (byExtra = new Map()));
    if (!byExtra.has(extra)) byExtra.set(extra, setOfMarker(marker, extra));
    return byExtra.get(extra)!;
  }

  checkPython(requiresPython: readonly Specifier[]): Unusable | Split | undefined {
    const pythons = this.fromFloor(requiresPython);
    if (covers(pythons, this.region)) return undefined;
    if (overlap(pythons, this.region)) return { kind: "split", on: pythons };
    const oldest = tripleOf(oldestPython(this.region)).join(".").replace(/\.0$/, "");
    return {
      kind: "unusable",
      reason: `requires Python ${formatSpecifiers(requiresPython)}, but the lock must cover ${oldest}`,
      hint: "raise the oldest Python with `requires-python` or `--python-version`",
    };
  }

  checkFiles(files: readonly IndexFile[], release: Release, project: Project): Verdict {
    const { wheels, required } = this.shared;
    const possible = files.filter(
      ({ distribution }) => distribution.kind === "sdist" || overlap(wheels.pythons(distribution), this.region),
    );
    if (possible.length === 0) return unusable("has no wheel for these Pythons, and no sdist that may be built");
    const fitting = possible.filter(({ requiresPython }) => this.checkPython(requiresPython) === undefined);
    if (fitting.length === 0) {
      const verdicts = possible.map(({ requiresPython }) => this.checkPython(requiresPython)!);
      return verdicts.find(({ kind }) => kind === "split") ?? verdicts[0]!;
    }
    const sdists = fitting.filter(({ distribution }) => distribution.kind === "sdist");
    if (sdists.length === 0) {
      for (const marker of required) {
        const wanted = both(this.where(marker, undefined), this.region);
        if (wanted === NOWHERE || fitting.some((file) => this.canInstall(file, wanted))) continue;
        if (wanted !== this.region) return { kind: "split", on: wanted };
        return unusable(`has no wheel for \`${formatMarker(marker)}\`, and no sdist that may be built`);
      }
      const verdict = release.version.local && this.checkLocalBuild(fitting, release, project);
      if (verdict) return verdict;
    }
    return { kind: "usable", files: [...fitting.filter((file) => !sdists.includes(file)), ...sdists] };
  }

  canInstall({ distribution, requiresPython }: IndexFile, where: MarkerSet): boolean {
    const pythons = both(this.fromFloor(requiresPython), where);
    return distribution.kind === "sdist"
      ? pythons !== NOWHERE
      : overlap(this.shared.wheels.environments(distribution), pythons);
  }

  /** A build such as `2.0+cpu` often exists for some platforms only. The others are left to plain `2.0`. */
  private checkLocalBuild(files: readonly IndexFile[], release: Release, project: Project): Verdict | undefined {
    const platformsOf = (some: readonly IndexFile[]): MarkerSet =>
      some
        .filter(({ distribution }) => distribution.kind === "wheel")
        .reduce((set, file) => either(set, this.shared.wheels.platforms(file.distribution as WheelFilename)), NOWHERE);
    const plain = project.release(makeVersion({ ...release.version, local: undefined }).key);
    const own = platformsOf(files);
    if (!plain || covers(own, both(platformsOf(plain.files), this.region))) return undefined;
    return splits(own, this.region) ? { kind: "split", on: own } : unusable("has no wheel for these platforms");
  }

  /** Upper bounds are mostly guesses such as `<4`. Heeding them would leave every lock without an answer there. */
  private fromFloor(requiresPython: readonly Specifier[]): MarkerSet {
    let set = this.shared.floors.get(requiresPython);
    if (!set) {
      const pythons = setOfPythons(requiresPython);
      set = pythons === NOWHERE ? NOWHERE : stretch(PYTHON, oldestPython(pythons));
      this.shared.floors.set(requiresPython, set);
    }
    return set;
  }
}

function unusable(reason: string): Unusable {
  return { kind: "unusable", reason };
}
