export { fixSources } from "@rbs/workspace";
