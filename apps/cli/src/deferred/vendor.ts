export { defaultCacheDirectory } from "@rbs/store";
export { vendor } from "@rbs/workspace";
