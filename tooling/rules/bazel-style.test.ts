import { afterAll, beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { BIN, built, complaint, executed } from "./workspace.js";

const NOTES = `
NoteInfo = provider("Notes.", fields = {"notes": "A depset of files."})

def _library_impl(ctx):
    notes = depset(ctx.files.srcs, transitive = [dep[NoteInfo].notes for dep in ctx.attr.deps], order = "postorder")
    return [NoteInfo(notes = notes), DefaultInfo(files = depset(ctx.files.srcs))]

note_library = rule(
    implementation = _library_impl,
    provides = [NoteInfo],
    attrs = {"srcs": attr.label_list(allow_files = [".txt", ".md"]), "deps": attr.label_list(providers = [NoteInfo])},
)

def _book_impl(ctx):
    notes = depset(transitive = [dep[NoteInfo].notes for dep in ctx.attr.deps])
    args = ctx.actions.args().add(ctx.outputs.book).add_all(notes)
    args.use_param_file("@%s", use_always = True).set_param_file_format("multiline")
    ctx.actions.run(executable = ctx.executable._binder, arguments = [args], inputs = notes, outputs = [ctx.outputs.book], mnemonic = "Bind")
    count = ctx.actions.declare_file(ctx.label.name + ".count")
    ctx.actions.run_shell(inputs = [ctx.outputs.book], outputs = [count], command = 'wc -l < "$1" > "$2"', arguments = [ctx.outputs.book.path, count.path])
    return [OutputGroupInfo(count = depset([count]))]

book = rule(
    _book_impl,
    outputs = {"book": "%{name}.book"},
    attrs = {
        "deps": attr.label_list(providers = [NoteInfo]),
        "_binder": attr.label(default = Label("//notes:binder"), executable = True, cfg = "exec"),
    },
)

CountInfo = provider(fields = ["count"])

def _count_impl(target, ctx):
    own = [file for file in ctx.rule.files.srcs if ctx.attr.extension in ["*", file.extension]]
    count = len(own)
    for dep in ctx.rule.attr.deps:
        count += dep[CountInfo].count
    return [CountInfo(count = count)]

count = aspect(_count_impl, attr_aspects = ["deps"], attrs = {"extension": attr.string(values = ["*", "txt", "md"])})

def _counter_impl(ctx):
    ctx.actions.write(ctx.outputs.out, str(ctx.attr.dep[CountInfo].count))

counter = rule(_counter_impl, attrs = {"dep": attr.label(aspects = [count]), "extension": attr.string(default = "*"), "out": attr.output()})

KindInfo = provider()

def _kind_impl(target, ctx):
    return [KindInfo(text = "%s %s" % (ctx.rule.kind, target.label))]

kind = aspect(_kind_impl)

def _lint_impl(target, ctx):
    marker = ctx.actions.declare_file("lint.ok")
    ctx.actions.run_shell(
        command = "! grep -H TODO %s && echo '%s' > %s" % (" ".join([file.path for file in ctx.rule.files.srcs]), target[KindInfo].text, marker.path),
        inputs = ctx.rule.files.srcs,
        outputs = [marker],
    )
    return [OutputGroupInfo(lint = depset([marker], transitive = [dep[OutputGroupInfo].lint for dep in ctx.rule.attr.deps]))]

lint = aspect(_lint_impl, attr_aspects = ["deps"], required_providers = [NoteInfo], requires = [kind])
`;

const FILES = `
def _tree_impl(ctx):
    tree = ctx.actions.declare_directory("tree")
    ctx.actions.run_shell(outputs = [tree], command = "mkdir %s/sub; echo a > %s/a; echo b > %s/sub/b" % ((tree.path,) * 3))
    return DefaultInfo(files = depset([tree]))

def _checked_impl(ctx):
    marker = ctx.actions.declare_file("valid")
    ctx.actions.run_shell(outputs = [marker], command = "touch " + marker.path)
    return [OutputGroupInfo(_validation = [marker])]

checked = rule(_checked_impl)
checked(name = "checked")
filegroup(name = "near", srcs = [":checked"])
filegroup(name = "far", srcs = [":near"])

tree = rule(_tree_impl)
tree(name = "tree")

def _short(file):
    return None if file.basename == "skip" else file.short_path

def _words_impl(ctx):
    args = ctx.actions.args()
    args.add("--one", 1, format = "n=%s")
    args.add_all("--tree", ctx.files.srcs, map_each = _short, before_each = "-f")
    args.add_all(ctx.files.srcs, expand_directories = False, map_each = _short)
    args.add_joined("--joined", ["a", "b", "a"], join_with = ",", uniquify = True, format_joined = "[%s]")
    args.add_all("--empty", [])
    args.add(ctx.expand_location("$(rootpath :tree) $HOME", ctx.attr.srcs))
    args.add(ctx.expand_make_variables("x", "$(A) $$", {"A": "b"}))
    args.add(ctx.build_file_path)
    links = ctx.runfiles(symlinks = {"near": ctx.files.srcs[0]}, root_symlinks = {"top": ctx.files.srcs[0]})
    args.add_all([link.path for link in links.symlinks.to_list() + links.root_symlinks.to_list()])
    out = ctx.actions.declare_file("words")
    ctx.actions.run_shell(outputs = [out], arguments = [args], command = 'printf "%%s|" "$@" > %s' % out.path)
    return [DefaultInfo(files = depset([out]))]

words = rule(_words_impl, attrs = {"srcs": attr.label_list()})
words(name = "words", srcs = [":tree"])

def _links_impl(ctx):
    copy, link = ctx.actions.declare_file("copy", sibling = ctx.file.src), ctx.actions.declare_symlink("link")
    ctx.actions.symlink(output = copy, target_file = ctx.file.src)
    ctx.actions.symlink(output = link, target_path = "sub/copy")
    return [DefaultInfo(files = depset([link, copy]))]

links = rule(_links_impl, attrs = {"src": attr.label(allow_single_file = True)})
links(name = "links", src = "sub/data.txt")

def _check_impl(ctx):
    script = ctx.actions.declare_file(ctx.label.name + ".sh")
    ctx.actions.write(script, "#!/bin/sh\\ncat %s && ./%s && echo $WORD" % (ctx.files.data[0].short_path, ctx.executable.tool.short_path), is_executable = True)
    runfiles = ctx.runfiles(collect_data = True).merge(ctx.attr.tool[DefaultInfo].default_runfiles)
    return [DefaultInfo(executable = script, runfiles = runfiles), testing.TestEnvironment({"WORD": "word"})]

check_test = rule(_check_impl, test = True, attrs = {
    "data": attr.label_list(allow_files = True),
    "tool": attr.label(executable = True, cfg = "target"),
})
sh_binary(name = "tool", srcs = ["tool.sh"])
check_test(name = "check", data = ["data.txt"], tool = ":tool")
`;

const WRAPPERS = `
def _same_impl(ctx):
    return [DefaultInfo(executable = ctx.executable.program)]

def _linked_impl(ctx):
    out = ctx.actions.declare_file("bin/" + ctx.label.name)
    ctx.actions.symlink(output = out, target_file = ctx.executable.program, is_executable = True)
    return [DefaultInfo(executable = out, runfiles = ctx.attr.program[DefaultInfo].default_runfiles)]

def _use_impl(ctx):
    program = ctx.attr.program[DefaultInfo].files_to_run
    ctx.actions.run_shell(tools = [program], outputs = [ctx.outputs.out], command = "%s > %s" % (program.executable.path, ctx.outputs.out.path))

ATTRS = {"program": attr.label(executable = True, allow_files = True, cfg = "target")}
same_test = rule(_same_impl, test = True, attrs = ATTRS)
linked_test = rule(_linked_impl, test = True, attrs = ATTRS)
linked = rule(_linked_impl, executable = True, attrs = ATTRS)
use = rule(_use_impl, attrs = ATTRS, outputs = {"out": "%{name}.txt"})

sh_binary(name = "inner", srcs = ["inner.sh"], data = ["word"])
same_test(name = "same", program = ":inner")
linked_test(name = "linked_test", program = ":inner")
linked(name = "linked", program = ":inner")
use(name = "use_linked", program = ":linked")
use(name = "use_source", program = "//files:tool.sh")
`;

const COMPILERS = `
def _compiler_impl(ctx):
    return [platform_common.ToolchainInfo(word = ctx.attr.word, program = ctx.attr.program[DefaultInfo].files_to_run)]

compiler = rule(_compiler_impl, attrs = {"word": attr.string(), "program": attr.label(default = "//compilers:program", executable = True, cfg = "exec")})

def _compile_impl(ctx):
    info = ctx.toolchains["//compilers:type"]
    out = ctx.actions.declare_file("out")
    words = [info.word, str(ctx.toolchains["//compilers:optional"])]
    ctx.actions.run(executable = info.program, arguments = [out.path] + words, outputs = [out], toolchain = "//compilers:type")
    return [DefaultInfo(files = depset([out]))]

compile = rule(_compile_impl, toolchains = ["//compilers:type", config_common.toolchain_type("//compilers:optional", mandatory = False)])
`;

const SKYLIB = `
load("@bazel_skylib//:bzl_library.bzl", "bzl_library")
load("@bazel_skylib//lib:collections.bzl", "collections")
load("@bazel_skylib//lib:structs.bzl", "structs")
load("@bazel_skylib//lib:types.bzl", "types")
load("@bazel_skylib//lib:dicts.bzl", "dicts")
load("@bazel_skylib//lib:paths.bzl", "paths")
load("@bazel_skylib//lib:shell.bzl", "shell")
load("@bazel_skylib//rules:build_test.bzl", "build_test")
load("@bazel_skylib//rules:copy_file.bzl", "copy_file")
load("@bazel_skylib//rules:diff_test.bzl", "diff_test")
load("@bazel_skylib//rules:expand_template.bzl", "expand_template")
load("@bazel_skylib//rules:run_binary.bzl", "run_binary")
load("@bazel_skylib//rules:write_file.bzl", "write_file")

write_file(name = "script", out = "join.sh", content = ["#!/bin/sh", 'out=$1; shift; (cat "$@"; echo $END) > "$out"'], is_executable = True)
write_file(name = "first", out = "first file.txt", content = ["a", "b", ""])
copy_file(name = "second", src = "source.txt", out = "deep/second.txt")
expand_template(name = "third", template = "source.txt", out = "third.txt", substitutions = {"c": "d"})
filegroup(name = "parts", srcs = [":first", ":second", "third.txt"])
run_binary(name = "join", tool = ":script", srcs = [":parts"], outs = ["joined.txt"], args = ["$(location joined.txt)", "$(locations :parts)"], env = {"END": "end"})
diff_test(name = "same", file1 = "joined.txt", file2 = "golden.txt", failure_message = "Update 'golden.txt'.")
build_test(name = "builds", targets = [":join", ":rules"])
bzl_library(name = "rules", srcs = ["//notes:rules.bzl"])
write_file(name = "library", out = "library.json", content = [json.encode([
    paths.basename("a/b.c"), paths.dirname("a//b"), paths.dirname("/a"), paths.join("a/", "b", "/c", "d"), paths.join("", "a"),
    paths.normalize("a/./b/../../../c/"), paths.normalize("/../a"), paths.normalize(""), paths.relativize("a/b/c", "a/"),
    paths.relativize("a", "."), paths.split_extension("a.d/.rc"), paths.replace_extension("a.tar.gz", ".xz"),
    paths.starts_with("ab/c", "a"), paths.is_absolute("/a"), paths.is_normalized("a/../b"),
    shell.quote("it's"), shell.array_literal(["a", 1]), dicts.add({"a": 1}, {"a": 2}, b = 3),
    collections.before_each("-I", collections.uniq(["b", "a", "b"])), structs.to_dict(struct(a = 1)), types.is_list(()),
])])
`;

let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": 'register_toolchains("//compilers:all")',
    "notes/rules.bzl": NOTES,
    "notes/BUILD.bazel": `load(":rules.bzl", "book", "counter", "note_library")
sh_binary(name = "binder", srcs = ["binder.sh"], data = ["cover"])
note_library(name = "base", srcs = ["base.txt"])
note_library(name = "top", srcs = ["top.md"], deps = [":base"])
book(name = "book", deps = [":top", ":base"])
genrule(name = "shout", srcs = ["book.book"], outs = ["loud"], cmd = "tr a-z A-Z < $< > $@")
counter(name = "every", dep = ":top", out = "every.n")
counter(name = "markdown", dep = ":top", extension = "md", out = "markdown.n")
`,
    "notes/binder.sh":
      '#!/bin/sh\nset -- $(cat "${1#@}"); out=$1; shift; cat "$RUNFILES_DIR/_main/notes/cover" "$@" > "$out"',
    "notes/cover": "cover\n",
    "notes/base.txt": "base\n",
    "notes/top.md": "top\n",
    "files/BUILD.rbs": FILES,
    "files/data.txt": "data\n",
    "files/sub/data.txt": "data\n",
    "files/tool.sh": "#!/bin/sh\necho tool",
    "wrappers/BUILD.rbs": WRAPPERS,
    "wrappers/inner.sh":
      '#!/bin/sh\ncat "$RUNFILES_DIR/_main/wrappers/word"; dirname "$RUNFILES_DIR" | grep -o "inner$"',
    "wrappers/word": "word\n",
    "compilers/rules.rbs": COMPILERS,
    "compilers/program.sh": '#!/bin/sh\necho "$2 $3" > "$1"',
    "compilers/BUILD.rbs": `load(":rules.rbs", "compile", "compiler")
sh_binary(name = "program", srcs = ["program.sh"])
toolchain_type(name = "type")
toolchain_type(name = "optional")
[compiler(name = word, word = word) for word in ["windows", "unix"]]
toolchain(name = "a", toolchain = ":windows", toolchain_type = ":type", target_compatible_with = ["@platforms//os:windows"])
toolchain(name = "b", toolchain = ":unix", toolchain_type = ":type", target_compatible_with = select({
    "//platforms:linux_arm64": [], "//platforms:linux_amd64": [], "@platforms//os:osx": [], "//conditions:default": ["@platforms//:incompatible"]}))
compile(name = "x")
`,
    "skylib/BUILD.rbs": SKYLIB,
    "skylib/source.txt": "c\n",
    "skylib/golden.txt": "a\nb\nc\nd\nend\n",
  });
});

