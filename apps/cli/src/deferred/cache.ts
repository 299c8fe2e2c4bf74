import { type CacheReport, collectGarbage, defaultCacheDirectory, describeCache, Store } from "@rbs/store";
import { parseSize, sizeLimitOf } from "@rbs/store/internal";
import type { Context } from "../command.js";
import { dryRunFlag, maxSizeFlag } from "../commands/cache.js";
import { printAnswer } from "../terminal/outcome.js";
import { byteSize, count, digits, table } from "../terminal/wording.js";

const TITLES: Record<keyof CacheReport["kinds"], string> = {
  downloads: "Downloads",
  trees: "Toolchains and packages",
  content: "Outputs",
  results: "Action results",
  pages: "Index pages",
  failures: "Kept failures",
  scratch: "Scratch files",
  older: "Older layouts",
};

const limitText = (limit: number): string => (limit === Infinity ? "none" : byteSize(limit));
const maxBytes = (limit: number): number | null => (limit === Infinity ? null : limit);

export async function cacheInfo(context: Context): Promise<number> {
  const { env } = context;
  const directory = defaultCacheDirectory(env);
  const limit = sizeLimitOf(directory, env);
  const report = await describeCache(new Store(directory));
  const summary = [
    ["Folder:", report.directory],
    ["Size:", byteSize(report.bytes)],
    ["In use:", byteSize(report.bytesInUse)],
    ["Limit:", limitText(limit)],
  ];
  const kinds = Object.entries(report.kinds)
    .filter(([, { entries }]) => entries > 0)
    .map(([kind, { entries, bytes }]) => [
      TITLES[kind as keyof typeof TITLES],
      digits(entries).padStart(9),
      byteSize(bytes).padStart(9),
    ]);
  const text = table(summary, "") + (kinds.length > 0 ? `\n${table(kinds)}` : "");
  return printAnswer(context, { ...report, maxBytes: maxBytes(limit) }, text);
}

export async function cacheGc(context: Context): Promise<number> {
  const { env, options } = context;
  const [size, dryRun] = [options.get(maxSizeFlag), options.get(dryRunFlag) ?? false];
  const directory = defaultCacheDirectory(env);
  const limit = size === undefined ? sizeLimitOf(directory, env) : parseSize(size, "`--max-size`");
  const report = await collectGarbage(new Store(directory), { limit, dryRun });
  const { removed, bytes, bytesInUse } = report;
  const lines = [
    `${dryRun ? "Would remove" : "Removed"} ${count(removed.entries, "item")} (${byteSize(removed.bytes)}), leaving ${byteSize(bytes)}; the limit is ${limitText(limit)}`,
    ...(bytes > limit
      ? [
          `${byteSize(bytesInUse)} is in use by builds, programs or daemons; \`rbs shutdown\` stops a workspace's daemon`,
        ]
      : []),
  ];
  return printAnswer(context, { ...report, maxBytes: maxBytes(limit), dryRun }, `${lines.join("\n")}\n`);
}
