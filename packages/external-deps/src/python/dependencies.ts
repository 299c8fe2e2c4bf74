import { RbsError } from "@rbs/base";
import {
  type CoreMetadata,
  evaluateMarker,
  formatRequirement,
  type MarkerEnvironment,
  type Requirement,
  satisfies,
} from "@rbs/pip-resolver";
import { labelName } from "./label-name.js";
import { describeLocked, type Lock, type LockedPackage, lockedFor } from "./lock.js";

export interface DependencyQuery {
  readonly lock: Lock;
  readonly locked: LockedPackage;
  readonly metadata: CoreMetadata;
  /** Asked for by another package, beyond those that the lock names. */
  readonly extras: readonly string[];
  readonly environment: MarkerEnvironment;
  readonly warn: (message: string) => void;
}

/** pip-compile leaves these out of a lock unless it is told otherwise. */
const UNSAFE = ["distribute", "pip", "setuptools"];

/** A package's direct dependencies, as `FetchedPackage.dependencies` has them. */
export function dependenciesOf(query: DependencyQuery): string[] {
  const { lock, locked, metadata, environment } = query;
  const nodes = new Set(recordedDependencies(query));
  // A Set's iteration reaches what is added meanwhile, which expands `demo[all]` that needs `demo[a,b]`.
  const extras = new Set(["", ...locked.extras, ...query.extras]);
  for (const extra of extras) {
    for (const requirement of metadata.requiresDist) {
      const { marker } = requirement;
      if (marker ? !evaluateMarker(marker, environment, extra) : extra !== "") continue;
      if (requirement.name === locked.name) {
        for (const own of requirement.extras) extras.add(own);
        continue;
      }
      const name = labelName(requirement.name);
      if (!lock.packages.has(name)) throw missing(query, requirement, extra);
      const dependency = lockedFor(lock, name, environment);
      if (!dependency) continue;
      if (dependency.version && !satisfies(dependency.version, requirement.specifiers)) {
        const wanted = `\`${describeLocked(locked)}\` asks for \`${withoutMarker(requirement)}\``;
        query.warn(`${wanted}, but \`${lock.path}\` has \`${describeLocked(dependency)}\``);
      }
      nodes.add(name);
      for (const wanted of requirement.extras) {
        if (!dependency.extras.includes(wanted)) nodes.add(`${name}[${labelName(wanted)}]`);
      }
    }
  }
  return [...nodes].sort();
}

/**
 * With `--strip-extras`, all that is left of the user's `server[standard]` is a comment that names `server` on the
 * packages that the extra brought in. Such a comment counts if the metadata bears it out.
 */
function recordedDependencies({ lock, locked, metadata, environment }: DependencyQuery): string[] {
  return metadata.requiresDist
    .filter(({ name, marker }) => {
      if (!marker || name === locked.name) return false;
      if (!lockedFor(lock, labelName(name), environment)?.via.includes(locked.name)) return false;
      return metadata.providesExtra.some((extra) => evaluateMarker(marker, environment, extra));
    })
    .map(({ name }) => labelName(name));
}

function missing({ lock, locked }: DependencyQuery, requirement: Requirement, extra: string): RbsError {
  const needer = `\`${describeLocked(locked)}\`${extra === "" ? "" : ` with its extra \`${extra}\``}`;
  const message = `${needer} needs \`${withoutMarker(requirement)}\`, which \`${lock.path}\` does not have`;
  return new RbsError("MISSING_FROM_LOCK", message, {
    location: locked.location,
    hint: UNSAFE.includes(requirement.name)
      ? `compile the lock again with \`--allow-unsafe\`, or add a pin for \`${requirement.name}\``
      : `compile the lock again for this platform and Python, or add a pin for \`${requirement.name}\``,
  });
}

function withoutMarker(requirement: Requirement): string {
  return formatRequirement({ ...requirement, marker: undefined });
}
