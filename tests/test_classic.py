"""kombi and the rounding procedures through the command: each rule is kept or refused by name."""
from support.command import SANITIZED, CommandTest

BASIC = ["brusim", "brured", "brusuc", "bopt"]
PACKING = ["ropt", "rffd", "rsuc", "cstaopt", "cstaffd", "kombi"]
METHODS = ["bopt", "rsuc", "kombi"] if SANITIZED else BASIC + PACKING
ORDER = "5\n1000\n412 17\n305 23\n228 9\n147 31\n61 14\n"


def pieces(pattern):
    return sum(cut["pieces"] for cut in pattern["cuts"])


def used(pattern):
    return sum(cut["pieces"] * cut["length"] for cut in pattern["cuts"])


def every_pattern(holds):
    return lambda plan: all(map(holds, plan["patterns"]))


def every_item(holds):
    return lambda plan: all(holds(item["produced"], item["demand"]) for item in plan["items"])


# The flags, the methods that honour them, and what their plans then show.
RULES = [
    ("--kerf 9 --trim 20", BASIC + PACKING,
     every_pattern(lambda p: used(p) + 9 * pieces(p) <= 969)),
    ("--max-pieces 3", BASIC + PACKING, every_pattern(lambda p: pieces(p) <= 3)),
    ("--max-distinct 1", BASIC + PACKING, every_pattern(lambda p: len(p["cuts"]) == 1)),
    ("--under 30", BASIC + PACKING, lambda plan: plan["objects"] < 22),
    ("--min-used 970", BASIC, every_pattern(lambda p: used(p) >= 970)),
    ("--stock 1000 --stock 720::0.5", BASIC, lambda plan: plan["stocks"][1]["used"] > 0),
    ("--exact", PACKING, every_item(lambda made, demand: made == demand)),
    ("--over 10", PACKING, every_item(lambda made, demand: demand <= made <= 1.1 * demand)),
    ("--stock 1000:40", [], None),
    ("--min-run 2", [], None),
    ("--max-objects 40", [], None),
    ("--max-setups 4", [], None),
    ("--max-open 2", [], None),
    ("--remnant 100", [], None),
]


class Classic(CommandTest):
    def test_each_rule_is_kept_or_refused_by_name(self):
        self.write("order.txt", ORDER)
        for flags, honouring, holds in RULES:
            for method in METHODS:
                with self.subTest(method=method, flags=flags):
                    arguments = ["--method", method, *flags.split(), "order.txt"]
                    if method in honouring:
                        plan = self.plan(*arguments)
                        self.assertEqual(plan["method"], method)
                        self.assertTrue(holds(plan), plan)
                    else:
                        self.refused(*arguments, saying=[method, flags.split()[0]])

    def test_an_order_too_large_for_the_lp_says_that_first_fit_cut_it(self):
        rows = "".join(f"{1000 + 7 * i} {1 + i % 5}\n" for i in range(1600))
        self.write("order.txt", f"1600\n30000\n{rows}")
        done = self.anlcp("--method", "brured", "-v", "order.txt")
        self.assertIn("the LP was not solved, so first fit cuts the rest", done.stderr)
