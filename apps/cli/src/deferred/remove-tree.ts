export { removeTree } from "@rbs/store/internal";
