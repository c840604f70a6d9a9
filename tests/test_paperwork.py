"""What a job of several materials puts on paper: lists, labels, the rack, and typed lengths."""
import csv
import io
import json
from collections import Counter

from support.sheets import SheetTest


class Job(SheetTest):
    def test_json_has_each_material(self):
        plan = self.plan(*self.job())
        self.assertEqual([(m["name"], m["objects"], m["setups"], m["cost"])
                          for m in plan["materials"]], [("oak", 3, 2, 70), ("pine", 2, 1, 20)])
        self.assertEqual(plan["title"], "Ames & Co")
        self.assertEqual(plan["rules"], {"keep_offcuts": 500})
        self.assertEqual(plan["items"][0]["notes"], {"Mitre": "45"})
        self.assertEqual([(k["material"], k["length"], k["count"]) for k in plan["kept_offcuts"]],
                         [("oak", 1000, 2), ("oak", 600, 1)])

    def test_text_has_the_purchase_apart_from_the_rack(self):
        self.assert_lines(
            self.text(*self.job()), "Cutting plan for Ames & Co", "5 objects, 3 setups",
            "== oak: 3 objects, 2 setups", "1 2 6000 1000 keep 2 x 2500 jamb (3) 45",
            "post (1) 90", "== pine: 2 objects", "3 2 5000 200 2 x 2400 rail",
            "To buy", "oak 6000 2 12000 30.00 60.00",
            "pine 5000 2 10000 10.00 20.00", "Total 4 22000 80.00",
            "From the rack", "oak 2000 1 1 10.00 T1", "Back to the rack", "oak 1000 2 1",
            "Material Objects", "oak 3 2 0 0.00 3 70", "Kept offcuts 3")

    def test_the_workbook_has_the_same_lists(self):
        sheets = self.sheets(*self.job())
        self.assertEqual(sheets["Patterns"][1], ["oak", 1, 2, 6000, 1000, 2, 2500,
                                                 "jamb (3), post (1)", "2500, 5000", 2,
                                                 "45 (3), 90 (1)"])
        self.assertEqual(sheets["To buy"][-1], ["Total", 4, 22000, 80])
        self.assertEqual([row[:3] for row in sheets["Materials"][1:]],
                         [["oak", 3, 2], ["pine", 2, 1]])

    def test_a_fronts_workbook_has_each_plans_materials(self):
        self.write("order.csv", "material,length,qty\noak,50,12\noak,25,1\npine,100,3\n")
        self.assertEqual([row[:4] for row in
                          self.sheets("front", "order.csv", "--stock", 100)["Materials"][1:]],
                         [[1, "oak", 12, 1], [1, "pine", 3, 1],
                          [2, "oak", 7, 2], [2, "pine", 3, 1]])

    def test_every_saved_format_reads_back(self):
        for name in ("plan.json", "plan.csv", "plan.xlsx"):
            arguments = self.job()
            self.anlcp(*arguments, "-o", name)
            again = [name if word == "given.json" else word for word in arguments]
            self.assertEqual(self.plan(*again)["patterns"], self.plan(*arguments)["patterns"])

    def test_the_rack_reads_back_whole(self):
        self.anlcp(*self.job(), "--stock-out", "left.csv")
        self.assertEqual((self.folder / "left.csv").read_text().splitlines(), [
            "length (mm),quantity,cost,material,Tag", "6000,unlimited,30,oak,", "2000,1,10,oak,T1",
            "5000,unlimited,10,pine,", "3000,4,7,ash,'=T2", "1000,2,5,oak,", "600,1,3,oak,"])
        read = self.plan("read", "order.csv", "--stock-file", "left.csv")
        self.assertEqual([(s["material"], s["length"], s["notes"]["Tag"]) for s in read["stocks"]],
                         [("oak", 6000, ""), ("oak", 2000, "T1"), ("pine", 5000, ""),
                          ("ash", 3000, "=T2"), ("oak", 1000, ""), ("oak", 600, "")])
        self.assertEqual([line for line in read["notices"] if "left.csv" in line], [])

    def test_shared_stock_is_left_once_and_its_offcuts_have_materials(self):
        self.write("order.csv", "material,length,qty\noak,700,1\npine,600,2\n")
        self.anlcp("order.csv", "--stock", 1000, "--keep-offcuts", 100, "--stock-out", "left.csv")
        self.assertEqual((self.folder / "left.csv").read_text().splitlines()[1:],
                         ["1000,unlimited,,", "300,1,,oak", "400,2,,pine"])

    def test_a_material_with_no_plan_is_named(self):
        self.write("order.csv", "material,length,qty\noak,700,1\npine,1600,2\n")
        for name in ("text", "html", "labels"):
            done = self.anlcp("order.csv", "--stock", 1000, "--format", name, status=1)
            self.assertIn("No plan for pine: ", done.stdout)
        self.assertIn("1600", self.plan("order.csv", "--stock", 1000, status=1)
                      ["materials"][1]["failure"])


