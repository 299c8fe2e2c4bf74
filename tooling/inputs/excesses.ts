/** Inputs past each limit of docs/limits.md: the parser, how to make the input, and what the refusal says. */
export type Excess = readonly [parser: string, make: () => string, refusal: string];

const many = (count: number, make: (index: number) => string, separator: string): string =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);

export const EXCESSES: readonly Excess[] = [
  ["Starlark", () => "#".repeat(32_000_001), "more than 32,000,000 characters"],
  ["Starlark", () => `x = [${"1,".repeat(10_000_000)}]`, "too large for the memory"],
  ["Starlark", () => "(".repeat(1_000_000), "nested"],
  ["the formatter", () => "#\n".repeat(10_000_000), "too large for the memory"],
  ["the formatter", () => `x = ${"-".repeat(1_000_000)}1`, "nested"],
  ["labels", () => "a".repeat(4097), "more than 4,096 characters"],
  ["patterns", () => "a/".repeat(3000), "more than 4,096 characters"],
  ["versions of tools", () => "1".padEnd(4097), "more than 4,096 characters"],
  ["queries", () => "(".repeat(10_000), "nested more than 500 deep"],
  ["queries", () => "+".repeat(20_000_000), "more than 1,000,000 words"],
  ["rc files", () => "a ".repeat(10_000_000), "more than 500,000 characters"],
  ["rbs.lock", () => `{"version": 1, "a": {"b": ${"[".repeat(100_000)}${"]".repeat(100_000)}}}`, "100 levels"],
  ["requirements.txt", () => "a\n".repeat(10_000_000), "more than 200,000 lines"],
  ["requirements.txt", () => "a".repeat(100_001), "more than 100,000 characters"],
  ["requirements.txt", () => "--hash=sha256:00 \\\n".repeat(100_000), "more than 1,000,000 characters"],
  ["requirements.txt", () => many(1001, (index) => `-r ${index}`, "\n"), "more than 1,000 files"],
  ["pip.conf", () => "\n".repeat(20_000_000), "more than 200,000 lines"],
  ["requirements", () => `a${">1,".repeat(5000)}`, "more than 4,096 characters"],
  ["versions", () => "9".repeat(10_000_000), "more than 4,096 characters"],
  ["markers", () => "(".repeat(10_000), "nested too deeply"],
  ["markers", () => "(".repeat(100_001), "more than 100,000 characters"],
  ["markers", () => many(40, (n) => `"a${n}" in os_name and "b${n}" in os_name`, " or "), "50,000 steps"],
  ["metadata", () => "a: b\n".repeat(1_000_000), "more than 4,000,000 characters"],
  ["HTML index pages", () => "<a></a>".repeat(600_000), "more than 500,000 links"],
  ["uv.lock", () => "\n".repeat(20_000_000), "more than 1,000,000 lines"],
  ["uv.lock", () => `a = ${"[".repeat(500_000)}`, "not valid TOML"],
  ["pnpm-lock.yaml", () => "[\n".repeat(500_000), "more than 1,000 levels"],
  ["pnpm-lock.yaml", () => `a0: &a0 x\n${many(30, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`, "\n")}`, "alias"],
  ["yarn.lock", () => "\n".repeat(20_000_000), "more than 1,000,000 lines"],
  ["package-lock.json", () => "[".repeat(64_000_001), "more than 64,000,000 bytes"],
  ["go.mod", () => "go 1\n".repeat(4_000_000), "more than 200,000 lines"],
  ["go.sum", () => "a".repeat(10_001), "more than 10,000 characters"],
];

/** Starlark programs that would fill any heap. The first few are quick. Which limit stops one depends on the heap. */
export const BOMBS: readonly Excess[] = [
  "def f(x):\n  for _ in range(99):\n    x += x\nf('a')",
  "x = {i: i for i in range(15000000)}",
  "x = [[i] * 15000000 for i in range(99)]",
  "def f(x):\n  for _ in range(99):\n    x = x + x\nf([0])",
  "x = set(range(15000000))",
  "x = enumerate(range(9000000))",
  "x = sorted(range(9000000), key = str)",
  "x = dict(zip(range(15000000), range(15000000)))",
  "x = [('a' * 9000000 + str(i)).upper() for i in range(999)]",
  "x = [b'a' * 9000000 for i in range(999)]",
  "x = ('ab,' * 15000000).split(',')",
  "x = json.decode('[' + '[],' * 15000000 + '[]]')",
  "x = str([['a' * 1000] * 1000] * 1000)",
].map((program) => ["the interpreter", () => program, "STARLARK_LIMIT"]);
