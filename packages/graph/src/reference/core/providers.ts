import { type CoreDocs, KEYWORDS } from "./core-doc.js";

export const PROVIDER_DOCS: CoreDocs = {
  DefaultInfo: [
    "What every target has: its default outputs, and what it needs when it runs.",
    {
      ...KEYWORDS,
      "files = None": "A depset of the files that `rbs build` makes, and that other targets get.",
      "executable = None": "The file that `rbs run` and `rbs test` start.",
      "runfiles = None": "What its program, and each program that depends on it, needs when it runs.",
      "default_runfiles = None": "Joins `runfiles`.",
      "data_runfiles = None": "Joins `runfiles`.",
      "private_runfiles = None": "Runfiles that only its own program gets.",
    },
  ],
  OutputGroupInfo: [
    "Further outputs, which `--output_groups` asks for. The group `_validation` is built with the default outputs of this target and of all that depend on it.",
    { "**groups": "Each group's name, with a depset or a list of files." },
  ],
  LspInfo: [
    "What the `scope` aspect of an LSP provider says about a target.",
    {
      "view = None": "Files by path. They are linked into a folder of the target's own, `${VIEW}`.",
      "mirror = None": "The folder of the view that stands for the workspace root. Documents are opened there.",
      "sources = None": "The Files that the target's code can see. Generated ones are built.",
      "variables = None": "Further values for `${NAME}`: text, Files or lists of them.",
      "offers = None":
        "For the target and each dependency, a struct of `label`, `relation`, `modules`, `prefixes` and `files`.",
      "data = None": "Anything, for `find_import`.",
    },
  ],
  RunEnvironmentInfo: [
    "The environment of a program or a test.",
    {
      "environment = {}": "Variables to set.",
      "inherited_environment = []": "Variables that a test takes from the caller of `rbs test`.",
    },
  ],
  DebugInfo: [
    "Says that a program or a test can wait for a debugger, under `--debug`.",
    {
      debugger: "What messages call the debugger.",
      port: "Where it listens, unless `--debug-port` says otherwise.",
      'variable = "RBS_DEBUG_PORT"': "The variable that then holds the port. The program listens there, on 127.0.0.1.",
      "program = None": "What to start in place of the target's program, as a path from the top of its runfiles.",
    },
  ],
  BuildSettingInfo: ["What a build setting gives.", { "value = None": "Its value in this configuration." }],
  ConditionInfo: [
    "Makes a target a condition of `select`.",
    {
      "matches = None": "Whether it holds in this configuration.",
      "settings = None": "What it demands, as strings. Of two that hold, one whose settings include the other's wins.",
    },
  ],
  PlatformInfo: ["Makes a target a value for `--platforms`.", { "constraints = None": "Labels, as strings." }],
  DeclaredToolchainInfo: [
    "What `register_toolchains` expects of a target. The `toolchain` rule gives it.",
    {
      "toolchain = None": "The label of the target that gives `ToolchainInfo`.",
      "toolchain_type = None": "The label of its type.",
      "matches = None": "Whether it fits this configuration.",
    },
  ],
  "platform_common.ConstraintValueInfo": ["What a `constraint_value` gives.", { "label = None": "Its label." }],
  "platform_common.TemplateVariableInfo": [
    "Gives `$(NAME)` variables to the targets that name this one in their `toolchains`.",
    { variables: "A dict from name to text." },
  ],
  "platform_common.ToolchainInfo": [
    "What a toolchain gives to the rules that find it in `ctx.toolchains`.",
    { "**fields": "Whatever those rules expect." },
  ],
};
