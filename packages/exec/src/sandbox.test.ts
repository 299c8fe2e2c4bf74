import { once } from "node:events";
import { appendFileSync, chmodSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { bubblewrap, Rig } from "../test/rig.js";
import * as hostFiles from "./host-files.js";
import { ensureMinimalSystem } from "./minimal-system.js";

describe.runIf(bubblewrap)("the sandbox", () => {
  test("has a fixed user, host name and root", async () => {
    const script =
      "id; uname -n; pwd; grep CapEff /proc/self/status; printf é | wc -m; ls /proc/self/fd | grep -x . | xargs";
    expect(await new Rig(true).print(script)).toMatch(
      /^uid=1000\(rbs\) gid=1000\(rbs\) .*\nlocalhost\n\/build\nCapEff:\t0+\n1\n0 1 2 3\n$/,
    );
  });

  test("has the basic programs, each able to start, and no compiler or interpreter", async () => {
    const rig = new Rig(true);
    const script = `echo a | sed s/a/b/ | awk '{ print $1 "c" }' | grep b >f; tar czf t.tgz f; gzip -t t.tgz; cmp f f; diff f f
      find . -name f | xargs /usr/bin/env /bin/sh -c 'cat "$0"'
      for program in /usr/bin/*; do "$program" --version >/dev/null 2>&1 || [ $? != 127 ] || echo "$program"; done
      for program in cc gcc python3 perl node make; do command -v $program || true; done`;
    expect(await rig.print(script)).toBe("bc\n");
  });

  test("hides the host, and lets nothing shared be written", async () => {
    const rig = new Rig(true);
    writeFileSync(join(rig.base, "undeclared"), "");
    const attempts = [`cat ${rig.base}/undeclared`, "touch /x", "touch /usr/bin/x", "touch tree/x", "chmod u+w tree/t"];
    const script = attempts.map((attempt) => `if ${attempt} 2>/dev/null; then echo '${attempt}'; fi`).join("\n");
    expect(await rig.print(script, { inputs: { tree: await rig.tree({ t: "" }) } })).toBe("");
  });

  test("has temporary folders of its own", async () => {
    const rig = new Rig(true);
    await rig.print("touch /tmp/x /dev/shm/x /var/tmp/y ~/x");
    expect(await rig.print("find /tmp /dev/shm ~ -mindepth 1")).toBe("");
  });

  test("has its own loopback, unless the action asks for the network", async () => {
    const server = createServer((socket) => socket.end("reached\n")).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const rig = new Rig(true);
    const script = `cat </dev/tcp/localhost/${(server.address() as AddressInfo).port}`;
    // "Refused" and not "unreachable" shows that the name resolves and the loopback is up.
    expect(rig.log(await rig.run(script))).toContain("Connection refused");
    expect(await rig.print(script, { policy: { network: true } })).toBe("reached\n");
  });

  test("the minimal system is a copy, made anew when the host's files change or it is damaged", async () => {
    const rig = new Rig(true);
    const extra = join(rig.base, "extra");
    writeFileSync(extra, "one");
    const files = hostFiles.findHostFiles({}).set("/usr/bin/extra", extra);
    const spy = vi.spyOn(hostFiles, "findHostFiles").mockReturnValue(files);
    onTestFinished(() => spy.mockRestore());
    const trees = (): string[] => readdirSync(join(rig.store.directory, "trees")).filter((name) => name.length === 64);
    let command = 0;
    const read = (): Promise<string> => {
      rig.executor.begin({ jobs: 1 });
      return rig.print(`cat /usr/bin/extra # ${command++}`);
    };
    expect([await read(), await read(), trees().length, statSync(extra).nlink]).toEqual(["one", "one", 1, 1]);
    appendFileSync(extra, " more");
    expect([await read(), trees().length]).toEqual(["one more", 2]);

    const copy = join((await ensureMinimalSystem(rig.store, {})).directory, "usr/bin/extra");
    chmodSync(copy, 0o644);
    writeFileSync(copy, "damaged");
    rig.store.trees.distrust();
    expect(await read()).toBe("one more");
  });
});
