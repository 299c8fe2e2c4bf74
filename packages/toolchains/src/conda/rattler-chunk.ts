// Import this file only with `import()`. A bundler that splits code then gives it a file of its own, which the solver's
// process can load by its address, and so reach the bundled rattler with no `node_modules`.

export const address: string = import.meta.url;

export function load(): Promise<unknown> {
  return import("@conda-org/rattler");
}
