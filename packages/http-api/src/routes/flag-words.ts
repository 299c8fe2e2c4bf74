type Value = string | boolean | readonly string[] | undefined;

/** Validated fields as the flags that have their names. Each is one word, so no value can become a flag. */
export function flagWords(fields: Readonly<Record<string, Value>>): string[] {
  return Object.entries(fields).flatMap(([name, value]) =>
    [value ?? []].flat().map((item) => `--${name.replaceAll("_", "-")}=${item}`),
  );
}
