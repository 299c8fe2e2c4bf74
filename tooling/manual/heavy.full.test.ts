import { testWalks } from "./walk.js";
import { HEAVY_WALKS } from "./walks/index.js";

testWalks(HEAVY_WALKS);
