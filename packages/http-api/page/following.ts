import type { BuildRecord } from "@rbs/editor-sdk/schemas";
import { useEffect, useState } from "preact/hooks";
import { ask, diagnosticOf } from "./api.js";

const RETRY_MS = 2000;

export interface Following {
  readonly link: "connecting" | "live" | "lost" | "locked";
  readonly build?: BuildRecord | undefined;
  /** The last build that ran tests. */
  readonly tested?: BuildRecord | undefined;
  /** Grows when the workspace may have changed: after a build, and when the user comes back to the page. */
  readonly revision: number;
}

/** Keeps up with the builds. A hidden tab does not ask, since a browser has only six connections for all its tabs. */
export function useFollowing(): Following {
  const [state, setState] = useState<Following>({ link: "connecting", revision: 0 });
  useEffect(() => {
    let controller = new AbortController();
    const follow = async (signal: AbortSignal): Promise<void> => {
      for (let known: number | undefined; !signal.aborted; ) {
        try {
          const { time, build, tested } = await ask("ui/last-build", { known }, signal);
          if (time !== known) {
            setState(({ link, revision }) => ({
              link: "live",
              build,
              tested: build?.tests.length === 0 ? tested : build,
              revision: revision + (link === "connecting" ? 0 : 1),
            }));
          }
          known = time;
        } catch (error) {
          if (signal.aborted) return;
          const link = diagnosticOf(error).code === "UNAUTHORIZED" ? "locked" : "lost";
          setState((old) => ({ ...old, link }));
          known = undefined;
          if (link === "locked") return;
          await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
        }
      }
    };
    const restart = (): void => {
      controller.abort();
      controller = new AbortController();
      if (!document.hidden) void follow(controller.signal);
    };
    const listening = new AbortController();
    document.addEventListener("visibilitychange", restart, { signal: listening.signal });
    addEventListener("focus", restart, { signal: listening.signal });
    // Another tab has been given a pass.
    addEventListener("storage", restart, { signal: listening.signal });
    restart();
    return () => {
      controller.abort();
      listening.abort();
    };
  }, []);
  return state;
}
