import unittest

from intake.parse import parse_order


class ParseTest(unittest.TestCase):
    def test_a_quantity_is_optional(self):
        order = parse_order("A-1", ["tea=3", "cake"])
        self.assertEqual([(line.product, line.quantity) for line in order.lines], [("tea", 3), ("cake", 1)])


if __name__ == "__main__":
    unittest.main()
