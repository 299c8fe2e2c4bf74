/** For the other packages of RBS. Any release may change it. */
export { prepareStateFolder } from "./state-files.js";
