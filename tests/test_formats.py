"""What a plan says as text, JSON, CSV and xlsx."""
import csv
import io
import json
import unicodedata

from support.sheets import ODD_LABELS, SheetTest


def has_controls(text):
    return any(unicodedata.category(c) == "Cc" and c != "\n" or c == "\u202e" for c in text)


class Text(SheetTest):
    def test_patterns_come_first_and_then_the_totals(self):
        self.assert_lines(
            self.text(*self.doors()), "Lengths in mm. Rules: kerf 3, trim at each end 10",
            "1 3 6000 605.5 1 x 3307 door", "2 x 1029.25 sill (2), head (4)",
            "2 1 6000 3562 keep 6 x 400 bead", "Objects 4", "Setups 2", "Waste 1941.5 8.09%",
            "Remnant 3562", "Surplus 1 piece", "Open orders 0", "Knife moves", "Cost 14")

    def test_surplus_is_explained(self):
        self.assert_lines(self.text(*self.doors()),
                          "This plan cuts 1 piece more than ordered; --exact", "4 400 5 6 1 bead")
        exact = self.given([("a", 400, 6)], [(1, [(400, 6)])])
        self.assertNotIn("--exact", "".join(self.text(*exact, "--stock", 6000)))

    def test_a_solved_plan_has_its_bound_and_gap(self):
        self.write("order.txt", "1\n10\n5 4\n")
        self.assert_lines(self.text("order.txt", "--c2", 5), "1 2 10 0 2 x 5", "Cost 7",
                          "Lower bound 7", "Gap 0.00", "Status optimal")

    def test_a_short_plan_lists_what_is_uncut(self):
        lines = self.text(*self.short(), status=1)
        self.assertIn("1 piece is left uncut, 70 in length.", "".join(lines))
        self.assert_lines(lines, "1 70 3 2 1 long", "Uncut 1", "Status short")

    def test_a_front_ends_with_its_ranges(self):
        self.assert_lines(self.text(*self.front()), "1 1 12", "2 2 7")
        self.assertRegex("\n".join(self.text(*self.front())), r"5 and above\n.* 0 to 5$")

    def test_no_control_code_reaches_the_terminal(self):
        for name in ("text", "json", "csv", "html"):
            with self.subTest(name):
                text = self.anlcp(*self.odd(), "--format", name).stdout
                self.assertFalse(has_controls(text))
                self.assertIn("Tür 窓 🪟", text)
                self.assertIn("%s%n", text)


class Json(SheetTest):
    def test_the_fields(self):
        plan = self.plan(*self.doors())
        expected = {"format": "anlcp-plan", "version": 1, "unit": "mm", "c1": 1, "c2": 5,
                    "rules": {"kerf": 3, "trim": 10, "remnant": 1000}, "objects": 4, "setups": 2,
                    "cost": 14, "waste": 1941.5, "surplus": 1, "surplus_length": 400,
                    "remnant": 3562, "max_open": 0, "uncut": [],
                    "stocks": [{"length": 6000, "available": 10, "used": 4, "cost": None,
                                "material": None}]}
        self.assertEqual({key: plan[key] for key in expected}, expected)
        self.assertEqual(plan["items"][3],
                         {"length": 400, "demand": 5, "produced": 6, "label": "bead",
                          "material": None, "min": 5, "max": None})
        self.assertEqual(plan["patterns"][0], {
            "stock": 0, "count": 3, "offcut": 605.5,
            "cuts": [{"length": 3307, "pieces": 1}, {"length": 1029.25, "pieces": 2}],
            "serves": [{"item": 0, "pieces": 3}, {"item": 1, "pieces": 2},
                       {"item": 2, "pieces": 4}]})

    def test_lengths_keep_digits_that_a_double_would_lose(self):
        self.write("order.csv", "length,qty\n123456789.123456789,1\n")
        text = self.anlcp("order.csv", "--stock", "246913578.246913578", "--exact",
                          "--format", "json").stdout
        [pattern] = json.loads(text, parse_float=str)["patterns"]
        self.assertEqual(pattern["offcut"], "123456789.123456789")

    def test_a_short_plan(self):
        plan = self.plan(*self.short(), status=1)
        self.assertEqual((plan["status"], plan["gap"], plan["uncut_length"]), ("short", None, 70))
        self.assertEqual(plan["uncut"], [{"item": 0, "length": 70, "pieces": 1, "label": "long"}])

    def test_a_front(self):
        front = self.plan(*self.front())
        self.assertEqual((front["format"], front["version"]), ("anlcp-front", 1))
        self.assertEqual([plan["cheapest_for"] for plan in front["plans"]],
                         [{"from": 5, "to": None}, {"from": 0, "to": 5}])


