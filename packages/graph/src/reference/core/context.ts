import { type CoreDoc, type CoreDocs, KEYWORDS } from "./core-doc.js";

/** The members of `ctx` that are not functions. */
export const CONTEXT_FIELDS: Readonly<Record<string, string>> = {
  attr: "Each attribute by name, with every `select` decided. Labels are targets, which have `label`, `files` and `[Provider]`.",
  "bin.executable": "The path of the target's program: its folder, and the last part of its name.",
  "bin.package": "The same as `ctx.package`.",
  "bin.platform": "The target platform, such as `darwin-arm64`.",
  info_file:
    "The File of the stable status keys, a `KEY value` on each line. An action that reads it runs again when one changes.",
  version_file:
    "The File of the volatile status keys, such as `BUILD_TIMESTAMP`. A change in it alone runs no action again.",
  bin_dir: "Its `path` is the folder of this configuration's outputs.",
  build_file_path: "The path of the target's BUILD file.",
  build_setting_value: "In a rule with `build_setting`, the target's value in this configuration.",
  configuration:
    "Has `coverage_enabled`, which is true under `rbs coverage`, `stamp`, which is true under `--stamp`, `host_path_separator`, and a `default_shell_env` that is empty.",
  deps: "The `deps` attribute, as strings.",
  exec_platform: "As `ctx.platform`, for the machine that runs actions.",
  executable: "The program of each attribute with `executable = True`, as a File.",
  file: "The File of each attribute with `allow_single_file`. It also has `read`, `write`, `exists`, `copy` and `copy_tree`.",
  files: "The Files of each attribute that holds labels.",
  genfiles_dir: "The same as `ctx.bin_dir`.",
  label: "The target's label.",
  name: "The target's name.",
  "output_path.toolchains": "The folder in which toolchains appear, `.rbs/toolchains`. A path into one fetches it.",
  outputs:
    "The Files of each output attribute. `dir` is the path of the target's folder, and `executable` its program.",
  package: "The path of the target's package, such as `services/api`.",
  platform: "The target platform, with `name`, `os`, `cpu` and `constraints`.",
  rule: "In an aspect, the target's `kind`, `attr`, `files`, `file` and `executable`, and the targets in its `deps`.",
  srcs: "The files of the `srcs` attribute, as paths that the rule and its actions can read.",
  toolchains: "By type, the `ToolchainInfo` of each toolchain that the rule lists in its `toolchains`.",
  var: "The variables of `$(NAME)`: those of `--define`, and `BINDIR`, `GENDIR`, `TARGET_CPU` and `COMPILATION_MODE`.",
  workspace_name: "`_main`, the folder of this workspace in runfiles.",
};

const IS_EXECUTABLE = { "is_executable = False": "Gives the file its executable bit." };
const OUTPUT = { output: "A declared File, or a path in the target's folder." };
const READ = "A File, or a path in the target's folder or else its package.";
const WRITTEN = "A path in the target's folder.";
const PACKAGE = { name: "Its name or label.", "ecosystem = None": "Such as `python`. Default: the rule's own." };
const DIGEST = {
  "sha256 = None": "The digest that it must have. Without one, the first answer is pinned in `rbs.lock`.",
};
const ATTRIBUTE = { "attr = None": "The attribute that errors point at." };

const PROCESS = {
  ...KEYWORDS,
  "outputs = None":
    "Files or paths that it must make. Without any, its result is all that it leaves in the target's folder.",
  "inputs = None":
    "What it may read. Without any, an action in the target's folder sees the package, the dependencies and earlier outputs. With Files as outputs, it may hold the `root_symlinks` of runfiles, which stand at their own paths.",
  "arguments = []": "Strings, Files and values from `ctx.actions.args()`.",
  "tools = []": "Programs that it starts, which come with their runfiles.",
  "env = {}": "Variables beside the fixed ones.",
  "mnemonic = None": "What progress shows, failing the next two.",
  "progress_message = None": "What progress shows. `%{label}`, `%{input}` and `%{output}` are filled in.",
  "description = None": "The same as `progress_message`.",
  "execution_requirements = {}":
    "Its keys count as tags of this action, such as `requires-network`. `supports-workers` and `requires-worker-protocol` offer a persistent worker.",
  "use_default_shell_env = False": "Accepted for Bazel's sake: every action has the default environment.",
  "toolchain = None": "A type of toolchain that must be there.",
};

