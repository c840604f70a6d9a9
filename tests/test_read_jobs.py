"""A job of several materials, through the command: however it is saved, and with its stock."""
from support.command import CommandTest
from support.xlsx import workbook

ROWS = [["Name", "Profile", "Grade", "Length (mm)", "Qty", "Max Qty", "Priority"],
        ["Tür", "RHS 60x30", "S235", 1200.5, 3, 4, 2],
        ["sill", "Ø12", "S355", 850, 2, None, 1],
        ["post", "RHS 60x30", "S235", 2100, 6, 6, None]]
FIELDS = "label", "material", "length", "demand", "max", "priority"
CLEAN = [("Tür", "RHS 60x30 S235", 1200.5, 3, 4, 2), ("sill", "Ø12 S355", 850, 2, None, 1),
         ("post", "RHS 60x30 S235", 2100, 6, 6, None)]


def saved(rows, delimiter=",", end="\n", quote=""):
    return "".join(delimiter.join(f"{quote}{'' if cell is None else cell}{quote}" for cell in row)
                   + end for row in rows)


class Jobs(CommandTest):
    def test_each_way_of_saving_gives_the_same_order(self):
        titled = [["Job 4711"], ["Customer:", "Ames"], [], *ROWS, ["Total", None, None, None, 11]]
        shouted = [[name.upper() for name in ROWS[0]], *ROWS[1:]]
        self.write("clean", saved(ROWS))
        ways = {"clean": saved(ROWS),
                "Excel": saved(ROWS, ";", "\r\n").replace(".", ",").encode("cp1252"),
                "Unicode text": saved(shouted, "\t", "\r\n").encode("utf-16"),
                "quoted, with a mark": saved(titled, quote='"').encode("utf-8-sig"),
                "columns reversed": saved([row[::-1] for row in ROWS], "|"),
                "workbook": workbook(Cuts=titled),
                "as read": self.anlcp("read", "--format", "csv", "clean").stdout}
        for way, content in ways.items():
            with self.subTest(way):
                self.write("order", content)
                order = self.plan("read", "order")
                found = [tuple(item[field] for field in FIELDS) for item in order["items"]]
                notices = [notice for notice in order["notices"] if "--encoding" not in notice]
                self.assertEqual((found, order["unit"], notices), (CLEAN, "mm", []))

    def test_the_rack_comes_back_whole(self):
        self.write("order", saved(ROWS))
        self.write("rack", "Grade;Profile;Length;Qty;Shelf;Bay\nS235;RHS 60x30;6000;9;=A;7\n"
                           "S355;Ø12;3000;2;Total;8\n")
        self.anlcp("--threads", 1, "--stock-file", "rack", "--stock-out", "left", "order")
        again = self.plan("read", "--stock-file", "left", "order")
        self.assertEqual([(stock["material"], stock["notes"]) for stock in again["stocks"]],
                         [("RHS 60x30 S235", {"Shelf": "=A", "Bay": "7"}),
                          ("Ø12 S355", {"Shelf": "Total", "Bay": "8"})])
        self.assertEqual(again["notices"], [])

    def test_stock_with_a_material_column_less(self):
        self.write("order", saved(ROWS))
        self.write("rack", "Profile,Length,Qty\nrhs60x30,6000,9\nØ12,3000,2\n")
        self.refused("--stock-file", "rack", "order", saying="--material-column 2 (`Profile`)")
        plan = self.plan("--threads", 1, "--stock-file", "rack", "--material-column", 2, "order")
        self.assertEqual(len(plan["materials"]), 2)
