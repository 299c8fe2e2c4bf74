package org.example.ledger;

import com.google.gson.Gson;
import java.io.IOException;
import org.example.orders.Orders.Line;
import org.example.orders.Orders.Order;

public final class Ledger {
  private record Entry(String order, int units, int cents) {}

  /** The order as one line of JSON. */
  public static String entryFor(Order order) {
    int units = order.getLinesList().stream().mapToInt(Line::getQuantity).sum();
    return new Gson().toJson(new Entry(order.getId(), units, order.getTotalCents()));
  }

  public static void main(String[] arguments) throws IOException {
    System.out.println(entryFor(Order.parseFrom(System.in)));
  }
}
