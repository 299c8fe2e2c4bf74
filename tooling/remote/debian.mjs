// Unpacks Debian packages into a folder, with no need of root and no change to the system.
import { spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

const CACHE = join(resolve(process.env.RBS_TEST_CACHE_DIR ?? join(homedir(), ".cache", "rbs-test")), "debian");
const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

/**
 * The folder that holds `packages` of `suite`, at whatever version it had when first asked. With `alone`, what they
 * depend on is left out. Its file `versions` lists what came.
 */
export async function unpackDebian({ suite, packages, alone = false, signal }) {
  const folder = join(CACHE, [suite, ...packages].join("+"));
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const work = mkdtempSync(join(CACHE, "partial-"));
  const run = (...argv) => output(argv, { cwd: join(work, "cache/archives"), signal });
  try {
    for (const path of ["lists/partial", "cache/archives/partial", "none", "root"])
      mkdirSync(join(work, path), { recursive: true });
    writeFileSync(join(work, "status"), "");
    writeFileSync(
      join(work, "sources.list"),
      `deb [signed-by=${KEYRING}] ${await archiveAddress(run)} ${suite} main\n`,
    );
    const settings = Object.entries({
      "Dir::Etc::sourcelist": join(work, "sources.list"),
      "Dir::Etc::sourceparts": join(work, "none"),
      "Dir::State::lists": join(work, "lists"),
      "Dir::State::status": join(work, "status"),
      "Dir::Cache": join(work, "cache"),
      "Debug::NoLocking": "true",
      "Acquire::Languages": "none",
      "Acquire::Retries": "3",
      "Acquire::IndexTargets::deb::DEP-11::DefaultEnabled": "false",
    }).map(([name, value]) => `${name} "${value}";\n`);
    // The system's hooks would tell its package manager, and clean its cache.
    const hooks = ["Pre-Invoke", "Post-Invoke", "Post-Invoke-Success"].map((name) => `#clear APT::Update::${name};\n`);
    writeFileSync(join(work, "apt.conf"), [...settings, ...hooks].join(""));
    const apt = (...words) => run("apt-get", "-c", join(work, "apt.conf"), "-qq", ...words);
    await apt("update", "--error-on=any");
    await apt(...(alone ? ["download"] : ["install", "--download-only", "--no-install-recommends"]), ...packages);

    const files = readdirSync(join(work, "cache/archives")).filter((name) => name.endsWith(".deb"));
    for (const file of files) await run("dpkg-deb", "-x", file, join(work, "root"));
    writeFileSync(join(work, "root/versions"), files.map((file) => `${file.split("_", 2).join(" ")}\n`).join(""));
    try {
      renameSync(join(work, "root"), folder);
    } catch (error) {
      // Another process may have been quicker.
      if (!existsSync(folder)) throw error;
    }
    return folder;
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

/** The address of Debian's main archive, from this machine's own sources. */
async function archiveAddress(run) {
  const listed = await run("apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI) $(RELEASE)");
  const sources = listed.split("\n").map((line) => line.split(" "));
  const [address] =
    sources.find(([uri]) => /\/debian\/?$/.test(uri)) ??
    sources.find(([, release]) => /^(?:bookworm|trixie|forky|stable|testing|sid)$/.test(release ?? "")) ??
    [];
  if (!address) throw new Error("apt's sources on this machine name no Debian archive");
  return address;
}

function output([program, ...words], options) {
  return new Promise((done, fail) => {
    const child = spawn(program, words, { ...options, stdio: ["ignore", "pipe", "pipe"] });
    const printed = { stdout: "", stderr: "" };
    for (const name of Object.keys(printed)) child[name].on("data", (chunk) => (printed[name] += chunk));
    child.once("error", (cause) => fail(new Error(`cannot run ${program}: ${cause.message}`, { cause })));
    child.once("close", (status) =>
      status === 0 ? done(printed.stdout) : fail(new Error(`${program} ${words.join(" ")} failed:\n${printed.stderr}`)),
    );
  });
}
