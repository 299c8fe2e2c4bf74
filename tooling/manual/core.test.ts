import { testWalks } from "./walk.js";
import { CORE_WALKS } from "./walks/index.js";

testWalks(CORE_WALKS);