const declare = (what: string): CoreDoc => [
  `Gives the File for ${what} that one action must make.`,
  {
    filename: "Its path in the target's folder.",
    ...KEYWORDS,
    "sibling = None": "A File of this package to stand beside.",
  },
];

const MANY = {
  arg_name_or_values: "A word to put first, or the values.",
  "values = None": "A list or depset.",
  ...KEYWORDS,
  "map_each = None": "A function from a value to a string, a list of them, or None.",
  "format_each = None": "A text in which `%s` stands for each.",
  "uniquify = False": "Leaves out repeats.",
  "omit_if_empty = True": "With no values, adds nothing at all.",
  "expand_directories = True": "A folder that an action makes stands for its files.",
  "allow_closure = False": "Accepted for Bazel's sake: `map_each` may always be a closure.",
};

/** The functions of `ctx`, and under `actions.args` those of the value that it gives. */
export const CONTEXT_DOCS: CoreDocs = {
  "actions.args": ["Gives an empty command line, whose methods add to it and return it."],
  "actions.args.add": [
    "Adds a word, or a name and a word.",
    {
      arg_name_or_value: "A word to put first, or the value.",
      "value = None": "A string, number, File or label.",
      ...KEYWORDS,
      "format = None": "A text in which `%s` stands for it.",
    },
  ],
  "actions.args.add_all": [
    "Adds a word for each value.",
    { ...MANY, "before_each = None": "A word to put before each.", "terminate_with = None": "A word to put last." },
  ],
  "actions.args.add_joined": [
    "Adds one word for all the values.",
    { ...MANY, join_with: "What stands between them.", "format_joined = None": "A text in which `%s` stands for it." },
  ],
  "actions.args.set_param_file_format": [
    "Sets how the words are written to a file.",
    { format: "`shell`, which is the default, `multiline` or `flag_per_line`." },
  ],
  "actions.args.use_param_file": [
    "Passes the words in a file when they are many.",
    {
      param_file_arg: "The word that takes their place, in which `%s` stands for the file.",
      ...KEYWORDS,
      "use_always = False": "Does so however few they are.",
    },
  ],
  "actions.declare_directory": declare("a folder"),
  "actions.declare_file": declare("a file"),
  "actions.declare_symlink": declare("a link"),
  "actions.expand_template": [
    "Copies a file, with some of its text replaced.",
    {
      template: READ,
      ...OUTPUT,
      "substitutions = {}": "Each key is replaced as it is written, in one pass.",
      ...IS_EXECUTABLE,
    },
  ],
  "actions.lay_out": [
    "Gives a File that is a folder with a runfiles tree, for the `inputs` of an action. It is not installed.",
    { name: "Its path in the target's folder.", runfiles: "A value from `ctx.runfiles()`." },
  ],
  "actions.run": [
    "Runs a program. With Files as outputs it runs at the root of the sandbox, and otherwise in the target's folder.",
    { executable: "A name on `PATH`, a path, a File, or a target that can be run.", ...PROCESS },
  ],
  "actions.run_shell": [
    "As `ctx.actions.run`, for a Bash command.",
    { command: "The command, in which `$1` is the first of `arguments`.", ...PROCESS },
  ],
  "actions.symlink": [
    "Makes an output that stands for another file.",
    {
      ...KEYWORDS,
      ...OUTPUT,
      "target_file = None": "The file, which is copied.",
      "target_path = None": "In its place, the text of a real link.",
      ...IS_EXECUTABLE,
      "progress_message = None": "Accepted for Bazel's sake: no process runs.",
    },
  ],
  "actions.write": [
    "Writes a file.",
    { ...OUTPUT, content: "A string, or a value from `ctx.actions.args()`.", ...IS_EXECUTABLE },
  ],
  "archive.extract": ["Unpacks a zip, a wheel or a tar archive.", { archive: READ, destination: WRITTEN }],
  "bin.create_dirs": [
    "Gives the target's folder as `output`, and those in it as `run_files`, `toolchains` and `data`.",
  ],
  "bin.external_dep": ["Gives the path from which an external package is imported.", PACKAGE],
  "bin.local_dep": [
    "Gives the path of another target's folder. That of a dependency can be read, and holds its sources if it makes nothing.",
    { label: "The target, or its label." },
  ],
  "content.built_tree": [
    "Gives a File that is a folder which a command fills. Like a toolchain, it is made once for all checkouts, and mounted, not copied.",
    {
      command: "Bash, which writes to the folder `out`. It runs when the folder is first needed.",
      ...KEYWORDS,
      inputs: "Files, by the paths at which the command finds them.",
      description: "What progress shows.",
      "env = {}": "Variables beside the fixed ones.",
    },
  ],
  "content.export": [
    "Gives a program in a form that can be moved. The folders `runtime`, `packages` and `code` make the whole when laid over each other, and the script `name` at their top starts it. To start it without a shell, use `program` and `runfiles`, which are paths from that top, with `args` and `env`.",
    { target: "A binary." },
  ],
  "content.link": ["Gives a File that is a link, for runfiles.", { target: "Its text." }],
  "content.shared_tree": [
    "Gives a File that is a folder, stored once however many targets have it.",
    { parts: "Pairs of a path in it and a File. Of two at one path, the first wins." },
  ],
  "content.tool": [
    "Gives a File that is the home of a toolchain for the machine that runs actions. It is fetched only when an action needs it.",
    { toolchain: "Its name, type or alias." },
  ],
  "content.text": ["Gives a File with no action, for runfiles.", { text: "What it holds.", ...IS_EXECUTABLE }],
  "dir.create": ["Makes a folder, and those above it.", { path: WRITTEN }],
  "dir.exists": ["Whether there is such a folder.", { path: READ }],
  "dir.list": ["Gives the names in a folder, sorted.", { path: READ }],
  expand: [
    "Expands `$(location x)`, `$(NAME)` and `$$` in one pass.",
    {
      text: "The text.",
      ...KEYWORDS,
      ...ATTRIBUTE,
      "variables = {}": "Further variables, each a string, a File or a list of them.",
      "runfiles = False": "Makes `$(location)` a path in runfiles.",
      "shell = False": "Quotes paths for a shell.",
    },
  ],
  expand_arguments: [
    "As `ctx.expand` for each of a list. One that is only `$(locations x)` becomes several.",
    { arguments: "The strings.", ...KEYWORDS, ...ATTRIBUTE, "variables = {}": "Further variables." },
  ],
  expand_location: [
    "Expands `$(location x)`, `$(execpath x)`, `$(rootpath x)`, `$(rlocationpath x)` and their plurals.",
    {
      input: "The text.",
      "targets = []": "Targets that it may name, beside the dependencies.",
      "short_paths = False": "Makes `$(location)` a path in runfiles.",
    },
  ],
  expand_make_variables: [
    "Expands `$(NAME)` and `$$`.",
    {
      attribute_name: "The attribute that errors point at.",
      command: "The text.",
      "additional_substitutions = {}": "Further variables.",
    },
  ],
  "external_deps.closure": [
    "Gives a package and all that it needs, nearest first.",
    { hub: "The name of its hub.", name: "Its name there." },
  ],
  "external_deps.copy": [
    "Lays packages, and all that they need, together in one folder, and gives its path.",
    { dependencies: "Names or labels.", destination: WRITTEN, "language = None": "Their ecosystem." },
  ],
  "external_deps.exists": ["Whether the workspace has such a package.", PACKAGE],
  "external_deps.targets": [
    "Gives a package's target in each hub that has it, analysed in this configuration.",
    {
      name: "The package's name, or a list of names, whose packages are then fetched side by side.",
      "ecosystem = None": "Such as `python`. Default: the rule's own.",
      "exec = False": "Analyses it for the machine that runs actions instead.",
      "hub = None": "The one hub to look in. The others are then not read.",
    },
  ],
  "external_deps.get": [
    "Gives a package, with `name`, `version`, `label`, `deps`, `root`, `cache_dir`, `files` and `list(folder)`.",
    PACKAGE,
  ],
  fail: [
    "Fails with an error that points at the target, not at the rule.",
    {
      message: "What is wrong.",
      ...KEYWORDS,
      ...ATTRIBUTE,
      "item = None": "The item in it.",
      "hint = None": "What to do.",
    },
  ],
  "file.copy": ["Copies a file.", { source: READ, destination: `${WRITTEN} It may be a folder to copy into.` }],
  "file.copy_tree": ["Copies all that a folder holds.", { source: READ, destination: WRITTEN }],
  "file.exists": ["Whether there is such a file or folder.", { path: READ }],
  "file.source": [
    "Gives the File of a source in the target's repository, or None. It finds configuration that lies above the package. Queries do not see it.",
    {
      path: "From the root of the repository. One that starts with `//` is in the workspace, whichever repository the target is of.",
    },
  ],
  "file.read": ["Gives a file's text. If an action makes it, that runs first.", { path: READ }],
  "file.write": ["Writes a file, over any that is there.", { path: WRITTEN, content: "Its text.", ...IS_EXECUTABLE }],
  "http.download": [
    "Puts the answer at an address in a file, and gives its path.",
    { url: "The address.", path: WRITTEN, ...DIGEST, ...IS_EXECUTABLE },
  ],
  "http.get": ["Gives the answer at an address, as text.", { url: "The address.", ...DIGEST }],
  "json.parse": ["Gives the value of some JSON.", { text: "The JSON." }],
  "json.stringify": [
    "Gives a value as JSON.",
    { value: "The value.", "indent = None": "A number of spaces, or a string." },
  ],
  matches: [
    "Decides a condition, and gives `matches` and the `settings` that it demands.",
    { condition: "A target or a label.", ...KEYWORDS, "exec = False": "Decides it for the machine that runs actions." },
  ],
  query: [
    "Gives the `label` and `kind` of each target that a query selects. It builds nothing, and every branch of a `select` counts.",
    {
      expression: "As for `rbs query` at the workspace root.",
      ...KEYWORDS,
      scope: "Targets or labels. It may select only these, and all that they depend on.",
      "strict = True": "Whether any other target is an error. If not, it is left out.",
      "implicit_deps = True": "Whether the attributes that a target does not set give edges.",
    },
  ],
  runfiles: [
    "Gives what a program needs when it runs. Under `define_rule` it also fills `runfiles/_main`, and counts as that path.",
    {
      "files = []": "Files, targets or paths.",
      "transitive_files = None": "A depset of Files.",
      ...KEYWORDS,
      "symlinks = {}": "Files by their paths in `_main`.",
      "root_symlinks = {}": "Files by their paths from the top.",
      "collect_data = False": "Adds the files of `data`, and the runfiles of `srcs`, `deps` and `data`.",
      "collect_default = False": "The same.",
    },
  ],
  target_platform_has_constraint: [
    "Whether the target platform has a constraint.",
    { constraint: "Its `platform_common.ConstraintValueInfo`." },
  ],
  "tools.conda": [
    "Gives a conda-forge package for the target platform, pinned in `rbs.lock`. Its files are in `home`. A toolchain of the workspace with that name takes its place.",
    {
      package: "Its name.",
      version: "Exact, a prefix or a range.",
      ...KEYWORDS,
      "plugin_of = None":
        'Versions by package, such as `{"python": "3.12"}`. It is then chosen to fit those, and comes without what it needs.',
    },
  ],
  "tools.copy": [
    "Puts a toolchain in the target's folder, as a link, and gives its path.",
    { toolchain: "Its name, type or alias.", destination: WRITTEN },
  ],
  "tools.get": [
    "Gives a toolchain, with `name`, `type`, `version`, `home`, `executable` and `list(folder)`.",
    {
      toolchain: "Its name, type or alias.",
      ...KEYWORDS,
      "version = None": "A version, or the start of one.",
      "exec = False": "Takes it for the machine that runs actions.",
    },
  ],
};