class Pieces(SheetTest):
    def pieces(self, *arguments):
        text = self.anlcp(*arguments, "--format", "pieces").stdout
        return list(csv.DictReader(io.StringIO(text)))

    def test_each_piece_has_its_row_object_and_place(self):
        pieces = self.pieces(*self.job())
        self.assertEqual(pieces[3], {
            "job": "Ames & Co", "material": "oak", "piece": "4", "object": "2", "place": "2",
            "pattern": "1", "stock_length": "6000", "start": "2500", "length": "2500", "unit": "mm",
            "row": "3", "label": "post", "surplus": "no", "Mitre": "90"})
        self.assertEqual(Counter(piece["label"] for piece in pieces),
                         {"jamb": 3, "post": 1, "sill": 1, "rail": 4})
        self.assertEqual(pieces[-1]["object"], "5")

    def test_surplus_is_marked(self):
        self.assertEqual([(piece["label"], piece["start"]) for piece in self.pieces(*self.doors())
                          if piece["surplus"] == "yes"], [("bead", "2025")])

    def test_the_limits(self):
        self.write("order.txt", "1\n100\n10 500010\n")
        self.refused("order.txt", "--format", "labels", saying="limit of 20000")
        self.refused("order.txt", "--format", "pieces", saying="limit of 500000")
        for name in ("labels", "pieces"):
            self.refused(*self.front(), "--format", name, saying="--pick")
        self.assertEqual(len(self.pieces(*self.front(), "--pick", 2)), 13)


class Wording(SheetTest):
    def test_lengths_come_back_as_typed(self):
        for typed, stock, offcut in [('35 7/16"', '96"', '60 7/16"'),
                                     ("2' 5 3/16\"", "8'", "5' 6 11/16\""),
                                     ("2' 11 1/2\"", "8'", "5' 0 3/8\"")]:
            self.write("order.tsv", f"length\tqty\n{typed}\t1\n")
            arguments = ["order.tsv", "--stock", stock, "--kerf", '1/8"', "--exact"]
            self.assert_lines(self.text(*arguments), f"1 1 {stock} {offcut} 1 x {typed}")
            self.assertEqual(self.sheets(*arguments)["Patterns"][1][2:6], [stock, offcut, 1, typed])
            self.assertNotIn(typed, self.anlcp(*arguments, "--format", "csv").stdout)

    def test_weights_and_ranges(self):
        self.write("order.csv", "width,quantity,max\n250,2500 kg,3000 kg\n")
        arguments = ["order.csv", "--stock", 1000, "--stock-weight", "4t"]
        [item] = self.plan(*arguments)["items"]
        self.assertEqual([item[key] for key in ("max", "weight_ordered", "weight_delivered")],
                         [3, 2.5, 3])
        self.assert_lines(self.text(*arguments), "1000 1 1000 4",
                          "Row Length Ordered Produced Most Ordered (t) Delivered (t)",
                          "1 250 3 3 3 2.5 3", "Weight 3 t delivered, of 2.5 ordered")

    def test_shortfall_is_in_the_header_and_in_the_front(self):
        self.write("order.txt", "1\n100\n50 11\n")
        self.assert_lines(self.text("front", "order.txt", "--under", 10),
                          "5 objects, 1 setup, 0.00% waste, shortfall of 1 piece in 1 row",
                          "Plan Setups Objects Bound Waste Waste % Surplus Shortfall Rows short",
                          "1 1 5 proved 0 0.00 0 1 1")

    def test_what_is_proved(self):
        self.write("order.txt", "1\n10\n5 4\n")
        self.assert_lines(self.text("order.txt", "--c2", 0), "Setups 1 proved least",
                          "Status optimal only the cost is proved least")
        self.assert_lines(self.text(*self.job()), "Setups 3 not proved least")

    def test_before_and_after(self):
        _, *arguments = self.given([("a", 3000, 2), ("b", 2000, 2)],
                                   [(1, [(3000, 2)]), (1, [(2000, 2)])])
        arguments = ["reduce", *arguments, "--stock", 6000]
        self.assert_lines(self.text(*arguments), "Before After", "Setups 2 1", "Objects 2 2")
        self.assertEqual(self.plan(*arguments)["before"]["setups"], 2)

    def test_notices_are_in_the_plan(self):
        self.write("order.csv", "length\n400\n300\n")
        arguments = ["order.csv", "--stock", 1000]
        [notice] = self.plan(*arguments)["notices"]
        self.assertIn([notice], self.sheets(*arguments)["Notices"])
        for name in ("text", "html", "labels"):
            self.assertIn(notice[:30], self.anlcp(*arguments, "--format", name).stdout)


class Order(SheetTest):
    ORDER = ("Name,Material,Length (in),Qty,Min,Max,Priority,Mitre\n"
             "=jamb,oak,35 7/16,4,3,6,1,-45\nrail,pine,20,2,,,,\nsill,oak,12.5,1,,,2,90\n")

    def test_text_goes_by_material(self):
        self.write("order.csv", self.ORDER)
        self.assert_lines(self.text("read", "order.csv", "--stock", 96), "oak: 2 rows, 5 pieces",
                          "2 35 7/16 4 3 6 1 =jamb -45", "4 12 1/2", "pine: 1 row", "Stock",
                          "3 Length (in) length")

    def test_its_csv_reads_back_the_same(self):
        self.write("order.csv", self.ORDER)
        self.anlcp("read", "order.csv", "-o", "clean.csv")
        first, again = (json.loads(self.anlcp("read", name, "--format", "json").stdout)
                        for name in ("order.csv", "clean.csv"))
        self.assertEqual((first["format"], first["version"]), ("anlcp-order", 1))
        self.assertEqual(first["items"][0], {
            "line": 2, "length": 35.4375, "typed": "35 7/16", "demand": 4, "min": 3, "max": 6,
            "weight_kg": None, "priority": 1, "label": "=jamb", "material": "oak",
            "notes": {"Mitre": "-45"}})
        self.assertEqual(again["items"], [{**item, "typed": None} for item in first["items"]])
        self.assertEqual((again["unit"], again["notices"]), ("in", []))

    def test_other_formats_are_refused(self):
        self.write("order.csv", self.ORDER)
        self.refused("read", "order.csv", "-o", "order.html", saying="text, json or csv")
