from proto.order_pb2 import Order


def parse_order(order_id: str, words: list[str]) -> Order:
    """Reads words such as `tea=2`. A product with no number counts once."""
    order = Order(id=order_id)
    for word in words:
        product, _, quantity = word.partition("=")
        order.lines.add(product=product, quantity=int(quantity or 1))
    return order
