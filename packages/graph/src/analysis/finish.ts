import { RbsError } from "@rbs/base";
import { freeze, List, Tuple, type Value } from "@rbs/dsl";
import { TargetKey } from "../configuration.js";
import { foreignFiles } from "../folder/paths.js";
import { baseName, isWithin } from "../label.js";
import { literal } from "../steps/inputs.js";
import type { Input } from "../steps/step.js";
import { toTexts, wrongType } from "../values/convert.js";
import { DEFAULT_INFO, DefaultInfo, OUTPUT_GROUP_INFO } from "../values/core-providers.js";
import { Depset } from "../values/depset.js";
import { File, UNASSIGNED } from "../values/file.js";
import { Info } from "../values/provider.js";
import { Runfiles } from "../values/runfiles.js";
import { AnalysedTarget, type Launch } from "./analysed-target.js";
import { linkToProgram, markExecutable } from "./executable.js";
import { expandArguments } from "./expand.js";
import type { RuleContext } from "./rule-context.js";
import { servicesOf, testSettingsOf } from "./test-settings.js";

const VALIDATION = "_validation";

/** Turns what a rule returned, and the plan that it made, into the target's analysis. */
export function finishRule(context: RuleContext, result: Value): AnalysedTarget {
  if (result instanceof AnalysedTarget) return forward(context, result);
  const { plan, key, attributes } = context;
  const providers = providersIn(context, result);
  const given = providers.get(DEFAULT_INFO.id) as DefaultInfo | undefined;
  providers.delete(DEFAULT_INFO.id);
  inheritValidations(context, providers);

  const named = [...plan.named].map(
    (path) => plan.declared.get(path) ?? plan.fileOf(path, UNASSIGNED, path === plan.directory),
  );
  const executable = executableOf(context, given?.executable, named);
  const isOwnProgram = executable !== undefined && !executable.program;
  let standsAlone = false;
  if (isOwnProgram) {
    const wrapped = linkToProgram(plan, executable);
    if (!wrapped) markExecutable(plan, executable);
    addRunfiles(context, executable, given, wrapped);
    standsAlone = !wrapped && !context.immediate && !needsRunfiles(executable, given);
  }
  const folder = closePlan(context, isOwnProgram ? [...named, executable] : named);
  if (isOwnProgram) {
    const services = servicesOf(context).flatMap(({ program }) => program?.files ?? []);
    const files = [executable, folder!, ...reachableByPath(context), ...services];
    executable.program = { files, owner: key, standsAlone };
  }

  const outputs = [...context.outputs.values()].flat();
  const implicit = context.immediate ? [...outputs, ...named, ...plan.declared.values()] : [...outputs, ...named];
  let files =
    given?.files ?? new Depset([...new Set(implicit.length === 0 && folder && !executable ? [folder] : implicit)]);
  if (executable && files.direct[0] !== executable && (isOwnProgram || !given?.files))
    files = new Depset([executable], [files], "preorder");

  const inherited = attributes.dependencies.filter(({ schema, target }) => !schema.exec && target.externals.truth());
  const hasExternals = inherited.length + context.externals.length > 0;
  return new AnalysedTarget(key.label, {
    defaults: new DefaultInfo({ files, executable, runfiles: given?.runfiles }),
    providers,
    steps: plan.steps.slice(),
    outputs: outputs.length > 0 ? outputs.slice() : undefined,
    folder,
    externals: hasExternals
      ? new Depset(
          context.externals,
          inherited.map(({ target }) => target.externals),
        )
      : undefined,
    launch: executable && launchOf(context),
  });
}

export function finishAspect(context: RuleContext, result: Value): AnalysedTarget {
  const providers = providersIn(context, result);
  if (providers.has(DEFAULT_INFO.id))
    throw new RbsError("INVALID_RESULT", "an aspect cannot return DefaultInfo", {
      hint: "return its files in an OutputGroupInfo",
    });
  const folder = closePlan(context, []);
  return new AnalysedTarget(context.key.label, {
    defaults: new DefaultInfo({}),
    providers,
    steps: context.plan.steps,
    folder,
  });
}

/** Building a target also checks all that it depends on, apart from its tools. */
function inheritValidations({ attributes }: RuleContext, providers: Map<string, Info>): void {
  const checksOf = (groups: Info | undefined) => (groups?.fields.get(VALIDATION) as Depset | undefined) ?? [];
  const inherited = attributes.dependencies.flatMap(({ attribute, schema, target }) =>
    schema.exec || attribute.startsWith("_") ? [] : checksOf(target.get(OUTPUT_GROUP_INFO)),
  );
  if (inherited.length === 0) return;
  const own = providers.get(OUTPUT_GROUP_INFO.id);
  const groups = new Map(own?.fields).set(VALIDATION, new Depset([], inherited.concat(checksOf(own))));
  providers.set(OUTPUT_GROUP_INFO.id, new Info(OUTPUT_GROUP_INFO, groups));
}

/** A rule that returns one of its dependencies stands for it. */
function forward({ plan }: RuleContext, actual: AnalysedTarget): AnalysedTarget {
  if (plan.steps.length + plan.writes.length > 0)
    throw new RbsError("INVALID_RESULT", "a rule that returns another target cannot have actions of its own");
  const { defaults, providers, folder, externals, launch } = actual;
  return new AnalysedTarget(actual.label, { defaults, providers, folder, externals, launch });
}

/** What a launcher may lead to outside its own folder, since `ctx` gave the rule a path to it. */
function reachableByPath(context: RuleContext): File[] {
  const files = context.immediate ? foreignFiles(context) : context.plan.hasLauncher ? context.mentioned : [];
  return [...new Set(files)].filter(({ path }) => isWithin(path, ".rbs"));
}

