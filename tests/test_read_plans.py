"""The plans that --plan reads."""
import json
from decimal import Decimal

from support.command import EXAMPLES, CommandTest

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
        written = json.loads((self.folder / "plan.json").read_text())
        for name in "plan.json", "plan.csv":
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
