// Loaded into each Node process of the soak. Its clock is off by the milliseconds in the file that $SOAK_CLOCK names.
const { readFileSync } = require("node:fs");

const TrueDate = Date;
const now = () => TrueDate.now() + Number(readFileSync(process.env.SOAK_CLOCK, "latin1"));

globalThis.Date = new Proxy(TrueDate, {
  construct: (target, values, made) => Reflect.construct(target, values.length > 0 ? values : [now()], made),
  get: (target, name) => (name === "now" ? now : Reflect.get(target, name)),
});
