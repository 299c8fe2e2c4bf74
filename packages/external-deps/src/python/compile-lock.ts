import { type CompileRequest, compileRequirements } from "@rbs/pip-resolver";
import type { Json } from "@rbs/store";
import type { EcosystemContext } from "../ecosystem.js";
import { PythonBuilder } from "./build/builder.js";

type Question = Omit<CompileRequest, "store" | "builder" | "defaultIndex" | "readStdin"> & { readonly stdin: string };

/** `rbs pip compile` for a caller that has no builder. Gives the lock's `text`, and its `pins` with their addresses. */
export async function compileLock(question: Json, context: EcosystemContext): Promise<Json> {
  const { stdin, ...request } = question as unknown as Question;
  const { store, actions } = context;
  const builder = new PythonBuilder({ store, ...actions });
  try {
    const { text, pins } = await compileRequirements(
      {
        ...request,
        store,
        builder,
        defaultIndex: (inner) => builder.defaultIndex(inner),
        readStdin: async () => Buffer.from(stdin),
      },
      context,
    );
    return { text, pins: pins.map(({ name, url, marker }) => ({ name, url: url ?? null, marker: marker ?? null })) };
  } finally {
    await builder.close();
  }
}
