/** As Python's `fnmatch`, in which `*` also matches `/`. */
export function wildcard(pattern: string): RegExp {
  const source = pattern.replace(/\[!?\w[\w-]*\]|[^\w/]/g, (part) => {
    if (part.length > 1) return part.replace("!", "^");
    return part === "*" ? ".*" : part === "?" ? "." : `\\${part}`;
  });
  return new RegExp(`^${source}$`);
}
