import type { Command } from "../command.js";
import { addCommand } from "./add.js";
import { buildCommand } from "./build.js";
import { cacheGcCommand, cacheInfoCommand } from "./cache.js";
import { cleanCommand } from "./clean.js";
import { completionCommand } from "./completion.js";
import { doctorCommand } from "./doctor.js";
import { evalCommand } from "./eval.js";
import { explainCommand } from "./explain.js";
import { exportCommand } from "./export.js";
import { findCommand } from "./find.js";
import { fmtCommand } from "./fmt.js";
import { genCommand, initCommand } from "./gen.js";
import { helpCommand, versionCommand } from "./help.js";
import { lintCommand } from "./lint.js";
import { lspCommand } from "./lsp.js";
import { pipCompileCommand, pipHashCommand } from "./pip.js";
import { pushCommand } from "./push.js";
import { queryCommand } from "./query.js";
import { runCommand } from "./run.js";
import { searchCommand } from "./search.js";
import { serveCommand } from "./serve.js";
import { shutdownCommand } from "./shutdown.js";
import { syncCommand } from "./sync.js";
import { coverageCommand, testCommand } from "./test.js";
import { uiCommand } from "./ui.js";
import { vendorCommand } from "./vendor.js";
import { workspaceCommand } from "./workspace.js";

/**
 * Every command, in the order of `rbs help`. These files are in the start-up bundle, so most only declare their
 * command, and load its work from the file of the same name in `../deferred`.
 */
export const COMMANDS: readonly Command[] = [
  initCommand,
  genCommand,
  buildCommand,
  testCommand,
  coverageCommand,
  lintCommand,
  fmtCommand,
  runCommand,
  exportCommand,
  pushCommand,
  addCommand,
  syncCommand,
  vendorCommand,
  queryCommand,
  explainCommand,
  searchCommand,
  findCommand,
  workspaceCommand,
  doctorCommand,
  cleanCommand,
  cacheInfoCommand,
  cacheGcCommand,
  evalCommand,
  pipCompileCommand,
  pipHashCommand,
  uiCommand,
  serveCommand,
  lspCommand,
  shutdownCommand,
  completionCommand,
  helpCommand,
  versionCommand,
];
