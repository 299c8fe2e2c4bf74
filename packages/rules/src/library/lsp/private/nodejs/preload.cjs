// Keeps tsserver inside a view, which is a folder of links to sources. It is loaded before the server.
"use strict";
const fs = require("node:fs");
const path = require("node:path");

const views = process.env.RBS_VIEWS + path.sep;
const { statSync } = fs;
const { native } = fs.realpathSync;

/** A library that is found by its name would resolve its own imports from its real folder, where no links are. */
fs.realpathSync.native = (given, options) => {
  const text = String(given);
  if (!text.startsWith(views)) return native(given, options);
  const link = path.join(native(path.dirname(text)), path.basename(text));
  return link.startsWith(views) && statSync(link).isFile() ? link : native(given, options);
};

/** The search for a package would go on above the view, into what the user has installed in the workspace. */
fs.statSync = (given, options) => {
  const above = /^(.*?[\\/])node_modules(?:$|[\\/])/.exec(String(given))?.[1];
  const isHidden = above !== undefined && views.startsWith(above) && options?.throwIfNoEntry === false;
  return isHidden ? undefined : statSync(given, options);
};
