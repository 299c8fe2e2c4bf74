import { type CoreDoc, type CoreDocs, KEYWORDS } from "./core-doc.js";

const ATTRS = {
  "attrs = {}": "A dict from name to a call such as `attr.string()`. A name that starts with `_` is private.",
};
const DOC = { "doc = None": "What `rbs help` shows. Default: the docstring of `implementation`." };
const FRAGMENTS = { "fragments = []": "Accepted for Bazel's sake, and has no effect." };
const TOOLCHAINS = {
  "toolchains = []": "The types of toolchain that it finds in `ctx.toolchains`.",
  "provides = []": "Providers that it must return.",
};

const NAME = { name: "The name by which BUILD files call it." };
const IMMEDIATE = {
  "implementation = None": "A function of `ctx`.",
  "toolchain = None": "The name or type of a toolchain that its actions have on `PATH`.",
  ...ATTRS,
  ...FRAGMENTS,
  ...DOC,
};

const wrapper = (kind: string): CoreDoc => [`\`define_rule\` with \`kind = "${kind}"\`.`, { ...NAME, ...IMMEDIATE }];

const setting = (what: string): CoreDoc => [
  `For the \`build_setting\` of a rule: its targets hold ${what}.`,
  { ...KEYWORDS, "flag = False": "Whether the command line may set them." },
];

