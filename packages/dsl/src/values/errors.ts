import { RbsError } from "@rbs/base";
import { typeName, type Value } from "./value.js";

/** An operation was given a value of a type that it does not take. */
export function typeError(message: string, hint?: string): RbsError {
  return new RbsError("STARLARK_TYPE", message, { hint });
}

/** The type is right, but the value is not: a missing key, an index out of range, a division by zero. */
export function valueError(message: string, hint?: string): RbsError {
  return new RbsError("STARLARK_VALUE", message, { hint });
}

/** The arguments of a call do not fit the parameters. */
export function callError(message: string, hint?: string): RbsError {
  return new RbsError("STARLARK_CALL", message, { hint });
}

export function wrongType(what: string, wanted: string, value: Value): RbsError {
  return typeError(`${what} must be ${wanted}, not ${typeName(value)}`);
}
