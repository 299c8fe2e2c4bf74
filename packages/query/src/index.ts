export { evaluateQuery } from "./evaluate.js";
export { parseQuery } from "./parse.js";
export type { QueryGraph } from "./query-graph.js";
export type { Expression, Query } from "./syntax.js";
