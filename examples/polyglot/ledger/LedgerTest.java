package org.example.ledger;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.example.orders.Orders.Line;
import org.example.orders.Orders.Order;
import org.junit.jupiter.api.Test;

class LedgerTest {
  @Test
  void countsUnits() {
    Line line = Line.newBuilder().setQuantity(2).build();
    Order order = Order.newBuilder().setId("A-1").addLines(line).addLines(line).setTotalCents(50).build();
    assertEquals("{\"order\":\"A-1\",\"units\":4,\"cents\":50}", Ledger.entryFor(order));
  }
}
