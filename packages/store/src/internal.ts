/** For the other packages of RBS. Any release may change it. */
export { type Patch, patchFolder } from "./archive/patch.js";
export { readCheckedJson, writeCheckedJson } from "./checked-json.js";
export { hashFile, readRange, realPath, removeTree, writeFileAtomic } from "./files.js";
export { loginIn, redactUrl } from "./network/address.js";
export { isAlive } from "./owner.js";
export { mendPins } from "./pins.js";
export { parseSize, sizeLimitOf } from "./upkeep/limit.js";
export { checkVendorFolder, fillVendorFolder } from "./vendored/fill.js";
export { Slots } from "./waiting.js";
export { copyTree, filesBelow } from "./walking.js";
