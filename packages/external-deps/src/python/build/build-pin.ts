import { RbsError } from "@rbs/base";
import { fieldsOf } from "@rbs/base/internal";
import { normalizeName, type ProjectName, type Requirement } from "@rbs/pip-resolver";
import type { Json } from "@rbs/store";
import { hashFile } from "@rbs/store/internal";
import { asChoice, badPin } from "../wheel-pin.js";
import type { WheelChoice, WheelRequest } from "../wheel-request.js";
import type { Need } from "./needs.js";

const SECTION = "python-builds";

/** The entry of `rbs.lock` that lists the files of one build's environment. */
export class BuildPin {
  /** `basis` is a digest of all that asks for those files. A pin with another is out of date. */
  constructor(
    private readonly key: string,
    private readonly basis: string,
    private readonly request: WheelRequest,
  ) {}

  /** The pinned packages, fetched. The pin holds no address, so those are taken from the `declared` requirements. */
  async read(declared: readonly Requirement[]): Promise<Need[] | undefined> {
    const pin = this.request.context.pins.get(SECTION, this.key);
    if (pin === undefined || fieldsOf(pin).source !== this.basis) return undefined;
    const listed = fieldsOf(pin).requires;
    if (!Array.isArray(listed)) throw badPin(this.key, "a build");
    const needs: (() => Promise<Need>)[] = [];
    for (const item of listed) {
      const written = fieldsOf(item).name;
      if (typeof written !== "string") throw badPin(this.key, "a build");
      const name = normalizeName(written) as ProjectName;
      const choice = asChoice(item);
      if (!choice && fieldsOf(item).direct !== true) throw badPin(this.key, "a build");
      const url = declared.find((requirement) => requirement.name === name && requirement.url)?.url;
      if (choice) needs.push(() => this.fetch(name, choice));
      else if (url !== undefined) needs.push(async () => ({ name, url }));
      else return undefined;
    }
    return Promise.all(needs.map((need) => need()));
  }

  async write(needs: readonly Need[]): Promise<void> {
    const requires = await Promise.all(
      needs.map(
        async (need): Promise<Json> =>
          "url" in need
            ? { name: need.name, direct: true }
            : { name: need.name, file: need.file.filename, sha256: (await hashFile(need.file.path)).digest },
      ),
    );
    await this.request.context.pins.set(SECTION, this.key, { source: this.basis, requires });
  }

  private async fetch(name: ProjectName, { file, sha256 }: WheelChoice): Promise<Need> {
    const { sources, context } = this.request;
    const { finder } = sources();
    const urls = async (): Promise<string[]> => {
      const offered = (await finder.find(name, context)).files.filter(({ filename }) => filename === file);
      if (offered.length > 0) return offered.map((one) => finder.downloadUrl(one));
      throw new RbsError("NO_WHEEL", `the pinned build requirement \`${file}\` is no longer offered`, {
        hint: `to choose afresh, delete \`${this.key}\` from \`${SECTION}\` in \`rbs.lock\``,
      });
    };
    const download = { urls, sha256: [sha256], description: file };
    const { path } = await context.store.downloads.file(download, finder.trusting(context));
    return { name, file: { filename: file, path } };
  }
}
