/** Where the user is. All of it is in the address, after the `#`, so that every view can be linked to. */
import { useEffect, useState } from "preact/hooks";

export const VIEWS = ["targets", "build", "tests"] as const;
export type View = (typeof VIEWS)[number];
export type Fields = Readonly<Record<string, string | undefined>>;

export interface Place {
  readonly view: View;
  readonly fields: Fields;
}

/** Browsers ignore a page that changes its address as fast as a held key repeats. */
const WRITE_EVERY_MS = 300;
let unwritten: { readonly link: string; readonly over: string } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

export function placeNow(): Place {
  const hash = unwritten?.over === location.hash ? unwritten.link : location.hash;
  const [, name, query] = /^#([^?]*)\??(.*)$/s.exec(hash) ?? [];
  const view = VIEWS.find((candidate) => candidate === name) ?? "targets";
  return { view, fields: Object.fromEntries(new URLSearchParams(query)) };
}

export function linkTo({ view, fields }: Place): string {
  const given = Object.entries(fields).filter((field): field is [string, string] => Boolean(field[1]));
  const query = new URLSearchParams(given).toString().replace(/%2F|%3A/g, decodeURIComponent);
  return `#${view}${query ? `?${query}` : ""}`;
}

export function targetLink(label: string): string {
  const { view, fields } = placeNow();
  return linkTo({ view: "targets", fields: { ...(view === "targets" && fields), label } });
}

export function go(place: Place | string, { replace = false } = {}): void {
  const link = typeof place === "string" ? place : linkTo(place);
  if (replace) {
    unwritten = { link, over: location.hash };
    if (timer === undefined) write();
  } else {
    write();
    history.pushState(null, "", link);
  }
  dispatchEvent(new Event("hashchange"));
}

function write(): void {
  clearTimeout(timer);
  timer = unwritten ? setTimeout(write, WRITE_EVERY_MS) : undefined;
  if (unwritten?.over === location.hash) history.replaceState(null, "", unwritten.link);
  unwritten = undefined;
}

export function usePlace(): Place {
  const [place, setPlace] = useState(placeNow);
  useEffect(() => {
    const follow = (): void => setPlace(placeNow());
    addEventListener("hashchange", follow);
    follow();
    return () => removeEventListener("hashchange", follow);
  }, []);
  return place;
}
