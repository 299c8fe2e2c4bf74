import { expect, test } from "vitest";
import { satisfies } from "../vendor/versions.js";
import { nearestVersions } from "./nearest-versions.js";

const JDKS =
  "8.0.412 11.0.23 17.0.9 17.0.11 17.0.18 20.0.2 21.0.2 21.0.6 21.0.9 22.0.1 23.0.1 23.0.2 24.0.2 25.0.1 25.0.2";

test.each([
  ["7", "8.0.412"],
  ["12", "11.0.23 17.0.9"],
  ["17.0.10", "17.0.9 17.0.11"],
  ["17.0.99", "17.0.18 20.0.2"],
  ["21.0.3", "21.0.2 21.0.6"],
  ["99", "25.0.2"],
])("the nearest to %s are %s, however many are newer", async (version, expected) => {
  const newest = async (spec: string) => JDKS.split(" ").findLast((one) => satisfies(one, spec));
  expect((await nearestVersions(version, newest)).join(" ")).toBe(expected);
});
