export { removeTree } from "@rbs/store";
