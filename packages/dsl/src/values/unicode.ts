const patterns = new Map<string, RegExp>();

/**
 * A regular expression with Unicode properties, made on first use. As a literal, V8 would build its character tables
 * while parsing this package, which adds milliseconds to every start. Pass the same flags with the same source.
 */
export function unicodePattern(source: string, flags = ""): RegExp {
  let pattern = patterns.get(source);
  if (pattern === undefined) patterns.set(source, (pattern = new RegExp(source, `u${flags}`)));
  return pattern;
}
