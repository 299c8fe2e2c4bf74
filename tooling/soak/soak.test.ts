import { afterAll, beforeAll, describe, test } from "vitest";
import { FAULTS } from "./faults.js";
import { canMakeMachine } from "./machine.js";
import { Soak } from "./soak.js";

describe.skipIf(!canMakeMachine())("builds are right after", () => {
  let soak: Soak;
  beforeAll(async () => {
    soak = await Soak.start(1);
    await soak.expectRight(soak.build());
  });
  afterAll(() => soak[Symbol.asyncDispose]());

  test.for(Object.keys(FAULTS))("%s", async (name) => {
    await FAULTS[name]!(soak);
    await soak.expectRecovery();
  });

  test("all of that, and leave no process", () => soak.expectNothingLeft());
});
