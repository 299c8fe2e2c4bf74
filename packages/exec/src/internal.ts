/** For the other packages of RBS. Any release may change it. */
export { type Difference, differences, type Fingerprint, fingerprintOf, type Marks, markOf } from "./action-changes.js";
export { isWithin } from "./action-view.js";
export { CappedLog } from "./capped-log.js";
export { argumentsOf, environmentOf, fitsInWord, throughEnv } from "./command.js";
export { isProgram } from "./host-files.js";
export { isSameInput } from "./outputs.js";
export { remoteUseOf } from "./remote.js";
export { Slots } from "./slots.js";
export { refuseOnWindows } from "./systems.js";
export { foldersOf, locateTree } from "./work-folder.js";
