/** What `rbs init` and `rbs gen` read. A project's file is fuzzed through the whole survey of that project. */
import { decodeLeniently } from "../../packages/base/src/internal.js";
import { parse } from "../../packages/dsl/src/index.js";
import { survey as go } from "../../packages/infer/src/ecosystems/go/survey.js";
import { readProperties } from "../../packages/infer/src/ecosystems/maven/properties.js";
import { readerFor } from "../../packages/infer/src/ecosystems/maven/read-source.js";
import { survey as nodejs } from "../../packages/infer/src/ecosystems/nodejs/survey.js";
import { habitsOf } from "../../packages/infer/src/ecosystems/python/habits.js";
import { chooseLists } from "../../packages/infer/src/ecosystems/python/needs.js";
import { findProjects } from "../../packages/infer/src/ecosystems/python/projects.js";
import { withLines } from "../../packages/infer/src/ecosystems/python/requirement-edits.js";
import { suitesOf } from "../../packages/infer/src/ecosystems/python/suites.js";
import { chooseVersions } from "../../packages/infer/src/ecosystems/python/version.js";
import { antMatcher } from "../../packages/infer/src/ecosystems/wildcards.js";
import { splitWords } from "../../packages/infer/src/ecosystems/words.js";
import { readBuildFile } from "../../packages/infer/src/gen/build-file.js";
import type { Host, Repository, Surveyor } from "../../packages/infer/src/gen/ecosystem.js";
import type { Decode, Files } from "../../packages/infer/src/gen/files.js";
import { mergeFile } from "../../packages/infer/src/gen/merge-file.js";
import { Facts, repositoryOf } from "../../packages/infer/src/gen/repository.js";
import { readImports } from "../../packages/infer/src/imports/read-imports.js";
import { mustRead, type Parser, type Parsers } from "./parser.js";
import { PROJECTS } from "./projects.js";

const HOST = { mode: "gen", hub: async () => ({}) } as unknown as Host;

const surveyed = (survey: Surveyor) => async (repository: Repository) => {
  const { targets, workspace, notes, problems } = await survey(repository, HOST);
  return { targets, workspace, notes, problems };
};

/** All that is worked out before an index is asked. */
function python(repository: Repository): unknown {
  const projects = findProjects(repository, []);
  return chooseVersions(repository, projects, []).map((version, index) => {
    const project = projects[index]!;
    const habits = habitsOf(repository, project, "3.12");
    const suites = suitesOf(repository, project, habits);
    const lists = chooseLists(repository, project, { habits, tests: project.files, needsPytest: true });
    return { name: project.name, version, habits, suites, lists };
  });
}

const SURVEYS = { Python: python, setuptools: python, "Node.js": surveyed(nodejs), Go: surveyed(go) };

/** What is made of a project in which some files are others. */
export function surveyWith(project: keyof typeof PROJECTS, changed: Record<string, string | Buffer>): unknown {
  const tree = new Map(Object.entries({ ...PROJECTS[project], ...changed }));
  const text = (path: string, decode: Decode = decodeLeniently) =>
    tree.has(path) ? decode(Buffer.from(tree.get(path)!), path) : undefined;
  return SURVEYS[project](repositoryOf([...tree.keys()].sort(), undefined, new Facts({ text } as Files)));
}

export const PROJECT_FILES = Object.entries(PROJECTS).flatMap(([project, tree]) =>
  Object.entries(tree)
    .filter(([, text]) => text.length > 2)
    .map(([path, text]) => ({ project: project as keyof typeof PROJECTS, path, text })),
);

const imports = (file: string, sample: string | undefined): Parser => ({
  samples: [sample!],
  read: (text) => readImports(text, { file, whole: true }),
});

const jvmSource = (language: "java" | "kotlin", file: string, sample: string): Parser => ({
  samples: [sample],
  read: async (text) => (await readerFor(language))(text, file),
});

const BUILD = `load("//:a.rbs", "a_library")  # why

# rbs:resolve a.b //c:d
# rbs:exclude old
# rbs:generated app (args, data*)
a_library(
    name = "app",
    srcs = ["old.py"] + MORE,
    data = glob(["*"]),
    deps = [
        # so
        "//z",  # keep
    ],
)
`;

export const ADOPTION_PARSERS: Parsers = {
  ...Object.fromEntries(
    PROJECT_FILES.map(({ project, path, text }): [string, Parser] => [
      `${path} of a ${project} project`,
      { samples: [text], read: (other) => surveyWith(project, { [path]: other }) },
    ]),
  ),
  "imports in Python": imports("a.py", PROJECTS.Python["tests/test_a.py"]),
  "imports in TypeScript": imports("a.ts", PROJECTS["Node.js"]["src/a.test.ts"]),
  "imports in Go": imports("a.go", PROJECTS.Go["a_test.go"]),
  "imports in Java": jvmSource("java", "A.java", 'package a;\nimport static b.C.*;\nclass A { String s = "b"; }\n'),
  "imports in Kotlin": jvmSource("kotlin", "A.kt", 'package a\nimport b.`c` as d\nfun f() = "${1}" /* why */\n'),
  "Java's properties": { samples: ["# why\na\\ b = c\\u00e9\\\n  d\ne:f\n"], read: readProperties },
  "Maven's command lines": { samples: ["-Da=\"b c\" 'd'"], read: splitWords },
  "Ant's patterns": { samples: ["**/a*/b?.[c]", "./a\\"], read: (text) => antMatcher([text])("x/a/aa/b1.[c]") },
  "edits of requirements": {
    samples: ["# why\nA_b[c]==1 \\\n  --hash=sha256:00  # so\n-r more.txt\n"],
    read: (text) => withLines(text, ["a-b==2 --hash=sha256:11", "d"]),
  },
  "generated targets": {
    samples: [BUILD],
    read(text) {
      const wanted = {
        rule: "a_library",
        name: "app",
        load: "//:a.rbs",
        attributes: { srcs: ["a.py"], deps: ["//x"] },
      };
      const file = readBuildFile("BUILD.rbs", Buffer.from(text));
      if (file.error) return;
      const merged = mustRead(() => mergeFile(file, [wanted]));
      mustRead(() => parse(merged, { file: "f" }));
    },
  },
};
