import { type CoreDocs, KEYWORDS } from "./core-doc.js";

const NO_EFFECT = "Accepted for Bazel's sake, and has no effect.";

const DOWNLOAD = {
  name: "The name of the repository.",
  ...KEYWORDS,
  "url = None": "The address.",
  "urls = []": "Addresses of the same file, tried in order after `url`.",
  "sha256 = None": "The digest that the file must have. Without one, the first download is pinned in `rbs.lock`.",
  "integrity = None": "In place of `sha256`: `sha256-` and the digest in base64.",
  "version = None": "Shown by `rbs workspace`, and part of a tool's folder name. Default: one in the file's name.",
  "max_bytes = None": "Refuses an archive that would unpack to more.",
};

const BUILD_FILE = {
  "build_file = None": "The label of a file that serves as the repository's top BUILD file.",
  "build_file_content = None": "The same, as text.",
};

const FOLDER = { name: "The name of the repository.", path: "Absolute, or relative to the workspace root." };
const DEFINITION = { file: "The label of the file that defines it.", name: "Its name there." };

export const WORKSPACE_DOCS: CoreDocs = {
  workspace: ["Names the workspace.", { name: "`@name//` then means the same as `//`." }],
  module: [
    "Names the workspace, in the syntax of `MODULE.bazel`.",
    {
      ...KEYWORDS,
      "name = None": "As for `workspace`.",
      "version = None": NO_EFFECT,
      "compatibility_level = None": NO_EFFECT,
      "repo_name = None": "The name in labels. Default: `name`.",
      "bazel_compatibility = None": NO_EFFECT,
    },
  ],
  http_file: [
    `A downloaded file, as \`@name\` and \`@name//file\`. It is fetched when a target first needs it.

\`\`\`python
http_file(name = "jq", url = "https://example.org/jq-1.7", executable = True)
\`\`\``,
    {
      ...DOWNLOAD,
      "executable = False": "Makes it a tool. If it is an archive, it is also unpacked.",
      "downloaded_file_path = None": "The file's name. Default: the last part of its address.",
    },
  ],
  http_archive: [
    `A repository from a zip or tar archive. It is fetched when a target first needs it.

If it has no BUILD file and is given none, \`@name\` is all its files and \`@name//:path\` one of them.`,
    {
      ...DOWNLOAD,
      'strip_prefix = ""': "The folder in the archive that becomes the top.",
      "type = None": "Accepted for Bazel's sake: the format is told by content.",
      "patches = []": "Labels of unified diffs, plain or git's, which are applied in order after `strip_prefix`.",
      "patch_strip = 0": "How many leading parts of their paths to drop: 1 for git's `a/` and `b/`.",
      "patch_args = []": 'The same as an option of `patch`: `["-p1"]`.',
      ...BUILD_FILE,
    },
  ],
  local_repository: ["A repository from a folder on this machine. Edits there are seen like any other.", FOLDER],
  new_local_repository: ["A `local_repository` whose top BUILD file is given here.", { ...FOLDER, ...BUILD_FILE }],
  tool_binary: [
    `Makes a program in an archive a tool, which rules find as \`@name\` or through \`ctx.tools\`.

\`\`\`python
tool_binary(name = "protoc", archive = "protoc_archive", binary_path = "bin/protoc")
\`\`\``,
    {
      name: "The name of the tool and of its repository.",
      archive: "The name of the repository that holds it.",
      binary_path: "The program's path there.",
      "tool_type = None": "What `ctx.tools` also finds it by. Default: `name`.",
    },
  ],
  managed_tool: [
    "A tool that RBS knows how to find, pin and fetch. Macros such as `conda_tool` and `python_toolchain` call it.",
    {
      name: "The name of the tool and of its repository.",
      ...KEYWORDS,
      type: "What `ctx.tools` also finds it by.",
      source: "Where it comes from, such as `conda` or `python`.",
      'version = ""': "The version wanted.",
      "package = None": "The package, for a source that has many.",
      "executable = None": "The path of its main program. Default: `bin/<name>`.",
    },
  ],
  register_toolchain: [
    "Gives a declared tool a name and a type under which rules find it.",
    {
      name: "The toolchain's name.",
      tool: "The name of the tool, such as that of a `tool_binary` or an executable `http_file`.",
      "type = None": "What `ctx.tools` also finds it by. Default: `name`.",
    },
  ],
  register_toolchains: [
    "Offers `toolchain` targets to the rules that name their type in `toolchains`.",
    { "*patterns": "Labels or patterns, in order of preference.", "dev_dependency = None": NO_EFFECT },
  ],
  external_hub: [
    "A repository with a target for each package of an ecosystem. Macros such as `pip_parse` call it.",
    {
      name: "The name of the hub.",
      ...KEYWORDS,
      ecosystem: "One that RBS knows, such as `python`.",
      "**attributes":
        "What that ecosystem takes, and five that hold for all. `part_of` makes the call a part of the hub that it names, or with `*` of every hub. " +
        "`parts` lists a hub's parts by name; `True` takes all, and the hub is then read after the whole workspace file. " +
        "`stands_for` makes a part's own name mean that package of its hub. With `repo_prefix`, `@PREFIXname` means the package `name`. " +
        "`files` gives a part a repository of its own, with a text for each path; that of a part called `NAME.load` serves a `load` from `@NAME` " +
        "if that is a toolchain, or a hub that the workspace file is still filling.",
    },
  ],
  bazel_dep: [
    "Names a repository that is built into RBS, such as `rules_python`. It fetches nothing, and any other is an error.",
    {
      ...KEYWORDS,
      name: "The built-in repository.",
      "version = None": NO_EFFECT,
      "repo_name = None": "A second name for it.",
      "dev_dependency = None": NO_EFFECT,
      "max_compatibility_level = None": NO_EFFECT,
    },
  ],
  local_path_override: [
    "Does nothing for a built-in repository, and is an error for any other: use `local_repository`.",
    { ...KEYWORDS, module_name: "The built-in repository.", path: NO_EFFECT },
  ],
  use_extension: [
    "Gives what a file exports, such as `pip` with its `parse`. It is the `load` of `MODULE.bazel`.",
    { ...DEFINITION, ...KEYWORDS, "dev_dependency = None": NO_EFFECT },
  ],
  use_repo_rule: ["Gives a function that declares repositories, such as `http_archive`.", DEFINITION],
  use_repo: [
    "Gives repositories second names. They can be used without it.",
    {
      extension: NO_EFFECT,
      "*names": NO_EFFECT,
      "**renamed": "Each new name, with the repository that it stands for.",
    },
  ],
  repository_rule: [
    "Always an error: call `http_archive` or `conda_tool` from a macro, or use `define_external_dep_resolver`.",
    { "*args": "Any.", "**kwargs": "Any." },
  ],
  module_extension: [
    "Always an error: `use_extension` accepts a `struct` of macros in its place.",
    { "*args": "Any.", "**kwargs": "Any." },
  ],
};
