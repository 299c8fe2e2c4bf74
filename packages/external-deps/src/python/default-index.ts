import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { RbsError } from "@rbs/base";
import { extractArchive } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import type { EcosystemContext, ToolchainHandle } from "../ecosystem.js";
import { Memory } from "./memory.js";

/** The address of pip's default index, as the pip that is bundled with the managed Python has it. Found once. */
export async function defaultIndex(
  toolchain: Pick<ToolchainHandle, "version" | "hostDirectory">,
  context: Pick<EcosystemContext, "store" | "signal">,
): Promise<string> {
  const { store, signal } = context;
  const memory = new Memory(store, "default index");
  return memory.exclusively(signal, async () => {
    const known = memory.read();
    if (typeof known === "string") return known;
    const wheel = bundledPip(await toolchain.hostDirectory(), toolchain.version);
    const address = wheel && (await addressIn(wheel, context));
    if (!address) {
      throw new RbsError("NO_DEFAULT_INDEX", `Python ${toolchain.version} bundles no pip that names a default index`, {
        hint: "set `PIP_INDEX_URL`, or put `--index-url` in the lock",
      });
    }
    memory.write(address);
    return address;
  });
}

function bundledPip(prefix: string, version: string): string | undefined {
  const short = version.split(".").slice(0, 2).join(".");
  return [`lib/python${short}`, `lib/python${short}t`, "Lib"]
    .map((library) => join(prefix, library, "ensurepip", "_bundled"))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => /^pip-.*\.whl$/.test(name))
        .map((name) => join(folder, name)),
    )[0];
}

async function addressIn(
  wheel: string,
  { store, signal }: Pick<EcosystemContext, "store" | "signal">,
): Promise<string | undefined> {
  const scratch = store.scratch();
  try {
    await extractArchive(wheel, join(scratch, "wheel"), { signal });
    const module = join(scratch, "wheel", "pip", "_internal", "models", "index.py");
    const source = existsSync(module) ? readFileSync(module, "utf8") : "";
    const site = /^PyPI\s*=\s*PackageIndex\(\s*["']([^"']+)["']/m.exec(source)?.[1];
    return site !== undefined && URL.canParse(site) ? new URL("simple", site).href : undefined;
  } finally {
    removeTree(scratch);
  }
}