class Csv(SheetTest):
    def rows(self, *arguments, **options):
        text = self.anlcp(*arguments, "--format", "csv", **options).stdout
        return list(csv.DictReader(io.StringIO(text)))

    def test_a_row_for_each_length_of_each_pattern(self):
        self.assertEqual(self.anlcp(*self.doors(), "--format", "csv").stdout.splitlines(), [
            "pattern,count,stock,stock_length,length,pieces,offcut,label,unit,format,version,"
            "material",
            "1,3,1,6000,3307,1,605.5,door,mm,anlcp-plan,1,",
            '1,3,1,6000,1029.25,2,605.5,"sill (2), head (4)",mm,anlcp-plan,1,',
            "2,1,1,6000,400,6,3562,bead,mm,anlcp-plan,1,"])

    def test_what_is_written_is_read_back(self):
        for case in (self.doors, self.odd):
            for name in ("plan.csv", "plan.json"):
                arguments = case()
                self.anlcp(*arguments, "-o", name)
                again = [name if word == "given.json" else word for word in arguments]
                self.assertEqual(self.plan(*again), self.plan(*arguments))

    def test_no_label_is_a_formula(self):
        labels = [row["label"] for row in self.rows(*self.odd())]
        self.assertEqual(len(labels), len(ODD_LABELS))
        self.assertIn("'=1+1", labels)
        for label in labels:
            self.assertNotRegex(label, r"(^|;) *[=+@-]")

    def test_short_plans_and_fronts(self):
        last = self.rows(*self.short(), status=1)[-1]
        self.assertEqual((last["pattern"], last["length"], last["pieces"]), ("uncut", "70", "1"))
        self.assertEqual({(row["plan"], row["objects"], row["ratio_from"], row["ratio_to"])
                          for row in self.rows(*self.front())},
                         {("1", "12", "5", "inf"), ("2", "7", "0", "5")})

    def test_the_stock_left_is_a_stock_file(self):
        self.anlcp(*self.doors(), "--stock-out", "left.csv")
        self.assertEqual((self.folder / "left.csv").read_text(),
                         "length (mm),quantity,cost\n6000,6,\n3562,1,\n")
        self.write("next.csv", "length (mm),quantity\n3500,1\n")
        self.assertEqual(self.plan("next.csv", "--stock-file", "left.csv")["stocks"],
                         [{"length": 6000, "available": 6, "used": 0, "cost": None,
                           "material": None},
                          {"length": 3562, "available": 1, "used": 1, "cost": None,
                           "material": None}])

    def test_a_remnant_of_priced_stock_keeps_its_share(self):
        arguments = [*self.given([("a", 4500, 1)], [(1, [(4500, 1)])]), "--remnant", 100]
        self.anlcp(*arguments, "--stock", "6000::8", "--stock-out", "left.csv")
        self.assertEqual((self.folder / "left.csv").read_text().splitlines()[1:],
                         ["6000,unlimited,8", "1500,1,2"])


class Xlsx(SheetTest):
    def test_the_sheets(self):
        sheets = self.sheets(*self.doors())
        self.assertEqual(list(sheets), ["Patterns", "Order", "Stock", "Totals",
                                        "From the rack", "Back to the rack"])
        self.assertEqual(sheets["Patterns"][2], [1, 3, 6000, 605.5, 2, 1029.25,
                                                 "sill (2), head (4)", "4349.25, 5381.5"])
        self.assertEqual(sheets["Order"][4], [4, 400, 5, 6, 1, "bead"])
        self.assertEqual(sheets["Stock"][1], [1, 6000, 4, 10])
        self.assertIn(["Objects", 4], sheets["Totals"])

    def test_labels_are_strings(self):
        labels = [row[-1] for row in self.sheets(*self.odd())["Order"][1:]]
        self.assertEqual(labels[:6], ODD_LABELS[:6])

    def test_text_that_looks_like_an_escape_survives(self):
        labels = ["a_x0041_b", "_x005F_x0041_", "_x41_"]
        rows = [(label, 3000 + i, 1) for i, label in enumerate(labels)]
        arguments = self.given(rows, [(1, [(length, 1)]) for _, length, _ in rows])
        self.assertEqual(self.sheets(*arguments, "--stock", 6000)["Order"][1][-1],
                         "a_x005F_x0041_b")
        read = self.plan("read", "plan.xlsx", "--sheet", "Order", "--quantity-column", "Ordered",
                         "--label-column", "Label")
        self.assertEqual([item["label"] for item in read["items"]], labels)

    def test_a_front_has_a_chart(self):
        self.assertEqual([row[:3] for row in self.sheets(*self.front())["Front"][1:]],
                         [[1, 1, 12], [2, 2, 7]])
        self.assertIn("xl/charts/chart1.xml", self.members)

    def test_a_short_plan_says_so(self):
        self.assertIn("short", [row[1] for row in self.sheets(*self.short(), status=1)["Totals"]])

    def test_one_plan_gives_the_same_bytes_in_a_pipe(self):
        self.sheets(*self.doors())
        piped = self.anlcp(*self.doors(), "--format", "xlsx", text=False).stdout
        self.assertEqual(piped, (self.folder / "plan.xlsx").read_bytes())
