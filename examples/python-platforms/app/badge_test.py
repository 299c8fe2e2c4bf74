import importlib.util
import sys
import unittest

from app.badge import Badge


class BadgeTest(unittest.TestCase):
    def test_escapes(self):
        self.assertEqual(str(Badge("a < b")), "<b>a &lt; b</b>")

    def test_has_the_native_module_of_this_python(self):
        origin = importlib.util.find_spec("markupsafe._speedups").origin
        self.assertIn(f"3{sys.version_info.minor}", origin.rpartition("_speedups")[2])

    def test_has_the_backport_only_where_it_is_needed(self):
        self.assertEqual(importlib.util.find_spec("typing_extensions") is not None, sys.version_info < (3, 12))


if __name__ == "__main__":
    unittest.main()
