package org.example.discount

import org.example.orders.Orders.Order

fun main() {
    discounted(Order.parseFrom(System.`in`)).writeTo(System.out)
    System.out.flush()
}
