/** Whether parsed data is a table of named values, and so neither a list nor a scalar. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The named values of parsed data, which are none unless it is a table. */
export function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  return isRecord(value) ? value : {};
}

/** What lies at a path of keys, if anything does. */
export function valueAt(value: unknown, ...keys: readonly string[]): unknown {
  return keys.reduce((found, key) => (isRecord(found) && Object.hasOwn(found, key) ? found[key] : undefined), value);
}
