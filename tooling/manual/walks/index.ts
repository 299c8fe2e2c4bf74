import { COMMAND_WALKS } from "./commands.js";
import { DOCTOR_WALK } from "./doctor.js";
import { EDITOR_WALKS } from "./editors.js";
import { JVM_WALKS } from "./jvm.js";
import { NATIVE_WALKS } from "./native.js";
import { NODEJS_WALKS } from "./nodejs.js";
import { PIP_WALKS, RESOLVER_WALK } from "./pip.js";
import { PYTHON_WALKS } from "./python.js";
import { REMOTE_WALKS } from "./remote.js";
import { RULE_WALKS } from "./rules.js";
import { SERVER_WALKS } from "./server.js";
import { START_WALKS } from "./start.js";
import { TOOL_WALKS } from "./tools.js";

/** They need no toolchain but Python. */
export const CORE_WALKS = [
  ...START_WALKS,
  ...COMMAND_WALKS,
  ...RULE_WALKS,
  ...SERVER_WALKS,
  RESOLVER_WALK,
  DOCTOR_WALK,
];

export const HEAVY_WALKS = [
  ...PYTHON_WALKS,
  ...PIP_WALKS,
  ...NODEJS_WALKS,
  ...JVM_WALKS,
  ...NATIVE_WALKS,
  ...TOOL_WALKS,
  ...EDITOR_WALKS,
  ...REMOTE_WALKS,
];
