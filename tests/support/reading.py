"""Assertions on what the command reads from a file."""
import json
from decimal import Decimal

from support.command import CommandTest

QUICK = ("--method", "shp", "--threads", 1)


class ReadingTest(CommandTest):
    """The order's file is named `order`, whatever is in it. `stock` goes with every run."""

    stock = ("--stock", 6000)

    def read(self, content, *options):
        """The JSON plan for the order, with its decimals exact."""
        self.write("order", content)
        done = self.anlcp(*QUICK, *self.stock, *options, "--format", "json", "order")
        return json.loads(done.stdout, parse_float=Decimal)

    def reads(self, content, expected, *options, unit=None):
        """`expected` is such as "1200x3:door 850.5x2"; without a colon it ignores the labels."""
        with self.subTest(content=content[:200]):
            plan = self.read(content, *options)
            items = [f"{item['length']}x{item['demand']}" + f":{item['label']}" * (":" in expected)
                     for item in plan["items"]]
            self.assertEqual((" ".join(items), plan["unit"]), (expected, unit))

    def refuses(self, content, *saying, options=()):
        with self.subTest(content=content[:200]):
            self.write("order", content)
            self.refused(*QUICK, *self.stock, *options, "order", saying=saying)