function providersIn({ definition }: RuleContext, result: Value): Map<string, Info> {
  const providers = new Map<string, Info>();
  for (const info of result === null
    ? []
    : result instanceof List || result instanceof Tuple
      ? result.items
      : [result]) {
    if (!(info instanceof Info))
      throw wrongType("what an implementation returns", "a list of providers, or None", info);
    if (providers.has(info.provider.id))
      throw new RbsError("INVALID_RESULT", `the implementation returns ${info.provider.name} twice`);
    freeze(info);
    providers.set(info.provider.id, info);
  }
  const missing = definition.provides.find(({ id }) => !providers.has(id));
  if (missing)
    throw new RbsError(
      "INVALID_RESULT",
      `the implementation does not return ${missing.name}, which its \`provides\` promises`,
    );
  return providers;
}

function executableOf(context: RuleContext, given: File | undefined, named: readonly File[]): File | undefined {
  const { plan, executablePath, key, target } = context;
  const { kind } = target.rule.definition;
  // Another target's program is passed on as it is, unless this is a test, which needs a runfiles tree of its own.
  if (given && (given.origin === key || (given.program && kind !== "test"))) return given;
  if (given) {
    const copy = plan.declare(baseName(key.label.name), false);
    plan.make([copy], {
      operation: { kind: "assemble" },
      inputs: [{ kind: "placed", file: given, at: copy.path }],
      overlay: false,
    });
    return copy;
  }
  const isProgram = kind === "binary" || kind === "test";
  const made = plan.declared.get(executablePath) ?? named.find(({ path }) => path === executablePath);
  if (made && (isProgram || plan.hasLauncher)) return made;
  if (!isProgram) return undefined;
  if (plan.writes.some(({ at }) => isWithin(executablePath, at))) return plan.fileOf(executablePath, UNASSIGNED, false);
  if (context.immediate && kind !== "test") return undefined;
  throw new RbsError("NO_EXECUTABLE", "the rule makes no program", {
    hint: context.immediate
      ? "write one to ctx.bin.executable, for example with native.create_launcher()"
      : "return DefaultInfo(executable = ...)",
  });
}

function needsRunfiles(executable: File, given: DefaultInfo | undefined): boolean {
  const { files, entries } = given?.runfiles ?? Runfiles.empty;
  const hasOthers = entries.truth() || files.transitive.length > 0 || files.direct.some((file) => file !== executable);
  return hasOthers || given?.privateRunfiles !== undefined;
}

function addRunfiles(
  { plan, key }: RuleContext,
  executable: File,
  given: DefaultInfo | undefined,
  wrapped: File | undefined,
): void {
  const top = `${plan.directory}/runfiles`;
  const runfiles = Runfiles.union(
    [
      given?.runfiles,
      given?.privateRunfiles,
      new Runfiles(new Depset(wrapped ? [executable, wrapped] : [executable]), Depset.empty),
    ].filter((part) => part !== undefined),
  );
  const target = `${"../".repeat(plan.relative(executable.path).split("/").length - 1)}runfiles`;
  for (const path of [top, `${top}/_main`]) plan.write(literal(path, key.label, { kind: "directory" }), path);
  plan.writes.push({ kind: "runfiles", runfiles, at: top });
  plan.write(
    literal(`${executable.path}.runfiles`, key.label, { kind: "symlink", target }),
    `${executable.path}.runfiles`,
  );
}

/** Adds the step that assembles what was written by path, which then makes `named`. Gives the whole folder. */
function closePlan({ plan, attributes, immediate, key }: RuleContext, named: readonly File[]): File | undefined {
  plan.checkOverlaps();
  const after = immediate ? attributes.dependencies.flatMap(({ target }) => target.products) : [];
  const hasFolder = plan.writes.length > 0 || after.length > 0;
  const index = hasFolder
    ? plan.steps.push({ operation: { kind: "assemble" }, inputs: plan.writes, overlay: true, after, installed: true }) -
      1
    : UNASSIGNED;
  for (const file of [...named, ...plan.declared.values()]) {
    if (file.step !== UNASSIGNED) continue;
    if (!plan.writes.some(({ at }) => isWithin(file.path, at) || isWithin(at, file.path))) {
      throw new RbsError("OUTPUT_NOT_MADE", `no action makes the output \`${plan.relative(file.path)}\``, {
        hint: "name it in the `outputs` of an action",
      });
    }
    file.step = index;
  }
  if (plan.steps.length > 0)
    checkOrder(
      key,
      plan.steps.map(({ inputs }) => inputs),
    );
  return hasFolder ? plan.fileOf(plan.directory, index, true) : undefined;
}

/** Catches the commonest cycle with a plain message. The engine finds the others. */
function checkOrder(key: TargetKey, steps: readonly (readonly Input[])[]): void {
  for (const [index, inputs] of steps.entries()) {
    const own = inputs.find(
      (input) =>
        input instanceof File && input.origin instanceof TargetKey && input.origin === key && input.step === index,
    );
    if (own)
      throw new RbsError("CYCLE", `\`${baseName((own as File).path)}\` is both an input and an output of one action`);
  }
}

function launchOf(context: RuleContext): Launch {
  const { attributes, target } = context;
  const { kind } = target.rule.definition;
  const args =
    kind === "binary" || kind === "test"
      ? expandArguments(context, toTexts(attributes.raw("args"), "`args`"), {
          attribute: "args",
          variables: new Map(),
          runfiles: true,
        })
      : [];
  return { args, test: kind === "test" ? testSettingsOf(context) : undefined };
}
