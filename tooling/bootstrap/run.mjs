// The repository's scripts: `demo`, `test` and `test:full`. Each installs and builds what it needs.
import { runDemo } from "./demo.mjs";
import { announce, buildCli, installDependencies, main, run, StepError } from "./steps.mjs";

const CHECKS = [
  ["format", "check:format"],
  ["lint", "check:lint"],
  ["types", "check:types"],
];

function test(projects, vitestArguments) {
  installDependencies();
  buildCli();
  for (const [subject, script] of CHECKS) {
    announce(`Checking ${subject}`);
    run("pnpm", ["--silent", "run", script]);
  }
  announce("Running the tests");
  run("vitest", ["run", ...projects.map((name) => `--project=${name}`), ...vitestArguments]);
}

function demo(words) {
  const unknown = words.find((word) => word !== "--offline");
  if (unknown) throw new StepError(`the demo takes only \`--offline\`, not \`${unknown}\``, 2);
  // npm keeps the flag for itself when `--` is left out.
  const offline = words.length > 0 || process.env.npm_config_offline === "true";
  installDependencies({ offline });
  buildCli();
  runDemo({ offline });
}

await main(() => {
  const [task, ...rest] = process.argv.slice(2);
  // pnpm passes `--` on, and npm does not.
  const words = rest[0] === "--" ? rest.slice(1) : rest;
  if (task === "demo") demo(words);
  else if (task === "test") test(["unit", "e2e"], words);
  else if (task === "test:full") test(["unit", "e2e", "full"], words);
  else
    throw new StepError("usage: run.mjs demo [--offline] | test [vitest arguments] | test:full [vitest arguments]", 2);
});
