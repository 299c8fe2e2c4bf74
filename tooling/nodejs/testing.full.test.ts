import { realProject } from "./project.js";
import { testRunners } from "./runners.js";

testRunners(realProject({}), ["vitest", "jest"]);
