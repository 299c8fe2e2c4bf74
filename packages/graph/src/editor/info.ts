import { List, Struct, Tuple, type Value } from "@rbs/dsl";
import {
  type Argument,
  innerPath,
  isAbsent,
  toEntries,
  toOptionalText,
  toText,
  toTexts,
  wrongType,
} from "../values/convert.js";
import { toCollection } from "../values/depset.js";
import { File, toFile } from "../values/file.js";
import { type Info, Provider } from "../values/provider.js";

/** What a provider's `scope` aspect gives. */
export const LSP_INFO = new Provider({
  name: "LspInfo",
  fields: new Map(["view", "mirror", "sources", "variables", "offers", "data"].map((name) => [name, ""])),
});

/** A File stands for its absolute path. */
export type Word = string | File;

export interface TargetOffer {
  readonly label: string;
  readonly relation: "own" | "direct" | "transitive";
  readonly modules: readonly string[];
  readonly prefixes: readonly string[];
  readonly files: readonly string[];
}

export interface LspDescription {
  /** By path in the view. */
  readonly view: ReadonlyMap<string, File>;
  /** The folder of the view that stands for the workspace root. */
  readonly mirror: string | undefined;
  readonly sources: readonly File[];
  readonly variables: ReadonlyMap<string, Word | readonly Word[]>;
  readonly offers: readonly TargetOffer[];
  readonly data: Value;
}

const RELATIONS = ["own", "direct", "transitive"] as const;

const toWord = (value: Value): Word => (value instanceof File ? value : toText(value, "each of `variables`"));
const itemsOf = (value: Argument, what: string): readonly Value[] => (isAbsent(value) ? [] : toCollection(value, what));

function toOffer(value: Value): TargetOffer {
  if (!(value instanceof Struct)) throw wrongType("each of `offers`", "a struct", value);
  const { fields } = value;
  const relation = RELATIONS.find((known) => known === fields.get("relation"));
  if (!relation) throw wrongType("an offer's `relation`", "`own`, `direct` or `transitive`", fields.get("relation"));
  const texts = (name: string): string[] => toTexts(fields.get(name), `an offer's \`${name}\``);
  const label = toText(fields.get("label"), "an offer's `label`");
  return { label, relation, modules: texts("modules"), prefixes: texts("prefixes"), files: texts("files") };
}

export function readLspInfo(info: Info | undefined): LspDescription {
  const field = (name: string): Argument => info?.fields.get(name);
  const mirror = toOptionalText(field("mirror"), "`mirror`");
  return {
    view: new Map(
      toEntries(field("view"), "`view`").map(([path, file]) => [
        innerPath(path, "a path in `view`"),
        toFile(file, "each value of `view`"),
      ]),
    ),
    mirror: mirror === undefined ? undefined : innerPath(mirror, "`mirror`"),
    sources: itemsOf(field("sources"), "`sources`").map((file) => toFile(file, "each of `sources`")),
    variables: new Map(
      toEntries(field("variables"), "`variables`").map(([name, value]) => [
        name,
        value instanceof List || value instanceof Tuple ? value.items.map(toWord) : toWord(value),
      ]),
    ),
    offers: itemsOf(field("offers"), "`offers`").map(toOffer),
    data: field("data") ?? null,
  };
}

/** The Files that its variables name. */
export function wordsOf({ variables }: LspDescription): File[] {
  return [...variables.values()].flat().filter((word) => word instanceof File);
}
