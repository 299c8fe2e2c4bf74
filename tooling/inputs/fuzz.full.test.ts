import { fuzz } from "./fuzz.js";

fuzz({ firstSeed: Number(process.env.RBS_FUZZ_SEED ?? 1000), rounds: 20_000 });
