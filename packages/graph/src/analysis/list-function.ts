import { List, type Value } from "@rbs/dsl";
import { namesAt } from "../folder/reading.js";
import { innerPath, toText } from "../values/convert.js";
import type { File } from "../values/file.js";
import { contextFunction } from "./rule-context.js";

/** The `list` of a tool or an external package: the names in a folder of `top`, or None if there is no such folder. */
export function listFunction(top: File): Value {
  return contextFunction("list", ["path"], (context, [given]) => {
    const path = toText(given, "`path`").replace(/\/$/, "");
    const names = namesAt(context, top.child(path && innerPath(path, "a folder to list"), true));
    return names ? new List(names) : null;
  });
}
