export { compile, type Program } from "./compiler/program.js";
export { resolve } from "./compiler/resolver.js";
export { type FormatOptions, formatStarlark } from "./format/format.js";
export { decodeJson, encodeJson } from "./library/json.js";
export { UNIVERSE } from "./library/universe.js";
export { findAttribute } from "./runtime/attributes.js";
export { builtin } from "./runtime/builtin.js";
export { type FunctionParameter, StarlarkFunction } from "./runtime/function.js";
export type { ModuleEnvironment } from "./runtime/module.js";
export { type CallSite, Thread, type ThreadOptions } from "./runtime/thread.js";
export { locateArgument } from "./syntax/locate-argument.js";
export { parse } from "./syntax/parser.js";
export type { Position, Source, Span } from "./syntax/source.js";
export type { CallExpression, Comment, Expression, Statement, SyntaxFile } from "./syntax/tree.js";
export { calleeSpan, unwrap, walk } from "./syntax/walk.js";
export { Bytes } from "./values/bytes.js";
export { equals } from "./values/comparison.js";
export { Dict } from "./values/dict.js";
export type { Limits } from "./values/limits.js";
export { Float } from "./values/number.js";
export { repr, str } from "./values/repr.js";
export { List, Tuple } from "./values/sequence.js";
export { StarlarkSet } from "./values/set.js";
export { namespace, Struct } from "./values/struct.js";
export {
  Callable,
  freeze,
  identityKey,
  type Kwargs,
  StarlarkObject,
  truth,
  typeName,
  type Value,
} from "./values/value.js";
