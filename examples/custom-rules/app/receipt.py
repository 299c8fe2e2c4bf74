"""Prints the total of an order that is in its wire form."""

import sys
from pathlib import Path

from currency import currency_pb2
from shop import order_pb2

order = order_pb2.Order.FromString(Path(sys.argv[1]).read_bytes())
cents = sum(item.quantity * item.unit_price.cents for item in order.items)
code = currency_pb2.Code.Name(order.items[0].unit_price.currency)
print(f"{order.customer} owes {cents / 100:.2f} {code}")
