package org.example.discount

import org.example.orders.Orders.Order

/** Takes a tenth off an order of five things or more. */
fun discounted(order: Order): Order =
    if (order.linesList.sumOf { it.quantity } < 5) order
    else order.toBuilder().setTotalCents(order.totalCents * 9 / 10).build()
