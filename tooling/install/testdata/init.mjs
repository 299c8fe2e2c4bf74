import { defaultCacheDirectory } from "@rbs/store";
import { openWorkspace } from "@rbs/workspace";

const { env } = process;
const cacheDirectory = defaultCacheDirectory(env);
const workspace = openWorkspace({ root: process.argv[2], cacheDirectory, buildId: "1", watch: false });
const { ok, errors } = await workspace.generate({ mode: "init", env });
await workspace.close();
if (!ok) throw new Error(JSON.stringify(errors));
