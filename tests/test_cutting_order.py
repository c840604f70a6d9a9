"""Cutting order through the command. The three named orders are from Khan and Hinterding (1996)."""
from collections import Counter
from itertools import accumulate

from support.command import CommandTest

PROBLEM_1 = 14, [(3, 5), (4, 2), (5, 1), (6, 2), (7, 4), (8, 2), (9, 1), (10, 3)]
PROBLEM_2 = 25, [(5, 7), (6, 12), (7, 15), (8, 7), (9, 4), (10, 6), (11, 8), (12, 1)]
DISC_SAW = 600, [(123.5, 150), (103.5, 60), (30.5, 60), (17.5, 60)]
BRIEF = "--time-limit", 0.3


def most_open(patterns):
    lengths = [{cut["length"] for cut in pattern["cuts"]} for pattern in patterns]
    return max(len(set().union(*lengths[:k]) & set().union(*lengths[k:]))
               for k in range(len(lengths)))


def knife_moves(patterns):
    pieces = [[cut["length"] for cut in pattern["cuts"] for _ in range(cut["pieces"])]
              for pattern in patterns]
    knives = [set(accumulate(lengths)) for lengths in pieces]
    return sum(len(now - before) for before, now in zip([set(), *knives], knives))


class CuttingOrder(CommandTest):
    def solve(self, order, *options, **keywords):
        """Also counts both figures of each plan afresh."""
        stock, rows = order
        self.write("order.csv", "length,quantity" + ",label" * (len(rows[0]) - 2) + "\n" +
                   "".join(",".join(map(str, row)) + "\n" for row in rows))
        result = self.plan(*options, "--stock", stock, "order.csv", **keywords)
        for plan in result.get("plans", [result]):
            self.assertEqual(plan["max_open"], most_open(plan["patterns"]))
            self.assertEqual(plan["knife_moves"], knife_moves(plan["patterns"]))
        return result

    def test_problem_1(self):
        plan = self.solve(PROBLEM_1, "--c2", 0, "--max-open", 1)
        self.assertEqual((plan["objects"], plan["status"]), (9, "optimal"))
        self.assertLessEqual(plan["max_open"], 1)

    def test_problem_2(self):
        plan = self.solve(PROBLEM_2, "--c2", 0, "--max-open", 2)
        self.assertEqual((plan["objects"], plan["status"]), (19, "optimal"))
        self.assertLessEqual(plan["max_open"], 2)

    def test_disc_saw(self):
        plan = self.solve(DISC_SAW, "--c2", 0, "--remnant", 100)
        self.assertEqual((plan["objects"], plan["remnant"]), (47, 499.5))
        self.assertEqual(plan["patterns"][-1]["offcut"], 499.5)

    def test_the_limit_is_paid_for_where_it_must_be(self):
        # Two full objects need 3 on both; finishing each length in one run takes a third.
        order = 10, [(7, 1), (4, 1), (3, 3)]
        free = self.solve(order, "--c2", 0)
        self.assertEqual((free["objects"], free["max_open"]), (2, 1))
        limited = self.solve(order, "--c2", 0, "--max-open", 0)
        self.assertEqual((limited["objects"], limited["max_open"]), (3, 0))

    def test_a_limit_that_no_plan_keeps_is_named(self):
        self.write("order.csv", "length,quantity\n7,1\n4,1\n3,3\n")
        self.refused("--stock", 10, "--max-objects", 2, "--max-open", 0, "order.csv",
                     saying="--max-open", status=1)

    def test_the_limit_holds_with_scarce_stock(self):
        plan = self.solve(("25:12", PROBLEM_2[1]), "--stock", "18:12", "--exact", "--max-open", 1,
                          *BRIEF)
        self.assertLessEqual(plan["max_open"], 1)
        short = self.solve(("25:12", PROBLEM_2[1]), "--max-open", 1, *BRIEF, status=1)
        self.assertEqual(short["status"], "short")
        self.assertLessEqual(short["max_open"], 1)

    def test_every_plan_of_a_front_keeps_the_limit(self):
        front = self.solve(PROBLEM_2, "front", "--max-open", 1, *BRIEF)
        self.assertLessEqual(max(plan["max_open"] for plan in front["plans"]), 1)

    def test_pieces_are_laid_out_to_keep_knives(self):
        plan = self.solve((100, [(70, 1), (65, 1), (15, 4)]), "--c2", 0)
        self.assertEqual([pattern["cuts"][0] for pattern in plan["patterns"]],
                         [{"length": 15, "pieces": 2}] * 2)
        self.assertEqual(plan["knife_moves"], 4)

    def test_rows_of_one_length_keep_their_labels_and_quantities(self):
        rows = [(30, 2, "door"), (45, 3, "sill"), (30, 5, "sash"), (30, 1, "door")]
        plan = self.solve((100, rows), "--exact", "--c2", 0)
        items = [(item["length"], item["demand"], item["label"]) for item in plan["items"]]
        self.assertEqual(items, rows)
        served = Counter()
        for pattern in plan["patterns"]:
            lacking = Counter({cut["length"]: cut["pieces"] * pattern["count"]
                               for cut in pattern["cuts"]})
            for share in pattern["serves"]:
                served[share["item"]] += share["pieces"]
                lacking[rows[share["item"]][0]] -= share["pieces"]
            self.assertFalse(any(lacking.values()))
        self.assertEqual([served[row] for row in range(4)], [2, 3, 5, 1])
        self.assertEqual([item["produced"] for item in plan["items"]], [2, 3, 5, 1])

    def test_surplus_goes_to_the_last_row_of_a_length(self):
        plan = self.solve((100, [(25, 3, "first"), (25, 4, "second")]), "--c2", 10)
        self.assertEqual([item["produced"] for item in plan["items"]], [3, 5])
