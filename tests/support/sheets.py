"""Orders with fixed plans, so that the writers are tested apart from the search."""
import csv
import io
import json
import re
import zipfile
from xml.etree import ElementTree

from support.command import CommandTest

SPREADSHEET = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"

# Rows are (label, length, quantity); patterns are (repeats, [(length, pieces), ...]).
DOORS = [("door", 3307, 3), ("sill", 1029.25, 2), ("head", 1029.25, 4), ("bead", 400, 5)]
DOORS_PLAN = [(3, [(3307, 1), (1029.25, 2)]), (1, [(400, 6)])]
DOORS_OPTIONS = ["--stock", "6000:10", "--kerf", 3, "--trim", 10, "--c2", 5, "--remnant", 1000]

ODD_LABELS = ["<script>document.title=1</script>", "\"><img src=x> &amp; '", "=1+1", "+A1", "-A1",
              "@SUM(A1)", " =A1", "a;=A1", "\x1b[2Jred\x07\x9b", "two\nlines", "\u202eturned",
              "Tür 窓 🪟", "%s%n"]


class SheetTest(CommandTest):
    def text(self, *arguments, **options):
        """With single spaces, and none around a line."""
        done = self.anlcp(*arguments, "--format", "text", **options)
        return [" ".join(line.split()) for line in done.stdout.splitlines()]

    def assert_lines(self, lines, *starts):
        """Lines that start so follow one another in this order."""
        rest = iter(lines)
        for start in starts:
            self.assertTrue(any(line.startswith(start) for line in rest), (start, lines))

    def sheets(self, *arguments, **options):
        """Each sheet's rows by its name, with numbers as floats and no empty cells."""
        self.anlcp(*arguments, "-o", "plan.xlsx", **options)
        with zipfile.ZipFile(self.folder / "plan.xlsx") as book:
            names = re.findall(r'<sheet name="([\w ]+)"', book.read("xl/workbook.xml").decode())
            self.members = book.namelist()
            trees = [ElementTree.fromstring(book.read(f"xl/worksheets/sheet{i + 1}.xml"))
                     for i in range(len(names))]
        self.assertFalse([formula for tree in trees for formula in tree.iter(SPREADSHEET + "f")])
        return {name: [[("".join(cell.itertext()) if cell.get("t") else float(cell[0].text))
                        for cell in row] for row in tree.iter(SPREADSHEET + "row")]
                for name, tree in zip(names, trees)}

    def given(self, rows, patterns, stock=6000):
        """Stores the order and the plan; returns the arguments that make anlcp write them out."""
        table = io.StringIO()
        csv.writer(table).writerows([("label", "length (mm)", "quantity"), *rows])
        self.write("order.csv", table.getvalue())
        self.write("given.json", json.dumps({
            "format": "anlcp-plan", "version": 1, "stocks": [{"length": stock}],
            "patterns": [{"stock": 0, "count": count,
                          "cuts": [{"length": length, "pieces": n} for length, n in cuts]}
                         for count, cuts in patterns]}))
        return ["check", "--plan", "given.json", "order.csv"]

    def doors(self):
        return [*self.given(DOORS, DOORS_PLAN), *DOORS_OPTIONS]

    def odd(self):
        rows = [(label, 3000 + i, 1) for i, label in enumerate(ODD_LABELS)]
        return [*self.given(rows, [(1, [(length, 1)]) for _, length, _ in rows]), "--stock", 6000]

    def job(self):
        """Two materials with notes, from new stock and from a rack that also holds a third."""
        self.write("order.csv", "label,material,length (mm),quantity,Mitre\njamb,oak,2500,3,45\n"
                   "rail,pine,2400,4,\npost,oak,2500,1,90\nsill,oak,1400,1,45\n")
        self.write("rack.csv", "material,length (mm),quantity,cost,Tag\noak,6000,unlimited,30,\n"
                   "oak,2000,2,10,T1\npine,5000,unlimited,10,\nash,3000,4,7,=T2\n")
        self.write("given.json", json.dumps({
            "format": "anlcp-plan", "version": 1,
            "stocks": [{"length": 6000, "material": "oak"}, {"length": 2000, "material": "oak"},
                       {"length": 5000, "material": "pine"}],
            "patterns": [{"stock": stock, "count": count, "cuts": [{"length": length, "pieces": n}]}
                         for stock, count, length, n in [(0, 2, 2500, 2), (1, 1, 1400, 1),
                                                         (2, 2, 2400, 2)]]}))
        return ["check", "--plan", "given.json", "order.csv", "--stock-file", "rack.csv",
                "--c2", 0, "--keep-offcuts", 500, "--title", "Ames & Co"]

    def short(self):
        """Two objects hold all but one piece of `long`."""
        self.write("order.csv", "label,length,quantity\nlong,70,3\nshort,30,2\n")
        return ["order.csv", "--stock", "100:2"]

    def front(self):
        """Its plans have 1 setup and 12 objects, and 2 and 7."""
        self.write("order.txt", "2\n100\n50 12\n25 1\n")
        return ["front", "order.txt", "--c2", 1]
