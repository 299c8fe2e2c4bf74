import { didYouMean, RbsError } from "@rbs/base";
import { type CallExpression, type Position, type SyntaxFile, walk } from "@rbs/dsl";
import { calleeSpan, unwrap } from "@rbs/dsl/internal";

/** Which call of a BUILD file is meant. */
export interface TargetPlace {
  readonly name: string;
  /** Where loading the same text saw the target declared. It finds a macro's targets, and those with computed names. */
  readonly site?: Position | undefined;
}

function nameOf({ args }: CallExpression): string | undefined {
  const argument = args.find(({ name }) => name?.name === "name") ?? args.find(({ kind }) => kind === "positional");
  const value = argument && unwrap(argument.value);
  return value?.kind === "string" ? value.value : undefined;
}

export function findCall({ source, statements }: SyntaxFile, { name, site }: TargetPlace): CallExpression {
  const calls = [...walk(statements)].filter((node) => node.kind === "call");
  const offset = site && source.offsetAt(site);
  const placed = calls.find((call) => calleeSpan(call).start === offset);
  if (placed) return placed;

  const declaring = calls.filter(({ args }) => args.some((argument) => argument.name?.name === "name"));
  const [found, second] = declaring.filter((call) => nameOf(call) === name);
  if (second) {
    throw new RbsError("AMBIGUOUS_TARGET", `several calls have the name \`${name}\``, {
      location: source.locate(calleeSpan(second)),
      hint: "edit the right one yourself",
    });
  }
  if (found) return found;
  throw new RbsError("NO_SUCH_TARGET", `no call in \`${source.file}\` has the name \`${name}\``, {
    location: { file: source.file, line: 1 },
    hint:
      didYouMean(
        name,
        declaring.flatMap((call) => nameOf(call) ?? []),
      ) ?? "if a macro makes the target, edit the call of that macro",
  });
}
