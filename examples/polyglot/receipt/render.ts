import type { Order } from "../proto/order_pb.js";

export function render({ id, lines, totalCents }: Order): string {
  const items = lines.map(({ quantity, product }) => `${quantity} x ${product}`);
  return [`Order ${id}`, ...items, `Total: ${(totalCents / 100).toFixed(2)}`].join("\n");
}
