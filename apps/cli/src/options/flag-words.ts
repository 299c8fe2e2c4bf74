import { shellQuote } from "@rbs/base/internal";
import { configFlag, jsonFlag } from "./common-flags.js";
import { settingFlag } from "./configuration-flags.js";
import { type FlagUse, isAmong } from "./flag.js";
import { profileFlag } from "./history-flags.js";
import { REMOTE_FLAGS } from "./remote-flags.js";

/**
 * Shell words that give another command the same settings, without those for where it runs and how it prints, and
 * without those for servers, which may hold secrets.
 */
export function flagWords(uses: readonly FlagUse[]): string {
  return uses
    .filter(({ flag }) => !flag.commandLineOnly && !isAmong(flag, [jsonFlag, configFlag, profileFlag, ...REMOTE_FLAGS]))
    .map(({ flag, text }) => shellQuote(isAmong(flag, [settingFlag]) ? `--${text}` : `--${flag.name}=${text}`))
    .join(" ");
}
