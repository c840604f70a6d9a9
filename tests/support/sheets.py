"""Orders with fixed plans, so that the writers are tested apart from the search."""
import csv
import io
import json

from support.command import CommandTest

# Rows are (label, length, quantity); patterns are (repeats, [(length, pieces), ...]).
DOORS = [("door", 3307, 3), ("sill", 1029.25, 2), ("head", 1029.25, 4), ("bead", 400, 5)]
DOORS_PLAN = [(3, [(3307, 1), (1029.25, 2)]), (1, [(400, 6)])]
DOORS_OPTIONS = ["--stock", "6000:10", "--kerf", 3, "--trim", 10, "--c2", 5, "--remnant", 1000]

ODD_LABELS = ["<script>document.title=1</script>", "\"><img src=x> &amp; '", "=1+1", "+A1", "-A1",
              "@SUM(A1)", " =A1", "a;=A1", "\x1b[2Jred\x07\x9b", "two\nlines", "\u202eturned",
              "Tür 窓 🪟", "%s%n"]


class SheetTest(CommandTest):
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

    def short(self):
        """Two objects hold all but one piece of `long`."""
        self.write("order.csv", "label,length,quantity\nlong,70,3\nshort,30,2\n")
        return ["order.csv", "--stock", "100:2"]

    def front(self):
        """Its plans have 1 setup and 12 objects, and 2 and 7."""
        self.write("order.txt", "2\n100\n50 12\n25 1\n")
        return ["front", "order.txt", "--c2", 1]
