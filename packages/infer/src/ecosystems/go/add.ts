import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join as joinPlace } from "node:path";
import { RbsError } from "@rbs/base";
import type { Adder } from "../../add/adder.js";
import { runTool } from "../../add/run-tool.js";
import { join, upwardsFrom } from "../../gen/paths.js";
import { declaredHub } from "./hubs.js";
import { readDirectives } from "./mod-file.js";
import { findProjects } from "./modules.js";
import { declaredToolchain } from "./toolchain.js";

const FILES = ["go.mod", "go.sum"];
const OFFLINE = { GOPROXY: "off", GONOPROXY: "none", GOSUMDB: "off" };

export const add: Adder = async ({ folder, packages, dev }, repository, host) => {
  const project = findProjects(repository).find(({ modules }) => modules.some((one) => one.folder === folder));
  if (project?.isVendored) {
    throw new RbsError("ADD_FAILED", `\`${join(project.folder, "vendor")}\` would have to change too`, {
      hint: `run \`rbs run @go -- get ${packages.join(" ")}\`, and then \`rbs run @go -- mod vendor\``,
    });
  }
  const { directory } = await host.tool({ type: "go", version: declaredToolchain(repository)?.version ?? "" });
  const scratch = host.scratch();
  for (const name of FILES) writeFileSync(joinPlace(scratch, name), repository.text(join(folder, name)) ?? "");
  // With `-modfile` it reads the real sources and replacements, and writes only the copies.
  await runTool(host, {
    name: "go get",
    argv: [joinPlace(directory, "bin/go"), "get", `-modfile=${joinPlace(scratch, "go.mod")}`, ...packages],
    cwd: joinPlace(host.root, folder),
    env: {
      GOROOT: joinPlace(directory, "go"),
      GOTOOLCHAIN: "local",
      GOWORK: "off",
      CGO_ENABLED: "0",
      ...(host.offline && OFFLINE),
    },
  });
  const read = (name: string): string =>
    existsSync(joinPlace(scratch, name)) ? readFileSync(joinPlace(scratch, name), "utf8") : "";
  const versions = new Map(readDirectives(read("go.mod"))("require").map(([path, version]) => [path, version]));
  const hub = project && declaredHub(project, repository);
  const added = packages.flatMap((typed) => {
    const name = typed.replace(/@.*/, "").replace(/\/\.\.\.$/, "");
    const module = upwardsFrom(name).find((above) => versions.has(above));
    if (module === undefined) return [];
    const isWhole = typed.includes("...");
    return { name, version: versions.get(module), label: hub && `@${hub}//${isWhole ? module : name}` };
  });
  const notes = [
    ...(dev ? ["Go has no separate dependencies for development: only the targets that import a module get it"] : []),
    ...(hub
      ? []
      : [`the workspace file needs a \`go_modules\` for \`${project?.manifest ?? join(folder, "go.mod")}\``]),
  ];
  const written = FILES.filter((name) => read(name) !== "").map((name) => [join(folder, name), read(name)] as const);
  return { files: Object.fromEntries(written), added, notes };
};
