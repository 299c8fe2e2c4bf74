/** Build constraints, judged for all the platforms that generated targets serve. */

export const SYSTEMS = ["linux", "darwin", "windows"] as const;
export const PROCESSORS = ["amd64", "arm64"] as const;

export interface GoPlatform {
  readonly system: (typeof SYSTEMS)[number];
  readonly processor: (typeof PROCESSORS)[number];
  /** A way to build that is not the default: with the race detector, or without cgo. */
  readonly variant: "race" | "pure" | undefined;
}

const PLATFORMS: readonly GoPlatform[] = SYSTEMS.flatMap((system) =>
  PROCESSORS.flatMap((processor) =>
    (system === "linux" ? ([undefined, "race", "pure"] as const) : [undefined]).map((variant) => ({
      system,
      processor,
      variant,
    })),
  ),
);

const SYSTEM =
  "aix|android|darwin|dragonfly|freebsd|hurd|illumos|ios|js|linux|nacl|netbsd|openbsd|plan9|solaris|wasip1|windows|zos";
const PROCESSOR =
  "386|amd64(?:p32)?|arm(?:64)?(?:be)?|loong64|mips(?:64(?:p32)?)?(?:le)?|ppc|ppc64(?:le)?|riscv(?:64)?|s390x?|sparc(?:64)?|wasm";
const ENDING = new RegExp(`(?:_(${SYSTEM}))?(?:_(${PROCESSOR}))?$`);

/** The tags that a name such as `x_linux_arm64_test.go` asks for. */
export function tagsOfName(name: string): string[] {
  const [, system, processor] = ENDING.exec(name.split(".")[0]!.replace(/_test$/, ""))!;
  return [system, processor].filter((tag) => tag !== undefined);
}

/** Where a `//go:build` expression holds under Go 1.`minor`. One that is malformed is for the rules to report. */
export function platformsFor(expression: string, minor: number): readonly GoPlatform[] {
  if (expression === "") return PLATFORMS;
  const tokens = expression.match(/&&|\|\||[\w.]+|\S/g) ?? [];
  return PLATFORMS.filter((platform) => evaluate(tokens, (tag) => holds(tag, platform, minor)));
}

function holds(tag: string, { system, processor, variant }: GoPlatform, minor: number): boolean {
  if (/^go1\.\d+$/.test(tag)) return Number(tag.slice("go1.".length)) <= minor;
  if (tag === "cgo") return system === "linux" && variant !== "pure";
  if (tag === "unix") return system !== "windows";
  return [system, processor, "gc", processor === "amd64" && "amd64.v1", variant === "race" && "race"].includes(tag);
}

function evaluate(tokens: readonly string[], isSet: (tag: string) => boolean): boolean {
  const outer: { earlier: boolean; current: boolean; isNegated: boolean }[] = [];
  let level = { earlier: false, current: true, isNegated: false };
  for (const token of tokens) {
    if (token === "!") level.isNegated = !level.isNegated;
    else if (token === "||") level = { earlier: level.earlier || level.current, current: true, isNegated: false };
    else if (token === "(") {
      outer.push(level);
      level = { earlier: false, current: true, isNegated: false };
    } else if (token !== "&&") {
      const value = token === ")" ? level.earlier || level.current : isSet(token);
      if (token === ")") level = outer.pop() ?? level;
      level = { ...level, current: level.current && value !== level.isNegated, isNegated: false };
    }
  }
  return level.earlier || level.current;
}
