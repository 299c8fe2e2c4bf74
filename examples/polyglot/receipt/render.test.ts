import assert from "node:assert/strict";
import { test } from "node:test";
import { create } from "@bufbuild/protobuf";
import { OrderSchema } from "../proto/order_pb.js";
import { render } from "./render.js";

test("a receipt lists the lines and the total", () => {
  const order = create(OrderSchema, { id: "A-1", lines: [{ product: "tea", quantity: 2 }], totalCents: 605 });
  assert.equal(render(order), "Order A-1\n2 x tea\nTotal: 6.05");
});
