/** For the other packages of RBS. Any release may change it. */
export { type Added, addPackages } from "./add/add.js";
export { localLabel } from "./build-file/labels.js";
