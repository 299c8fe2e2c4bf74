// Run as a process of its own: executes one action, prints the result, and never closes its executor.
import type { Action } from "@rbs/base";
import { Store } from "@rbs/store";
import { Executor } from "../src/index.js";

const [cache = "", program = "", action = ""] = process.argv.slice(2);
const executor = new Executor({ store: new Store(cache), bubblewrap: async () => program });
const options = { sandbox: program !== "", env: {}, fetch: { env: {}, offline: true } };
void executor.execute(JSON.parse(action) as Action, options).then((result) => console.log(JSON.stringify(result)));
