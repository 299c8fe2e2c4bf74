import { ref, type Value } from "../../gen/value.js";
import { artifactOf, isCompiledAgainst, type Need } from "./class-path.js";
import { compilerSettings, type Javac } from "./compiler.js";
import type { Hubs } from "./hubs.js";
import type { Model } from "./model.js";
import type { Side } from "./module.js";
import { isProcessor, libraryOf, type Planned } from "./plan.js";

/** They extend Error Prone, which is left out. */
const CHECKERS = /^(?:com\.google\.errorprone|com\.uber\.nullaway|tech\.picnic\.error-prone-support):/;

export interface Project {
  readonly model: Model;
  readonly plans: readonly Planned[];
  readonly hubs: Hubs;
}

/** The `plugins` of a target: the processor path if the POM has one, and else the processors among the dependencies. */
export function processorsOf(
  { plan, side, javac, labelOf }: { plan: Planned; side: Side; javac: Javac; labelOf: (need: Need) => Value },
  project: Project,
): Value[] {
  if (!javac.runsProcessors) return [];
  if (compilerSettings(plan.module, side).has("annotationProcessorPaths")) return onPath(plan, side, project);
  if (!javac.findsProcessors) return [];
  const { members, needs } = plan.classPath;
  const visible = [...members.values()].filter(({ scope }) => isCompiledAgainst(scope, side));
  const found = visible.flatMap((node): Value[] => {
    if (node.module) {
      const other = project.plans.find(({ main }) => main.id === libraryOf(node));
      return other && isProcessor(other.main) ? [ref(other.main.id)] : [];
    }
    if (!project.model.jars[`${node.key}:${node.version}`]?.processor) return [];
    const need = needs.find(({ key, inherited }) => key === node.key && !inherited);
    return [need ? labelOf(need) : plan.hub.labelOf(node.key)];
  });
  if (side === "test" && isProcessor(plan.main)) found.push(ref(plan.main.id));
  // What extends a processor, as Lombok's binding does MapStruct, is declared as processors are.
  const beside = needs.filter(
    (need) => !need.inherited && !need.module && (need.scope === "provided" || need.optional),
  );
  const extras = beside.filter(({ key, scope }) => isCompiledAgainst(scope, side) && /binding|spi|extension/.test(key));
  return found.length > 0 ? [...new Set([...found, ...extras.map(labelOf)])] : [];
}

function onPath({ module, classPath }: Planned, side: Side, { plans, hubs }: Project): Value[] {
  const paths = compilerSettings(module, side)
    .items("annotationProcessorPaths")
    .map((path) => {
      const artifact = `${path.text("groupId")}:${path.text("artifactId")}`;
      const classifier = path.text("classifier");
      return {
        key: classifier ? `${artifact}:jar:${classifier}` : artifact,
        version: path.text("version") ?? module.pom.managed[artifact] ?? classPath.members.get(artifact)?.version ?? "",
        exclusions: path.items("exclusions").map((one) => `${one.text("groupId")}:${one.text("artifactId")}`),
        own: plans.find((plan) => plan.module.key === artifactOf(artifact) && plan.module !== module),
      };
    })
    .filter(({ key }) => !CHECKERS.test(key));
  const external = paths.filter(({ own }) => !own);
  const hub = hubs.choose("maven_processors", (one) => one.accepts(external));
  return paths.map((path) => (path.own ? ref(path.own.main.id) : hub.declare(path, "compile")));
}
