import type { Host, Repository } from "../../gen/ecosystem.js";
import { type Jdk, jdkFor, namedJdk, newestLevel, USUAL_JDK } from "./jdk.js";
import { type Model, placeOf } from "./model.js";
import { Module } from "./module.js";
import { type Edited, readModel } from "./read-model.js";

/** The POMs choose the JDK, and the JDK chooses among their profiles. */
export async function readProjects(
  repository: Repository,
  host: Host,
  edited: Edited = {},
): Promise<{ model: Model; modules: Module[]; jdk: Jdk }> {
  const read = async (jdk: Jdk) => {
    const model = await readModel(repository, host, { jdk: jdk.major, edited });
    const modules = model.modules.filter(({ pom }) => placeOf("", pom) !== undefined).map((pom) => new Module(pom));
    return { model, modules, jdk };
  };
  const named = namedJdk(repository);
  const first = await read(named ?? { major: USUAL_JDK });
  if (named && (!named.note || named.major >= (newestLevel(first.modules)?.level ?? 0))) return first;
  const jdk = jdkFor(first.modules);
  return jdk.major === first.jdk.major ? { ...first, jdk } : read(jdk);
}
