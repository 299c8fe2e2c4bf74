/** A project's name as labels spell it: lower snake case, without the `pypi__` that older rules put before it. */
export function labelName(name: string): string {
  return name
    .toLowerCase()
    .replace(/^pypi__/, "")
    .replace(/[._-]+/g, "_");
}
