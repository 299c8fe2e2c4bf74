import { ATTRIBUTE_KINDS, type AttributeKind } from "../../values/attribute.js";
import { type CoreDoc, type CoreDocs, KEYWORDS } from "./core-doc.js";

const HOLDS: Readonly<Record<AttributeKind, string>> = {
  bool: "True or False",
  int: "a whole number",
  string: "a string",
  label: "the label of a target or a file",
  output: "the name of a file that the target makes, which then has a label",
  int_list: "a list of whole numbers",
  string_list: "a list of strings",
  label_list: "a list of labels",
  output_list: "a list of the names of files that the target makes",
  list: "a list",
  dict: "a dict of any values",
  string_dict: "a dict from string to string",
  string_list_dict: "a dict from string to a list of strings",
  label_keyed_string_dict: "a dict from label to string",
  string_keyed_label_dict: "a dict from string to label",
};

const LABELS = {
  "allow_files = None": "Whether it may name source files, or a list of the endings that they may have.",
  "providers = []": "Providers that each target must have. A list of such lists gives a choice.",
  'cfg = "target"': '`"exec"` builds the targets for the machine that runs actions. It may also be a `transition`.',
  "aspects = []": "Aspects to apply to the targets.",
  "is_dep = None":
    "Whether the targets are built. Default: True in a `rule`, False in a `define_rule` but for `srcs`, `deps` and `data`.",
};

const ONE_LABEL = {
  "allow_single_file = None": "As `allow_files`, and the target must be exactly one file, which `ctx.file` holds.",
  "executable = False": "The target must be a program, which `ctx.executable` holds.",
};

function docOf(kind: AttributeKind): CoreDoc {
  return [
    `An attribute that holds ${HOLDS[kind]}.`,
    {
      ...(kind === "list" && { "of = None": "The type of its items, such as `attr.string`. Default: any." }),
      ...KEYWORDS,
      "mandatory = False": "Every target must set it.",
      "default = None": "Its value where a target does not set it.",
      'doc = ""': "What `rbs help` shows.",
      ...((kind === "string" || kind === "int") && { "values = []": "The values that it may have. Default: any." }),
      ...(/(list|dict)$/.test(kind) && { "allow_empty = True": "False makes an empty one an error." }),
      ...(kind.includes("label") && LABELS),
      ...(kind === "label" && ONE_LABEL),
    },
  ];
}

export function attributeDocs(): CoreDocs {
  return Object.fromEntries(ATTRIBUTE_KINDS.map((kind) => [`attr.${kind}`, docOf(kind)]));
}
