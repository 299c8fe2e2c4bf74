import { isRecord } from "@rbs/base/internal";

/** The answer to `workspace/configuration` for a dotted section. Settings may be nested, have dotted keys, or both. */
export function settingAt(settings: unknown, section: unknown): unknown {
  if (typeof section !== "string" || section === "") return settings ?? null;
  if (!isRecord(settings)) return null;
  if (Object.hasOwn(settings, section)) return settings[section];
  const below: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(settings)) {
    const inner = section.startsWith(`${key}.`) ? settingAt(value, section.slice(key.length + 1)) : null;
    if (inner !== null) return inner;
    if (key.startsWith(`${section}.`)) {
      const [name = ""] = key.slice(section.length + 1).split(".");
      below[name] = settingAt(settings, `${section}.${name}`);
    }
  }
  return Object.keys(below).length > 0 ? below : null;
}
