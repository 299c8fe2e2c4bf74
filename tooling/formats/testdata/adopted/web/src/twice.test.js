import assert from "node:assert";
import test from "node:test";
import { twice } from "./twice.js";

test("twice", () => assert.equal(twice(2), 4));
