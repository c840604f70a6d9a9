"""The named methods through the command: each rule is kept or refused by name."""
from support.command import SANITIZED, CommandTest

BASIC = ["brusim", "brured", "brusuc", "bopt"]
PACKING = ["ropt", "rffd", "rsuc", "cstaopt", "cstaffd", "kombi", "hh", "gga"]
SETUPS = ["anlcp --pricing setups --starts 1"]
FILLING = ["anlcp", "ils", *SETUPS]
ALL = BASIC + PACKING + FILLING
METHODS = ["bopt", "rsuc", "hh", *SETUPS] if SANITIZED else ALL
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
    ("--kerf 9 --trim 20", ALL,
     every_pattern(lambda p: used(p) + 9 * pieces(p) <= 969)),
    ("--max-pieces 3", ALL, every_pattern(lambda p: pieces(p) <= 3)),
    ("--max-distinct 1", ALL, every_pattern(lambda p: len(p["cuts"]) == 1)),
    ("--under 30", ALL, lambda plan: plan["objects"] < 22),
    ("--min-used 970", [*BASIC, "anlcp", *SETUPS], every_pattern(lambda p: used(p) >= 970)),
    ("--stock 1000 --stock 720::0.5", BASIC + SETUPS,
     lambda plan: plan["stocks"][1]["used"] > 0),
    ("--exact", PACKING + SETUPS,
     every_item(lambda made, demand: made == demand)),
    ("--over 10", PACKING + SETUPS,
     every_item(lambda made, demand: demand <= made <= 1.1 * demand)),
    ("--stock 1000:23", SETUPS, lambda plan: plan["objects"] <= 23),
    ("--min-run 2", ["anlcp", *SETUPS], every_pattern(lambda p: p["count"] >= 2)),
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
                    arguments = ["--method", *method.split(), *flags.split(), "order.txt"]
                    if method in honouring:
                        plan = self.plan(*arguments)
                        self.assertEqual(plan["method"], arguments[1])
                        self.assertTrue(holds(plan), plan)
                    else:
                        self.refused(*arguments, saying=[arguments[1], flags.split()[0]])

    def test_an_order_too_large_for_the_lp_says_that_first_fit_cut_it(self):
        rows = "".join(f"{1000 + 7 * i} {1 + i % 5}\n" for i in range(1600))
        self.write("order.txt", f"1600\n30000\n{rows}")
        done = self.anlcp("--method", "brured", "-v", "order.txt")
        self.assertIn("the LP was not solved, so first fit cuts the rest", done.stderr)

    def test_gga_refuses_an_order_of_too_many_pieces(self):
        self.write("order.txt", "1\n100\n30 20001\n")
        self.refused("--method", "gga", "order.txt", saying=["gga cannot honour", "20000 pieces"])
