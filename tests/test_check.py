"""`anlcp check --plan`: every kind of broken rule is listed."""
import json

from support.command import CommandTest

ORDER = "length,quantity\n50,4\n30,4\n20,10\n"
STOCK = ["--stock", "100"]

# 7 objects and 3 setups. It cuts 4, 5 and 11 pieces, and has 2 lengths open after the second run.
RUNS = [(4, {50: 1, 30: 1}), (2, {20: 5}), (1, {30: 1, 20: 1})]


class Check(CommandTest):
    def check(self, *options, runs=RUNS, order=ORDER, stock=100, status=1):
        """The lines that the command prints."""
        patterns = [{"stock": 0, "count": count,
                     "cuts": [{"length": length, "pieces": n} for length, n in cuts.items()]}
                    for count, cuts in runs]
        self.write("plan.json", json.dumps({"format": "anlcp-plan", "version": 1,
                                            "stocks": [{"length": stock}], "patterns": patterns}))
        self.write("order.csv", order)
        done = self.anlcp("check", "--plan", "plan.json", "order.csv", *options, status=status)
        return done.stdout.splitlines()

    def assert_findings(self, lines, expected):
        self.assertEqual(len(lines), len(expected), lines)
        for text in expected:
            self.assertEqual(sum(text in line for line in lines), 1, f"{text}: {lines}")
        self.assertTrue(all(line.startswith("plan.json") for line in lines), lines)

    def test_a_plan_at_every_limit_passes(self):
        lines = self.check("--stock", "100:7", "--max-pieces", 5, "--max-distinct", 2,
                           "--min-used", 50, "--min-run", 1, "--over", 25, "--max-objects", 7,
                           "--max-setups", 3, "--max-open", 2, status=0)
        self.assertIn("objects 7, setups 3, cost 10", lines[0])

    def test_each_rule_alone(self):
        for options, expected in [
            (["--kerf", 0.5], ["pattern 2 needs 102 with --kerf, but its stock is 100 long"]),
            (["--trim", 0.5], ["pattern 2 needs 101 with --trim, but its stock is 100 long"]),
            (["--max-pieces", 4], ["pattern 2 has 5 pieces, more than --max-pieces 4"]),
            (["--max-distinct", 1], ["pattern 1 has 2 different", "pattern 3 has 2 different"]),
            (["--min-used", 51], ["pattern 3 has pieces of 50 in all, less than --min-used 51"]),
            (["--min-run", 2], ["pattern 3 is cut 1 time, fewer than --min-run 2"]),
            (["--exact"], ["5 pieces of 30, but the order is for 4; --exact", "11 pieces of 20"]),
            (["--over", 10], ["of 30, but the order is for 4; --over 10 allows at most 4"]),
            (["--max-objects", 6], ["7 objects, more than --max-objects 6"]),
            (["--max-setups", 2], ["3 setups, more than --max-setups 2"]),
            (["--max-open", 1], ["pattern 2 leaves 2 lengths open, more than --max-open 1"]),
        ]:
            with self.subTest(options):
                self.assert_findings(self.check(*STOCK, *options), expected)

    def test_stock_that_is_not_on_hand(self):
        self.assert_findings(self.check("--stock", "100:6"), ["7 objects from --stock 100"])
        self.assert_findings(self.check(*STOCK, stock=120),
                             [f"pattern {n} is cut from 120, but no --stock" for n in (1, 2, 3)])

    def test_wrong_pieces(self):
        runs = [(3, {50: 1, 30: 2}), (2, {20: 4, 15: 1})]
        common = ["pattern 1 needs 110, but", "pattern 2 cuts the length 15, which is not in"]
        self.assert_findings(self.check(*STOCK, runs=runs),
                             [*common, "3 pieces of 50, but", "8 pieces of 20, but"])
        self.assert_findings(self.check(*STOCK, "--under", 20, runs=runs),
                             [*common, "--under 20 needs at least 4"])

    def test_all_rules_at_once(self):
        lines = self.check("--stock", "100:6", "--kerf", 1, "--trim", 1, "--max-pieces", 4,
                           "--max-distinct", 1, "--min-used", 51, "--min-run", 2, "--over", 10,
                           "--max-objects", 6, "--max-setups", 2, "--max-open", 1,
                           order=ORDER + "10,1\n")
        self.assert_findings(lines, [
            "--stock 100", "--kerf and --trim", "--max-pieces", "pattern 1 has 2 different",
            "pattern 3 has 2 different", "--min-used", "--min-run", "--over", "--max-objects",
            "--max-setups", "--max-open", "0 pieces of 10"])

    def test_open_orders_follow_the_order_as_listed(self):
        self.check(*STOCK, "--max-open", 1, runs=[RUNS[0], RUNS[2], RUNS[1]], status=0)

    def test_totals_keep_the_order_of_runs_and_pieces(self):
        plan = json.loads("".join(self.check(*STOCK, "--format", "json", status=0)))
        self.assertEqual([pattern["count"] for pattern in plan["patterns"]], [4, 2, 1])
        # Knives at 50 80; 20 40 60 80 100; 30 50. Only the one at 80 stays.
        self.assertEqual((plan["max_open"], plan["knife_moves"]), (2, 8))

    def test_a_pattern_listed_twice_is_one_setup(self):
        runs = [(1, {20: 5}), (4, {50: 1, 30: 1}), (1, {20: 5})]
        self.check(*STOCK, "--max-setups", 2, "--min-run", 2, runs=runs, status=0)
        self.assert_findings(self.check(*STOCK, "--max-open", 0, runs=runs),
                             ["pattern 1 leaves 1 length open"])

    def test_rows_of_one_length_have_their_own_tolerance(self):
        runs = [(11, {20: 1})]
        self.check(*STOCK, "--over", 10, runs=runs, order="length,quantity\n20,10\n", status=0)
        lines = self.check(*STOCK, "--over", 10, runs=runs, order="length,quantity\n20,5\n20,5\n")
        self.assert_findings(lines, ["--over 10 allows at most 10"])
