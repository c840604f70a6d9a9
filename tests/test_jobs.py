"""Jobs of several materials through the command: the rack, weights, stored rules, picks."""
import csv
import io
import json

from support.command import CommandTest

ORDER = "Profile,Length,Qty\nA,50,9\nB,50,2\nA,40,1\n"


class Jobs(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("order.csv", ORDER)

    def test_counted_stock_needs_a_material(self):
        self.refused("--stock", "100:9", "order.csv", saying=["no material", "--material-column"])
        self.assertEqual(self.plan("--stock", "100:9", "--material-column", "none",
                                   "order.csv")["objects"], 6)

    def test_a_material_without_stock_is_named_and_the_rest_is_planned(self):
        self.write("rack.csv", "Profile,Length,Qty\nb,100,3\nC,70,4\n")
        done = self.anlcp("--stock-file", "rack.csv", "--stock-out", "left.csv", "--format", "json",
                          "order.csv", status=1)
        plan = json.loads(done.stdout)
        self.assertEqual([(m["name"], m["status"], m["objects"]) for m in plan["materials"]],
                         [("A", "short", 0), ("B", "optimal", 1)])
        self.assertEqual(len(plan["notices"]), 1)
        self.assertEqual(done.stderr.count(plan["notices"][0]), 1)
        self.assertRegex(plan["notices"][0], "^order.csv:2: .*'A'")
        left = self.plan("read", "--stock-file", "left.csv", "order.csv")["stocks"]
        self.assertEqual([(s["material"], s["available"]) for s in left], [("B", 2), ("C", 4)])

    def test_the_stock_may_come_from_a_pipe(self):
        plan = self.plan("--stock-file", "-", "order.csv", stdin="length\n100\n")
        self.assertEqual([stock["material"] for stock in plan["stocks"]], ["A", "B"])

    def test_limits_hold_for_each_material(self):
        plan = self.plan("--stock", 100, "--max-setups", 1, "order.csv")
        self.assertEqual((plan["setups"], plan["objects"]), (2, 10))

    def test_a_piece_weighs_its_share_of_its_materials_longest_stock(self):
        self.write("kg.csv", "Grade,Width,Quantity (lb)\nA,250,4400\nB,250,4400\nB,100,1\n")
        self.write("rack.csv", "Grade,Width,Qty\nA,1000,9\nB,500,9\n")
        plan = self.plan("--stock-file", "rack.csv", "--stock-weight", "8800lb", "--exact",
                         "kg.csv")
        self.assertEqual([(item["demand"], item["weight_delivered"]) for item in plan["items"]],
                         [(2, 4400), (1, 4400), (1, 1760)])
        self.refused("--stock", 1000, "--stock-weight", 4000, "kg.csv", saying="--stock-weight")
        self.refused("read", "--stock-weight", "4t", "kg.csv", saying=["kg.csv:2", "--stock"])

    def test_a_plan_keeps_its_rules_until_a_flag_replaces_one(self):
        self.anlcp("--stock", 100, "--kerf", 1, "--exact", "-o", "plan.json", "order.csv")
        for command in ("check", "reduce", "solve"):
            words = command, "--stock", 100, "--plan", "plan.json", "order.csv"
            plan = self.plan(*words)
            self.assertEqual((plan["objects"], plan["rules"]["kerf"], plan["notices"]), (11, 1, []))
            self.assertEqual(self.plan(*words, "--kerf", 0)["notices"],
                             ["plan.json: --kerf 0 replaces the plan's own --kerf 1"])
        self.assertEqual(self.plan("reduce", *words[1:], "--kerf", 0)["objects"], 6)

    def test_a_pattern_that_could_be_of_two_materials_is_a_doubt(self):
        self.write("typed.csv", "count,widths\n1,50 + 40\n5,2x50\n")
        self.refused("check", "--stock", 100, "--plan", "typed.csv", "order.csv",
                     saying=["typed.csv:3", "'A' or of the material 'B'"])

    def test_pick_takes_one_plan_of_the_jobs_front(self):
        self.anlcp("front", "--stock", 100, "-o", "front.json", "order.csv")
        plans = json.loads((self.folder / "front.json").read_text())["plans"]
        self.assertEqual([(p["setups"], p["objects"]) for p in plans], [(2, 10), (3, 6)])
        self.assertEqual(plans[1]["material_bound"], 6)
        for words in (["front"], ["check", "--plan", "front.json"]):
            for setups, objects in ((2, 10), (9, 6)):
                plan = self.plan(*words, "--stock", 100, "--pick", setups, "order.csv")
                self.assertEqual((plan["format"], plan["objects"]), ("anlcp-plan", objects))
        pieces = self.anlcp("front", "--stock", 100, "--pick", 3, "--format", "pieces", "--title",
                            "Shed", "--stock-out", "left.csv", "order.csv").stdout
        self.assertEqual([row["job"] for row in csv.DictReader(io.StringIO(pieces))], ["Shed"] * 12)
        self.refused("front", "--stock", 100, "--pick", 1, "order.csv", status=1,
                     saying="from 2 to 3 setups")
        for words in (["--pick", 2], ["front", "--stock-out", "x.csv"],
                      ["front", "--format", "labels"]):
            self.refused(*words, "--stock", 100, "order.csv", saying="--pick")
        self.refused("--stock", 100, "--label-sheet", "a4-21", "order.csv",
                     saying="--format labels")

    def test_a_batch_plans_each_material_alone(self):
        self.anlcp("batch", "--stock", 100, "--out", "runs", "order.csv")
        record = json.loads(next((self.folder / "runs").glob("*.jsonl")).read_text().split("\n")[1])
        self.assertEqual((record["objects"], record["setups"]), (6, 3))
