// Bundles give this file a chunk of its own, which threads load by its address. So only `import()` may name it.
import { parentPort, workerData } from "node:worker_threads";
import { type Source, scanPacked } from "./packed.js";

export const address = import.meta.url;

if (workerData === address) {
  parentPort!.on("message", (sources: readonly Source[]) => {
    void Promise.all(sources.map(scanPacked)).then((packed) => parentPort!.postMessage(packed));
  });
}