export const RULE_DOCS: CoreDocs = {
  define_rule: [
    `Defines a rule whose \`ctx\` calls fill the target's output folder as if each ran at once.

A file has the rule if it loads the file that defines it. Every BUILD file has those that the workspace file defines or loads.`,
    {
      ...NAME,
      "kind = None": "`binary` for a program, `test` for a test, or another word such as `library`.",
      ...IMMEDIATE,
    },
  ],
  define_binary_rule: wrapper("binary"),
  define_library_rule: wrapper("library"),
  define_test_rule: wrapper("test"),
  define_external_dep_resolver: [
    "Defines how the packages of an ecosystem are fetched. It takes effect if the workspace file holds or loads it.",
    {
      name: "The function that the workspace file calls to declare a hub of such packages.",
      ecosystem: "The ecosystem's name. For one that RBS knows, this resolver fetches in place of RBS's own.",
      implementation: "The function that fetches one package.",
      "library_dirs = []":
        "The folders of a package that hold what is imported, in order of precedence. Default: its top.",
      "file_extensions = []": "The endings of the files that stand for a package.",
      "cache_structure = None":
        "A package's folder in `.rbs/external-deps`. Default: `<ecosystem>/{package}/{version}`.",
    },
  ],
  lsp_provider: [
    "Says how a language is served to editors. It takes effect if the workspace file holds or loads it, and the last one for a language stands. `${NAME}` is filled in `server_args`, `initialization_options`, `settings`, `env` and `root`.",
    {
      name: "The provider's name.",
      language: "The language's name, as in `/ws/lsp/LANGUAGE`.",
      file_extensions: "The endings of the files that it serves, with their dots.",
      server: "An external package, a binary target, a toolchain as `:name`, or a program on `PATH`.",
      "server_args = []": "The server's arguments.",
      "resolve_paths = None":
        "Source text that defines `resolve(ctx)`, or that function. It gives a target's import paths, which are `${RESOLVED_PATHS}`. Default: those of all its dependencies.",
      "initialization_options = None": "Sent in `initialize`.",
      "root_markers = []": "The server's root is the nearest folder with one of these, from the target's package up.",
      ...KEYWORDS,
      "settings = None": "What the server gets as its configuration.",
      "env = {}": "Laid over the caller's environment. `None` unsets.",
      "root = None": "The server's root, in place of what `root_markers` finds.",
      "pinned_server = None":
        "A program for RBS to fetch, with the keys `source`, `package`, `version`, `executable` and `runtime`. `server` is then only the name that is shown.",
      "ecosystem = None": "Rules of this ecosystem come first among a file's owners.",
      "scope = None": "An aspect that runs on a file's owner and returns `LspInfo`.",
      "find_import = None": "A function of `ctx` and an imported name, which gives the labels that provide it.",
      "language_ids = {}": "A document's `languageId` by extension, where that is not `language`.",
      "open_commands = None": "The server's commands that a client may run with arguments of its own. Default: all.",
    },
  ],
  create_launcher: [
    "In a rule's implementation, writes a script that starts a program, and gives its path. The script passes on its arguments and exit status.",
    {
      output_path: "Where to write it, usually `ctx.bin.executable`.",
      "executable = None": "The program.",
      "args = []": "Arguments that come before the caller's.",
      "env = {}": "Variables to set. `$SCRIPT_DIR` is the script's own folder.",
      "path_env_vars = {}":
        "For each variable that is a list of folders, a dict with `paths`, and perhaps `separator` and `append`.",
      "toolchain_paths = []": "Folders to put on `PATH`.",
      "workdir = None": "The folder to run in. Default: the caller's.",
      "pre_commands = []": "Shell commands to run first.",
      "condition = None": "A shell test. The program runs only if it holds.",
      "fallback_cmd = None": "A shell command to run when it does not.",
    },
  ],
  rule: [
    "Defines a rule in Bazel's style: it declares files and actions, and returns providers. It takes the name of the global that holds it.",
    {
      implementation: "A function of `ctx` that returns a list of providers.",
      ...KEYWORDS,
      ...ATTRS,
      ...DOC,
      "executable = False": "Its targets are programs, for `rbs run` and as tools.",
      "test = False": "Its targets are tests.",
      ...TOOLCHAINS,
      "build_setting = None": "Such as `config.string(flag = True)`, which makes its targets build settings.",
      "ecosystem = None": "Whose packages `@external://` means in its attributes.",
      ...FRAGMENTS,
      "outputs = {}":
        "A dict from a field of `ctx.outputs` to a file's name, in which `%{name}` stands for an attribute.",
    },
  ],
  aspect: [
    "Defines work that is attached to targets of other rules, by `--aspects` or by an attribute's `aspects`.",
    {
      implementation: "A function of `target` and `ctx` that returns a list of providers.",
      ...KEYWORDS,
      "attr_aspects = []": "The attributes along which it spreads to dependencies. `*` is all of them.",
      ...ATTRS,
      ...DOC,
      "required_providers = []": "It applies only to targets with all of these. A list of such lists gives a choice.",
      ...TOOLCHAINS,
      ...FRAGMENTS,
      "requires = []": "Aspects that run first wherever it does, and whose providers it sees.",
    },
  ],
  provider: [
    "Defines a kind of information that a target hands to those that depend on it.",
    {
      "doc = None": "What `rbs help` shows.",
      ...KEYWORDS,
      "fields = None": "A list of names, or a dict from name to doc. Without it, any field is allowed.",
      "init = None":
        "A function from a call's arguments to a dict of fields. With it, the result is the provider and a plain constructor.",
    },
  ],
  depset: [
    "An immutable set that is cheap to build from other such sets. `to_list()` gives its items.",
    {
      "direct = []": "Its own items, which are immutable and of one type.",
      'order = "default"': "The order of `to_list()`: `default`, `postorder`, `preorder` or `topological`.",
      ...KEYWORDS,
      "transitive = []": "Depsets whose items it also holds.",
    },
  ],
  transition: [
    "For the `cfg` of an attribute: builds its targets with other settings.",
    {
      ...KEYWORDS,
      implementation: "A function of `settings` and `attr` that returns a dict with a value for each of `outputs`.",
      inputs: "The labels of the settings that it reads.",
      outputs: "The labels of the settings that it sets.",
    },
  ],
  "config.bool": setting("True or False"),
  "config.int": setting("a whole number"),
  "config.label": setting("a label"),
  "config.string": setting("a string"),
  "config.string_list": setting("a list of strings"),
  "config.exec": ['The same as `"exec"` for the `cfg` of an attribute.'],
  "config.target": ['The same as `"target"` for the `cfg` of an attribute.'],
  "config_common.toolchain_type": [
    "An item for the `toolchains` of a rule or an aspect.",
    {
      name: "The label of a `toolchain_type`.",
      ...KEYWORDS,
      "mandatory = True": "False gives None when no toolchain fits.",
    },
  ],
};
