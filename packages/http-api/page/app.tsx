import { useEffect, useRef } from "preact/hooks";
import { useAnswer } from "./api.js";
import { BuildView } from "./build/build-view.js";
import { type Following, useFollowing } from "./following.js";
import { Empty, Prose } from "./parts/notices.js";
import { Status } from "./parts/status.js";
import { go, linkTo, type Place, usePlace, VIEWS, type View } from "./place.js";
import { TargetsView } from "./targets/targets-view.js";
import { TestsView } from "./tests/tests-view.js";
import { moment } from "./wording.js";

const TITLES: Readonly<Record<View, string>> = { targets: "Targets", build: "Last build", tests: "Tests" };

export function App() {
  const place = usePlace();
  const following = useFollowing();
  const { link, build, tested, revision } = following;
  // A large graph is work for the server, so it is asked for again only while it is in sight.
  const drawn = useRef(revision);
  if (place.view === "targets") drawn.current = revision;
  const graph = useAnswer("ui/graph", {}, drawn.current);
  const name = graph.value?.name;
  // Each tab leads back to where it was left.
  const left = useRef<Partial<Record<View, Place>>>({}).current;
  left[place.view] = place;
  const placeOf = (view: View): Place => left[view] ?? { view, fields: {} };
  useShortcuts(placeOf);
  useEffect(() => {
    document.title = [place.fields.label ?? TITLES[place.view], name, "RBS"].filter(Boolean).join(" · ");
  }, [place, name]);

  const { fields, view } = place;
  return (
    <div class="app">
      <header class="top">
        <svg class="logo" viewBox="0 0 16 16" aria-hidden="true">
          <rect x="4.5" y="1" width="7" height="6.5" rx="1.5" />
          <rect y="8.5" width="7.5" height="6.5" rx="1.5" />
          <rect x="8.5" y="8.5" width="7.5" height="6.5" rx="1.5" />
        </svg>
        <strong>RBS</strong>
        <span class="muted cut">{name}</span>
        <nav aria-label="Views">
          {VIEWS.map((one) => (
            <a key={one} href={linkTo(placeOf(one))} aria-current={one === view ? "page" : undefined}>
              {TITLES[one]}
            </a>
          ))}
        </nav>
        <Latest {...following} />
      </header>
      {link === "locked" ? (
        <Empty title="This page needs a new link">
          <Prose text="A link works once, and only while its server runs. Run `rbs ui` in the workspace for another." />
        </Empty>
      ) : view === "targets" ? (
        <TargetsView fields={fields} graph={graph} tests={tested?.tests ?? []} revision={revision} />
      ) : link === "connecting" ? (
        <Empty title="Loading…" />
      ) : view === "build" ? (
        <BuildView key={build?.time} fields={fields} build={build} />
      ) : (
        <TestsView fields={fields} build={tested} />
      )}
    </div>
  );
}

function Latest({ link, build }: Following) {
  return (
    <div class="latest" role="status">
      {link === "lost" ? (
        <span class="bad">
          <Prose text="The server has stopped. `rbs ui` starts it again." />
        </span>
      ) : (
        link === "live" &&
        build && (
          <>
            <Status of={build.ok ? "passed" : "failed"} />
            <code class="cut">{["rbs", build.command, ...build.patterns].join(" ")}</code>
            <span class="muted">{moment(build.time)}</span>
          </>
        )
      )}
    </div>
  );
}

/** `/` goes to the search, and a digit to a view. */
function useShortcuts(placeOf: (view: View) => Place): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.target instanceof HTMLInputElement || event.ctrlKey || event.metaKey || event.altKey) return;
      const view = VIEWS[Number(event.key) - 1];
      if (view) go(placeOf(view));
      if (event.key !== "/") return;
      event.preventDefault();
      document.querySelector<HTMLElement>("input[type=search]")?.focus();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
}