afterAll(() => workspace[Symbol.asyncDispose]());

test("providers and depsets carry files to a private tool with runfiles, and an implicit output has a label", async () => {
  expect(await built(workspace, "//notes:shout")).toBe("COVER\nBASE\nTOP\n");
  await workspace.write("notes/cover", "new cover\n");
  expect(await executed(workspace, "build", "//notes:shout")).toEqual(["//notes:book", "//notes:shout"]);
});

test("an output group is built only on request", async () => {
  expect(workspace.exists(`${BIN}/notes/book/book.count`)).toBe(false);
  const outputs = async (groups: string) =>
    (await workspace.json("build", "//notes:book", `--output_groups=${groups}`)).targets[0]!.outputs;
  expect(await outputs("count")).toEqual([`${BIN}/notes/book/book.count`]);
  expect(await outputs("+count")).toEqual([`${BIN}/notes/book/book.book`, `${BIN}/notes/book/book.count`]);
});

test("a target's validations run when one that depends on it is built", async () => {
  expect(await executed(workspace, "build", "//files:far")).toEqual(["//files:checked"]);
});

test("an aspect on an attribute spreads along dependencies, with its rule's parameters", async () => {
  expect([await built(workspace, "//notes:every"), await built(workspace, "//notes:markdown")]).toEqual(["2", "1"]);
});

