/** `RBS_SOAK_SEED` chooses other faults. The moments at which they strike also depend on the machine's speed. */
import { describe, test } from "vitest";
import { damage, FAULTS, HARMS, type Harm, killSomething, stateFiles } from "./faults.js";
import { canMakeMachine } from "./machine.js";
import { Soak } from "./soak.js";

const SEED = Number(process.env.RBS_SOAK_SEED ?? 2);
const [BATCHES, KILLS, ROUNDS] = [8, 25, 12];

async function soaking(seed: number, mistreat: (soak: Soak) => Promise<void>): Promise<void> {
  await using soak = await Soak.start(1000 * SEED + seed, { padding: 1000 });
  await soak.expectRecovery();
  await mistreat(soak);
  await soak.expectNothingLeft();
}

describe.skipIf(!canMakeMachine())("builds are right after", () => {
  test.for(Array.from({ length: BATCHES }, (_, batch) => batch))(`${KILLS} kills, batch %i`, (batch) =>
    soaking(batch, async (soak) => {
      for (let landed = 0; landed < KILLS; ) {
        if (await killSomething(soak, soak.random.pick(["cli", "daemon"]))) landed++;
        // One kill may also follow another, with nothing mended in between.
        if (!soak.random.oneIn(3)) await soak.expectRecovery();
      }
      await soak.expectRecovery();
    }),
  );

  const sweeps = (Object.keys(HARMS) as Harm[]).flatMap((harm) => [
    [harm, "stopped"] as const,
    [harm, "live"] as const,
  ]);
  test.for(sweeps)("each kind of state file is %s under a %s daemon", ([harm, daemon]) =>
    soaking(100, async (soak) => {
      await soak.expectRight(soak.build());
      await soak.shutdown();
      for (const kind of stateFiles(soak).keys()) {
        await (daemon === "live" ? soak.expectRight(soak.build()) : soak.shutdown());
        damage(soak, stateFiles(soak).get(kind) ?? [], harm);
        await soak.expectRight(soak.build());
        soak.edit();
        await soak.expectRight(soak.build());
      }
    }),
  );

  const others = Object.keys(FAULTS).filter((name) => !name.includes("killed"));
  test.for(others)(`${ROUNDS} times: %s`, (name) =>
    soaking(200 + others.indexOf(name), async (soak) => {
      for (let round = 0; round < ROUNDS; round++) await FAULTS[name]!(soak).then(() => soak.expectRecovery());
    }),
  );

  test("faults of all kinds, mixed", () =>
    soaking(300, async (soak) => {
      for (let round = 0; round < 3 * ROUNDS; round++)
        await soak.random
          .pick(Object.values(FAULTS))(soak)
          .then(() => soak.expectRecovery());
    }));
});
