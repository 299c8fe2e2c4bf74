import { fuzz } from "./fuzz.js";

fuzz({ firstSeed: 0, rounds: 300 });