test("`--aspects` checks targets after the aspects that it requires, and only what changed", async () => {
  const check = ["build", "//notes:top", "//notes:shout", "--aspects=//notes:rules.bzl%lint", "--output_groups=+lint"];
  expect(await executed(workspace, ...check)).toEqual(["//notes:base", "//notes:top"]);
  expect(await workspace.read(`${BIN}/notes/base/lint.ok`)).toBe("note_library //notes:base\n");
  await workspace.write("notes/top.md", "TODO\n");
  expect(await complaint(workspace, ...check)).toContain("notes/top.md:TODO");
  await workspace.write("notes/top.md", "done\n");
  expect(await executed(workspace, ...check)).toEqual(["//notes:book", "//notes:shout", "//notes:top"]);
});

test("arguments are mapped, joined and formatted, and a folder stands for its files", async () => {
  expect(await built(workspace, "//files:words")).toBe(
    "--one|n=1|--tree|-f|files/tree/a|-f|files/tree/sub/b|files/tree|--joined|[a,b]|files/tree $HOME|b $|files/BUILD.rbs|near|top|",
  );
});

test("a link leads to a file or to a path", async () => {
  expect(await built(workspace, "//files:links")).toBe("data\n");
});

test("a test finds its data and its tools at their short paths, as it does under `run`", async () => {
  const { tests, errors } = await workspace.json("test", "//files:check");
  expect(errors).toEqual([]);
  expect(await workspace.read(tests[0]!.log)).toBe("data\ntool\nword\n");
  expect((await workspace.succeed("run", "//files:check")).stdout).toBe("data\ntool\nword\n");
});

