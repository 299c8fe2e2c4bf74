import { join, relative } from "node:path";
import { announce, cli, repository, run, StepError } from "./steps.mjs";

const EXAMPLE = "examples/python-service";

/** Takes the example through a first day's commands, and fails if repeating them runs any action. */
export function runDemo({ offline }) {
  const cwd = join(repository, EXAMPLE);
  const first = offline ? ["--offline"] : [];
  const rbs = (words, stdio) => run(process.execPath, [cli, ...words], { cwd, stdio });
  const show = (narration, words, stdio) => {
    announce(narration);
    console.error(`$ rbs ${words.join(" ")}`);
    return rbs(words, stdio);
  };
  const showIdle = (narration, words) => {
    const { stdout } = show(narration, [...words, "--offline", "--json"], ["inherit", "pipe", "inherit"]);
    const { actions } = JSON.parse(stdout);
    console.log(`"actions": ${JSON.stringify(actions)}`);
    if (actions.run > 0) throw new StepError("nothing changed, yet an action ran");
  };

  // Ctrl-C reaches the running command too. Staying alive lets the daemon be stopped below.
  process.on("SIGINT", () => {});
  try {
    show(`Build ${EXAMPLE}. The first time, RBS fetches Python and the packages.`, ["build", ...first, "//..."]);
    show("Run its tests, each in a sandbox and a venv of its own.", ["test", ...first, "//..."]);
    show("Run the service, which checks itself and exits.", ["run", ...first, "//app:server", "--", "--check"]);
    showIdle("Build again with no network. No action runs.", ["build", "//..."]);
    showIdle("Test again. Every result is cached.", ["test", "//..."]);
  } finally {
    rbs(["shutdown"], "ignore");
  }
  announce(`Done. To go on: node ${relative(repository, cli)} -C ${EXAMPLE} --help`);
}
