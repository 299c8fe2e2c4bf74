/** For the other packages of RBS. Any release may change it. */
export { resolve } from "./compiler/resolver.js";
export { UNIVERSE } from "./library/universe.js";
export { findAttribute } from "./runtime/attributes.js";
export { type FunctionParameter, StarlarkFunction } from "./runtime/function.js";
export { locateArgument } from "./syntax/locate-argument.js";
export { calleeSpan, unwrap } from "./syntax/walk.js";
export { identityKey } from "./values/value.js";
