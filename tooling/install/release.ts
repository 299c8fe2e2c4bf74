/** The tarballs of a release, made in a copy of the checkout that is then deleted. */
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { REPOSITORY } from "../e2e/rig.js";
import { copyCheckout, runProgram } from "./installed.js";

export const LIBRARIES = readdirSync(join(REPOSITORY, "packages")).sort();

export class Release {
  private constructor(private readonly folder: string) {}

  /** `$RBS_TEST_TARBALLS` names a folder of tarballs to try in place of new ones. */
  static async pack(scratch: string): Promise<Release> {
    if (process.env.RBS_TEST_TARBALLS) return new Release(resolve(process.env.RBS_TEST_TARBALLS));
    const [checkout, tarballs] = [join(scratch, "checkout"), join(scratch, "tarballs")];
    await copyCheckout(checkout);
    const env = { ...process.env, CI: "true", TURBO_TELEMETRY_DISABLED: "1" };
    const pnpm = (...words: string[]) =>
      runProgram([join(REPOSITORY, "node_modules/.bin/pnpm"), ...words], checkout, env);
    await runProgram(["git", "init"], checkout);
    await pnpm("install", "--frozen-lockfile", "--ignore-scripts", "--prefer-offline");
    await pnpm("run", "release:version");
    await pnpm("build", "--concurrency=2");
    await pnpm("--filter", "@rbs/*", "pack", "--pack-destination", tarballs);
    rmSync(checkout, { recursive: true });
    return new Release(tarballs);
  }

  /** The versions that the tarballs have in their names. */
  get versions(): string[] {
    return [...new Set(readdirSync(this.folder).map((file) => /-(\d.*)\.tgz$/.exec(file)![1]!))];
  }

  tarball(name: string): string {
    return join(this.folder, `rbs-${name}-${this.versions[0]}.tgz`);
  }

  /** npm has to be given a library's `@rbs` dependencies with it, or it looks for them in the registry. */
  tarballsFor(library: string): string[] {
    const needed = new Set([library]);
    for (const name of needed) {
      const manifest = readFileSync(join(REPOSITORY, "packages", name, "package.json"), "utf8");
      for (const dependency of Object.keys((JSON.parse(manifest) as { dependencies?: object }).dependencies ?? {}))
        if (dependency.startsWith("@rbs/")) needed.add(dependency.slice("@rbs/".length));
    }
    return [...needed].map((name) => this.tarball(name));
  }
}