test("a target whose program is another's keeps that one's runfiles, as a test, a program and a tool", async () => {
  expect(await executed(workspace, "test", "//wrappers:same", "//wrappers:linked_test")).toHaveLength(2);
  expect((await workspace.succeed("run", "//wrappers:linked")).stdout).toBe("word\ninner\n");
  expect(await built(workspace, "//wrappers:use_linked")).toBe("word\ninner\n");
  expect(await built(workspace, "//wrappers:use_source")).toBe("tool\n");
});

test("the first registered toolchain that suits the platform is chosen, and its program runs here", async () => {
  expect(await built(workspace, "//compilers:x")).toBe("unix None\n");
  expect(await built(workspace, "//compilers:x", "--platforms=windows_amd64")).toBe("windows None\n");
});

test("skylib's rules write, copy, expand, run and compare", async () => {
  expect(await executed(workspace, "test", "//skylib:all")).toEqual([
    "//skylib:builds",
    "//skylib:join",
    "//skylib:same",
  ]);
  await workspace.write("skylib/source.txt", "cc\n");
  const { status, tests } = await workspace.json("test", "//skylib:same");
  expect(status).toBe(3);
  expect(await workspace.read(tests[0]!.log)).toMatch(
    /-cc\n-dd\n\+c\n\+d\n end\nskylib\/joined.txt and skylib\/golden.txt differ. Update 'golden.txt'.\n/,
  );
});

test("skylib's functions", async () => {
  expect(JSON.parse(await built(workspace, "//skylib:library"))).toEqual([
    "b.c",
    "a",
    "/",
    "/c/d",
    "a",
    "../c",
    "/a",
    ".",
    "b/c",
    "a",
    ["a.d/.rc", ""],
    "a.tar.xz",
    false,
    true,
    false,
    "'it'\\''s'",
    "('a' '1')",
    { a: 2, b: 3 },
    ["-I", "b", "-I", "a"],
    { a: 1 },
    false,
  ]);
});
