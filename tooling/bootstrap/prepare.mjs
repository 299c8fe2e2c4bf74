// npm runs this when it installs or packs RBS from a git URL or a checkout. It leaves the bundled CLI in apps/cli/dist.
import { buildCli, installDependencies, main, StepError } from "./steps.mjs";

const {
  npm_config_user_agent: agent = "",
  npm_config_global,
  npm_config_location,
  npm_config_install_links,
} = process.env;

// pnpm runs it after each install in the checkout, where there is nothing to do.
if (!agent.startsWith("pnpm/")) {
  await main(() => {
    const isGlobal = npm_config_global === "true" || npm_config_location === "global";
    if (isGlobal && npm_config_install_links !== "true") {
      // npm would report success and leave a link to a temporary clone that it then deletes.
      throw new StepError("a global install from source needs a flag: npm install -g --install-links URL");
    }
    installDependencies();
    buildCli();
  });
}
