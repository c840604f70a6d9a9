"""The plans that --plan reads."""
import json
from decimal import Decimal

from support.books import EVERY_FORMAT
from support.command import EXAMPLES, CommandTest
from support.xlsx import Hidden

JSON = """{"format": "anlcp-plan", "version": 1,
"stocks": [{"length": 100}],
"patterns": [
{"stock": 0, "count": 2, "cuts": [{"length": 40.5, "pieces": 2}, {"length": 15, "pieces": 1}]}]}
"""
CSV = """pattern,count,stock,stock_length,length,pieces,unit,format,version
1,2,1,100,40.5,2,cm,anlcp-plan,1
1,2,1,100,15,1,cm,anlcp-plan,1
"""


class Plans(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("order", "length (cm),qty\n40.5,4\n15,2\n")

    def accepts(self, content, *options):
        self.write("plan", content)
        plan = self.plan("check", "--exact", "--stock", 100, "--plan", "plan", *options, "order")
        self.assertEqual((plan["objects"], plan["setups"]), (2, 1))

    def refuses(self, content, *saying):
        with self.subTest(content=content[:300]):
            self.write("plan", content)
            self.refused("check", "--stock", 100, "--plan", "plan", "order", saying=saying)

    def test_what_we_write_is_read_again(self):
        order = ["--stock-file", EXAMPLES / "store.csv", "--kerf", 3, EXAMPLES / "windows.csv"]
        self.anlcp("--time-limit", 0.1, *order, "-o", "plan.json")
        self.anlcp("check", "--plan", "plan.json", *order, "-o", "plan.csv")
        self.anlcp("check", "--plan", "plan.json", *order, "-o", "plan.xlsx")
        written = json.loads((self.folder / "plan.json").read_text())
        for name in "plan.json", "plan.csv", "plan.xlsx":
            self.assertEqual(self.plan("check", "--plan", name, *order)["patterns"],
                             written["patterns"])

    def test_reduce_starts_from_a_plan(self):
        self.write("plan", CSV.split("\n")[0] + "\n1,2,1,100,40.5,2\n2,1,1,100,15,2\n")
        plan = self.plan("reduce", "--stock", 100, "--plan", "plan", "order")
        self.assertEqual(plan["setups"], 1)

    def test_members_in_any_order_among_unknown_ones(self):
        plan = {"new": [{"a": [[], {}, None, -1.5e-7, 'é"\\\n']}], **json.loads(JSON)}
        self.accepts(json.dumps(plan, indent=1, sort_keys=True).encode("utf-16"))

    def test_every_digit_counts(self):
        length = "1999999999.000000001"
        self.write("order", f"1\n2000000000\n{length} 1\n")
        self.write("plan", '{"format": "anlcp-plan", "version": 1, "stocks": [{"length": 2e9}], '
                   '"patterns": [{"stock": 0, "count": 1, "cuts": [{"length": ' + length
                   + ', "pieces": 1}]}]}')
        done = self.anlcp("check", "--plan", "plan", "--format", "json", "order")
        plan = json.loads(done.stdout, parse_float=Decimal)
        self.assertEqual(plan["waste"], Decimal("0.999999999"))

    def test_another_unit_is_converted(self):
        in_mm = JSON.replace("100", "1000").replace("40.5", "405").replace("15", "150")
        self.accepts(in_mm.replace("]}]}", ']}], "unit": "mm"}'))

    def test_csv_saved_by_a_spreadsheet(self):
        self.accepts(CSV.replace(",", ";").replace(".", ",").replace("\n", "\r\n")
                     .encode("utf-8-sig"))

    def test_options_for_the_order_leave_the_plan_alone(self):
        self.write("order", "length (cm);qty\n40,5;4\n15;2\n")
        for plan in JSON, CSV + "uncut,,,,7,1,cm,anlcp-plan,1\n":
            self.accepts(plan, "--decimal", "comma", "--delimiter", ";")

    def test_bad_json(self):
        for old, new, line, cause in [
                ("anlcp-plan", "anlcp-front", 1, 'no "plans"'),
                ('"version": 1', '"version": 2', 1, "version 1"),
                ('"stocks"', '"stock"', 1, 'no "stocks"'),
                ('[{"length": 100}]', "100", 2, "a list"),
                ('"count": 2, ', "", 4, 'no "count"'),
                ('"count": 2', '"count": 2, "count": 3', 4, "twice"),
                ('"count": 2', '"count": 2.5', 4, "not a whole number"),
                ("40.5", "-40.5", 4, "negative"), ("40.5", "null", 4, "not a number"),
                ("40.5", "40,5", 4, "not valid"), ("]}]}", "]},]}", 4, "not valid"),
                ("]}]}", "]}]} x", 4, "not valid"), ("]}]}\n", "", 4, "end of the file"),
                ('"count"', '"x": ' + "[" * 9999, 4, "nested")]:
            self.refuses(JSON.replace(old, new), f"plan:{line}:", cause)

    def test_bad_csv(self):
        self.refuses("length,qty\n5,1\n", "plan:1:", "no column `count`")
        self.refuses(CSV + "1,3,1,100,15,1\n", "plan:4:", "another count or stock on line 2")
        self.refuses(CSV + "2,1,1,90,15,1\n", "plan:4:", "another stock_length")
        self.refuses(CSV + "2,1,1,100,15,1\n1,2,1,100,15,1\n", "plan:5:", "stand together")
        self.refuses(CSV + "2,1,1,100,15\n", "plan:4:", "pieces is missing")
        self.refuses(CSV + "2,1,0,100,15,1\n", "plan:4:", "from 1")

    def test_stored_rules_are_converted_and_checked(self):
        def with_rules(rules):
            return JSON.replace('"stocks"', f'"unit": "cm", "rules": {rules}, "stocks"')

        self.write("plan", with_rules('{"kerf": 0.3, "under": 2.5, "max_pieces": 3, "new": [1]}'))
        self.write("order", "length (mm),qty\n405,4\n150,2\n")
        done = self.anlcp("check", "--stock", 1000, "--plan", "plan", "--format", "json", "order")
        self.assertEqual(json.loads(done.stdout)["rules"],
                         {"kerf": 3, "under": 2.5, "max_pieces": 3})
        self.assertIn("plan:2: the stored rule `new` is unknown", done.stderr)
        for rules, cause in [('{"under": 100}', "out of range"), ('{"kerf": -1}', "negative"),
                             ('{"min_run": 1.5}', "whole"), ('{"exact": 1}', "true or false")]:
            self.refuses(with_rules(rules), "plan:2:", cause)

    def test_materials_come_back(self):
        self.write("order", 'material,length,qty,width 2\n"=Ø ""a"" 🚪",40,2,7\nb,40,2,8\n')
        order = ["--stock", 100, "--length-column", "length", "order"]
        self.anlcp("--exact", *order, "-o", "plan.json")
        written = json.loads((self.folder / "plan.json").read_text())
        self.write("escaped.json", json.dumps(written))
        for name in "plan.csv", "plan.xlsx":
            self.anlcp("check", "--plan", "escaped.json", *order, "-o", name)
            self.assertEqual(self.plan("check", "--plan", name, *order)["patterns"],
                             written["patterns"])


class Fronts(CommandTest):
    ORDER = "--stock", 100, "order"

    def setUp(self):
        super().setUp()
        self.write("order", "length,qty\n50,20\n33,30\n20,5\n")

    def test_pick(self):
        front = self.plan("front", *self.ORDER)["plans"]
        setups = [plan["setups"] for plan in front]
        self.assertEqual(setups, [2, 3])
        for name in "front.json", "front.csv", "front.xlsx":
            self.anlcp("front", *self.ORDER, "-o", name)
            for pick, plan in (2, front[0]), (9, front[-1]):
                picked = self.plan("check", "--plan", name, "--pick", pick, *self.ORDER)
                self.assertEqual(picked["patterns"], plan["patterns"])
            self.refused("check", "--plan", name, *self.ORDER, saying=["--pick", "2, 3"])
            self.refused("check", "--plan", name, "--pick", 1, *self.ORDER, saying="have 2, 3")

    def test_a_single_plan_has_nothing_to_pick(self):
        for plan in JSON, CSV:
            self.write("plan", plan)
            self.refused("check", "--plan", "plan", "--pick", 2, *self.ORDER, saying="single plan")


class Typed(CommandTest):
    """Every plan here is 10 x (2 x 850 + 3 x 700) and 4 x (1200.5 + 850)."""

    CHECK = "check", "--exact", "--stock", 4000, "--plan", "plan", "order"

    def setUp(self):
        super().setUp()
        self.write("order", "length (mm),qty\n850,24\n700,30\n1200.5,4\n")

    def accepts(self, content, *options, notice=""):
        with self.subTest(content=content[:200]):
            self.write("plan", content)
            done = self.anlcp(*self.CHECK, *options, "--format", "json")
            plan = json.loads(done.stdout)
            self.assertEqual([pattern["count"] for pattern in plan["patterns"]], [10, 4])
            self.assertEqual(len(plan["notices"]), bool(notice), plan["notices"])
            self.assertIn(notice, done.stderr)

    def refuses(self, content, *saying):
        self.write("plan", content)
        self.refused(*self.CHECK, saying=saying)

    def test_widths_across(self):
        rows = "10,850,850,700,700,700\n4,1200.5,850\n"
        for header in "Sets,Roll 1,Roll 2", "Count,1,2,3,4,5", "Qty,A,B,C,D,E", "Runs,Widths":
            self.accepts(f"{header}\n{rows}")
        self.accepts(rows, notice="plan:1: there is no header")
        self.accepts("Sets,Width 1,Qty 1,Width 2,Qty 2\n10,850,2,700,3\n4,1200.5,1,850,1\n")

    def test_widths_in_one_cell(self):
        for cell in ("2x850 + 3x700", "2 × 850, 3 × 700", "850x2+700*3", "2x850 3x700",
                     "850 850 700 700 700", "850/850/700/700/700", "2 x 85 cm + 3 x 0.7 m"):
            self.accepts(f"Pattern;Repeats\n{cell};10\n1200,5 + 850;4\n")

    def test_a_matrix(self):
        self.accepts("Week 12\n\nNo,Stock,850,700,1200.5,Trim,Sets\nA,4000,2,3,-,200,10\n"
                     "B,4000,1,,1,1949.5,4\nTotal,,24,30,4,,14\n", notice="plan:6: the row `Total`")

    def test_our_columns_without_the_stock(self):
        self.accepts("pattern,count,length,pieces\n1,10,850,2\n,,700,3\n2,4,1200.5,1\n2,4,850,1\n")
        self.accepts("pattern,count,stock,length (cm),pieces,crew\n1,10,1,85,2,7\n1,10,1,70,3\n"
                     "2,4,1,120.05,1\n2,4,1,85,1\n", notice="`crew` is not used")

    def test_workbooks(self):
        order = [["Length", "Qty"], [850, 24]]
        rows = [["Sets", "Cuts"], [10, "2x850 + 3x700"], [4, 1200.5, 850]]
        for save in EVERY_FORMAT:
            self.accepts(save(Order=order, Monday=rows))
            self.refuses(save(Monday=rows, Tuesday=rows), "`Monday` and `Tuesday`")
            hiding = save(Plan=[*rows, Hidden([1, 850])])
            self.refuses(hiding, "plan:4:", "--hidden-rows")
            self.accepts(hiding, "--hidden-rows", "skip")

    def test_faults(self):
        for row, cause in [("2.5,850", "whole"), (",850", "count is missing"), ("3,", "nothing"),
                           ("3,850 + abc", "`abc`"), ("3,1.5x8.5", "whole"), ("3,#N/A", "#N/A")]:
            self.refuses(f"Sets,Cuts\n1,2x850\n{row}\n", "plan:3:", cause)
        self.refuses("Sets,Cuts,Pieces\n1,2x850,3\n", "plan:2:", "`3`")
        self.refuses("Sets,Runs,Cuts\n1,1,850\n", "plan:1:", "`Sets` and `Runs`")
