import { boundaryAfterLast, type Dialect, PLAIN } from "./dialect.js";

const MENTION = /(?:^|[;\ufeff]|\*\/)[ \t]*import\b/gm;
const DECLARATION = /^(?:func|type|var|const)\b/gm;

export const go: Dialect = {
  endOfImports: (text) => boundaryAfterLast(text, MENTION, DECLARATION),
  read: (root, text) =>
    root.descendantsOfType("import_spec").flatMap((spec) => {
      const path = spec.childForFieldName("path");
      if (!path || path.hasError) return [];
      const [start, end] = [path.startIndex + 1, path.endIndex - 1];
      return end > start ? [{ ...PLAIN, module: text.slice(start, end), start, end }] : [];
    }),
};
