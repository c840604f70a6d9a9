"""anlcp gen --pgen. tests/test_cutgen.c has the other generator."""
import itertools
import json
import re

from support.command import CommandTest


def parsed(text):
    """The stock lengths, and the demand of each ordered length."""
    rows = re.findall(r"(?m)^(\d+)\t(\d+)$", text)
    return ([int(length) for length in re.findall(r"(?m)^L= (\d+):1$", text)],
            {int(length): int(demand) for length, demand in rows})


def descriptors(**changes):
    values = {"n": 5, "v1": 300, "v2": 600, "demand": 10, "m": 10, "u1": 2000, "u2": 4000}
    return [word for name, value in {**values, **changes}.items() for word in (f"--{name}", value)]


class Pgen(CommandTest):
    def gen(self, *arguments):
        return self.anlcp("gen", "--pgen", *arguments).stdout

    def test_the_27_cases_keep_to_their_descriptors(self):
        self.gen("--count", 2, "--out", "all")
        self.assertEqual(len(list(self.folder.glob("all/*/*.txt"))), 54)
        for case, (i, j, k) in enumerate(itertools.product((1, 2, 3), repeat=3), 1):
            texts = [path.read_text() for path in self.folder.glob(f"all/case{case:02}/*")]
            self.assertEqual(len(set(texts)), 2)
            for stocks, rows in map(parsed, texts):
                self.assertEqual((len(rows), len(set(stocks)), sum(rows.values())),
                                 (5 * i, 5 * k, 25 * i * k))
                self.assertTrue(100 * j <= min(rows) and max(rows) <= 200 * j)
                self.assertTrue(1000 * k <= min(stocks) and max(stocks) <= 2000 * k)
                self.assertGreater(min(rows.values()), 0)

    def test_a_case_is_its_descriptors_and_a_seed_changes_it(self):
        self.assertEqual(self.gen("--case", 8), self.gen(*descriptors()))
        self.assertNotEqual(self.gen("--case", 8), self.gen("--case", 8, "--seed", 2))
        self.assertIn("not one of the published orders", self.gen("--case", 8))

    def test_a_range_may_be_used_up(self):
        stocks, rows = parsed(self.gen(*descriptors(v2=304, u2=2009, demand=1)))
        self.assertEqual(stocks, list(range(2009, 1999, -1)))
        self.assertEqual(rows, dict.fromkeys(range(300, 305), 1))

    def test_an_order_is_solved_with_its_stock(self):
        stocks, _ = parsed(self.write("set/a.txt", self.gen("--case", 1)).read_text())
        plan = self.plan("--threads", 1, "set/a.txt")
        self.assertEqual([(stock["length"], stock["available"]) for stock in plan["stocks"]],
                         [(length, 1) for length in stocks])
        self.anlcp("batch", "set/a.txt", "--out", "out")
        last = (self.folder / "out/runs-1-of-1.jsonl").read_text().splitlines()[-1]
        self.assertAlmostEqual(json.loads(last)["cost"], plan["cost"])

    def test_a_bad_count_of_stock_is_refused(self):
        for stock in ("100:", "100:0", "100:1.5", ":2", "100:1:1"):
            self.write("a.txt", f"L= 90:1\nL= {stock}\nm= 1\n30 2\n")
            self.refused("a.txt", saying="a.txt:2")

    def test_bad_descriptors_are_refused(self):
        for arguments, saying in [([], "--case"), (["--case", 28], "27"),
                                  (["--n", 5, "--out", "out"], "--v1 is missing"),
                                  (["--case", 1, "--m", 3], "contradict"),
                                  (["--class", 1], "contradict"), (["--length", 9], "--u1"),
                                  (descriptors(v1=0.2), "whole length"),
                                  (descriptors(v2=302), "all differ"),
                                  (descriptors(v2=2001), "fit every stock"),
                                  (descriptors(u2=1999), "--u2"),
                                  (descriptors(demand=10**9), "--demand")]:
            with self.subTest(arguments):
                self.refused("gen", "--pgen", *arguments, saying=saying)
        self.refused("gen", "--case", 1, saying="needs --pgen")
        self.refused("gen", "--m", 3, "--length", 99, "--v1", 2, "--v2", 3, "--demand", 1,
                     saying="v2 <= 1")
