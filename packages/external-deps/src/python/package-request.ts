import { normalizeName } from "@rbs/pip-resolver";
import { labelName } from "./label-name.js";

/**
 * What a name that is given to `fetch` asks for: `package[extra,...]:part?setting=value&...`. The hub's targets, in
 * `@rbs//python/private:package.rbs`, put the build settings that differ from their defaults after the `?`.
 */
export interface PackageRequest {
  readonly name: string;
  readonly extras: readonly string[];
  /**
   * `whl` for the wheel itself, `prefix` for all that was installed, `folder` for what its BUILD file sees, and `inits`
   * for its generated `__init__.py` files. `named` fetches nothing, and fails if the chosen lock has no line for it.
   */
  readonly part: string | undefined;
  /** The version of Python that a target or a flag names. */
  readonly python: string | undefined;
  readonly musl: boolean;
  readonly freeThreaded: boolean;
  /** The custom platforms whose conditions hold. */
  readonly holding: readonly string[];
  /** The `?` and what follows it, which the package's dependencies are asked for with. */
  readonly suffix: string;
}

export function parseRequest(text: string): PackageRequest {
  const [, name = text, extras = "", part, suffix = ""] = /^([^[:?]*)(?:\[(.*)\])?(?::(\w+))?(\?.*)?$/.exec(text) ?? [];
  const settings = new URLSearchParams(suffix.replaceAll("+", "%2B"));
  return {
    name: labelName(name),
    extras: extras.match(/[^\s,]+/g)?.map(normalizeName) ?? [],
    part,
    python: settings.get("python") ?? undefined,
    musl: settings.get("libc") === "musl",
    freeThreaded: settings.get("threads") === "free",
    holding: settings.getAll("platform"),
    suffix,
  };
}
