import { type CoreDocs, KEYWORDS } from "./core-doc.js";

export const PACKAGE_DOCS: CoreDocs = {
  glob: [
    `The sorted paths of the package's source files that match. It never enters another package.

\`*\` matches within one part of a path, and \`**\` any number of folders.

\`\`\`python
srcs = glob(["**/*.py"], exclude = ["**/test_*.py"])
\`\`\``,
    {
      "include = []": "Patterns, relative to the package.",
      "exclude = []": "Patterns of what to leave out.",
      "exclude_directories = True": "False also lists folders.",
      "allow_empty = True": "False makes it an error that nothing matches.",
    },
  ],
  select: [
    `A value for an attribute that depends on the configuration. Join it to others with \`+\`, or \`|\` for dicts.

Of two conditions that hold, the one that demands more wins. In the workspace file, conditions can only be platforms.

\`\`\`python
deps = [":core"] + select({
    "@platforms//os:linux": [":epoll"],
    "//conditions:default": [],
})
\`\`\``,
    {
      conditions: "A dict from the label of a condition to a value. `//conditions:default` serves when no other holds.",
      "no_match_error = None": "The message when none holds.",
    },
  ],
  package: [
    "Sets defaults for the targets of a package. It comes once, before any target.",
    {
      ...KEYWORDS,
      "default_visibility = None": "The `visibility` of targets and files that have none. Without it they are public.",
      "default_testonly = False": "The `testonly` of targets that do not set it.",
    },
  ],
  exports_files: [
    "Declares source files as targets, to give them a visibility of their own.",
    { srcs: "Files of this package.", "visibility = None": "The packages that may use them. Default: all." },
  ],
  licenses: [
    "Sets the `licenses` of the package's later targets that give none.",
    { kinds: "Words such as `notice`." },
  ],
  existing_rule: [
    "A dict of the attributes and the `kind` of a target that the package has declared so far, or None. In the workspace file, `native.existing_rule` gives the `name` and `kind` of a repository.",
    { name: "The target's name." },
  ],
  existing_rules: [
    "A dict from name to `existing_rule(name)`, for all that the package, or the workspace file, has declared so far.",
  ],
  package_name: ["The path of the package that is being loaded, such as `app/server`."],
  package_relative_label: [
    "A `Label`, read as if the BUILD file that is being loaded had written it.",
    { label: "A string, or a `Label`, which is returned as it is." },
  ],
  repo_name: ["The name of the repository that holds the package. It is empty for the main one."],
  repository_name: ["`repo_name()` with `@` before it."],
  Label: [
    "A label as a value, with the fields `name`, `package` and `repo_name`.",
    { label: "Its text. A relative one starts from the folder of the file that holds the call." },
  ],
};
