package org.example.discount

import org.example.orders.Orders.Line
import org.example.orders.Orders.Order
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

class DiscountTest {
    private fun totalFor(quantity: Int) =
        discounted(Order.newBuilder().addLines(Line.newBuilder().setQuantity(quantity)).setTotalCents(1000).build()).totalCents

    @Test
    fun startsAtFive() = assertEquals(listOf(1000, 900), listOf(totalFor(4), totalFor(5)))
}
