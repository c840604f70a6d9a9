"""The HTML pages, as a browser shows and prints them."""
import json
import re
import unittest

from support import browser
from support.results import run_line
from support.sheets import ODD_LABELS, SheetTest

PRINTED_WIDTH = 703  # A4 less the margins, in CSS pixels


@unittest.skipUnless(browser.PROGRAM, "needs Chromium")
class Pages(SheetTest):
    @classmethod
    def setUpClass(cls):
        cls.tab = browser.Browser()
        cls.addClassCleanup(cls.tab.close)

    def show(self, *arguments, width=900, **options):
        """Opens the page, which must need no other file."""
        self.anlcp(*arguments, "-o", "page.html", **options)
        path = self.folder / "page.html"
        self.tab.open(path, width)
        asked = [sent["request"]["url"] for sent in self.tab.happened("Network.requestWillBeSent")]
        self.assertEqual(asked, [path.as_uri()])
        self.assertEqual(self.tab.each("script, style, [style]", "e.tagName"), ["STYLE"])

    def text(self):
        return " ".join(self.tab.value("document.body.innerText").split())

    def printed(self):
        """Each page's width and height in points."""
        return re.findall(rb"/MediaBox \[0 0 (\d+)[.\d]* (\d+)", self.tab.print())

    def assert_paper(self, paper, counts):
        pages = self.printed()
        self.assertIn(len(pages), counts)
        for page in pages:
            for points, expected in zip(page, paper):
                self.assertAlmostEqual(int(points), expected, delta=1)

    def assert_tidy(self):
        """Nothing is wider than the page, and no two texts of a drawing overlap or leave it."""
        self.assertEqual(self.tab.value("document.documentElement.scrollWidth"),
                         self.tab.value("document.documentElement.clientWidth"))
        drawings = self.tab.each("svg.bar, svg.chart", """[e, ...e.querySelectorAll('text')].map(
            part => ({...part.getBoundingClientRect().toJSON(), text: part.textContent}))""")
        self.assertTrue(drawings)
        for frame, *texts in drawings:
            for i, a in enumerate(texts):
                self.assertTrue(frame["left"] - 1 <= a["left"] and a["right"] <= frame["right"] + 1,
                                a["text"])
                for b in texts[:i]:
                    across = min(a["right"], b["right"]) - max(a["left"], b["left"])
                    down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
                    self.assertFalse(across > 0.5 and down > 4, (a["text"], b["text"]))

    def test_the_sheet_has_what_an_operator_needs(self):
        self.show(*self.doors())
        for words in ("Pattern 1 Cut 3 × Stock 6000 Offcut 605.5", "1 3307 door 3317",
                      "2 1029.25 sill (2), head (4) 4349.25, 5381.5", "remnant", "--exact",
                      "Ordered Produced", "4 400 5 6 1 bead", "Objects 4 Setups 2"):
            self.assertIn(words, self.text())
        self.assert_tidy()

    def test_pieces_are_to_scale(self):
        self.show(*self.doors())
        boxes = self.tab.each(".pattern:first-child rect:not(.lost)",
                              "[e.x.baseVal.value, e.width.baseVal.value]")
        expected = [(10, 3307), (3320, 1029.25), (4352.25, 1029.25), (5384.5, 605.5)]
        scale = boxes[0][1] / 3307
        for box, lengths in zip(boxes, expected, strict=True):
            for pixels, length in zip(box, lengths):
                self.assertAlmostEqual(pixels, length * scale, delta=0.02)

    def test_labels_stay_text(self):
        self.show(*self.odd())
        self.assertEqual(self.tab.each("script, img", "e.tagName"), [])
        for label in ODD_LABELS[:6]:
            self.assertIn(label, self.text())

    def test_long_labels_and_tiny_pieces_keep_their_place(self):
        rows = [("W" * 300, 900, 2), ("mmm www " * 30, 700, 2), ("窓枠" * 40, 500.125, 2),
                ("shim", 0.5, 2000), ("peg", 40, 12), ("pin", 2, 1)]
        arguments = self.given(rows, [(1, [(length, count) for _, length, count in rows])])
        for width in (PRINTED_WIDTH, 400):
            self.show(*arguments, "--stock", 6000, width=width)
            self.assert_tidy()
        self.assertLess(len(self.tab.each("rect", "1")), 50)
        self.assertIn("2000 × 0.5", self.text())

    def test_many_patterns_print_on_a4(self):
        rows = [(f"part {i}", 2000 + i, 2) for i in range(30)]
        self.show(*self.given(rows, [(1, [(row[1], 2)]) for row in rows]), "--stock", 6000)
        self.assert_paper((595, 842), range(4, 7))

    def test_neighbours_differ_in_colour_and_tiny_pieces_from_offcut(self):
        rows = [(f"part {i}", 150 + i, 1) for i in range(30)] + [("shim", 1, 200)]
        self.show(*self.given(rows, [(1, [row[1:] for row in rows])]), "--stock", 6000)
        *pieces, offcut = self.tab.each("rect:not(.dense)", "getComputedStyle(e).fill")
        self.assertEqual(len(pieces), 31)
        self.assertTrue(all(a != b for a, b in zip(pieces, pieces[1:])))
        self.assertTrue(all(fill.startswith("rgb") for fill in pieces))
        self.assertTrue(offcut.startswith("url"))

    def test_each_material_has_its_pages(self):
        self.show(*self.job())
        self.assertEqual(self.tab.each(".running p", "e.textContent.trim().split('\\n')"),
                         [["Ames & Co", name] for name in ("All materials", "oak", "pine")])
        self.assertEqual(self.tab.each(".kept, .offcut", "e.classList[0]"),
                         ["kept", "kept", "offcut"])
        self.assertRegex(self.text(), "To buy.*Pattern 1.*Mitre.* jamb .3. 45 .* post .1. 90")
        self.assertEqual(self.tab.each(".done", "e.textContent"),
                         ["objects 1–2 done", "object 3 done", "objects 4–5 done"])
        self.assertNotRegex("".join(self.tab.each(".tiles", "e.textContent")), "Gap|Status|Cost")
        self.assertEqual(len(self.printed()), 3)
        self.assert_tidy()

    def test_a_table_of_many_columns_fits_the_page(self):
        self.write("order.csv", "label,width,quantity,min,max,priority,Pos,Customer,Due,Core\n"
                   "Kraftliner,250,2500 kg,2000 kg,4000 kg,1,P1097,Hendricks,2031-05-17,76\n")
        self.show("order.csv", "--stock", 1000, "--stock-weight", "4000kg", width=PRINTED_WIDTH)
        self.assertIn("Delivered (kg) Label Pos Customer Due Core", self.text())
        self.assert_tidy()

    def test_labels_fill_their_sheets(self):
        arguments = self.given([("W" * 300, 100, 50)], [(1, [(100, 50)])])
        for sheet, paper, pages, corner in [("a4-24-wide", (595, 842), 3, (0, 0.5)),
                                            ("letter-30", (612, 792), 2, (4.76, 12.7))]:
            self.show(*arguments, "--stock", 6000, "--format", "labels", "--label-sheet", sheet)
            self.assert_paper(paper, [pages])
            boxes = self.tab.each(".labels, .label", "e.getBoundingClientRect().toJSON()")
            for side, millimetres in zip(("left", "top"), corner):
                self.assertAlmostEqual((boxes[1][side] - boxes[0][side]) * 25.4 / 96, millimetres,
                                       delta=0.05)
        self.show(*self.job(), "--format", "labels")
        self.assertEqual(" ".join(self.tab.each(".label", "e.textContent")[3].split()),
                         "2500 mm Object 2 place 2post oak Mitre 90 Ames & Co Row 3 · 1 of 1")

    def test_a_short_plan_says_so_at_the_top(self):
        self.show(*self.short(), status=1)
        self.assertRegex(self.text(), "1 piece is left uncut.*Pattern 1.*Uncut")

    def test_choosing_a_point_shows_its_plan(self):
        def shown():
            return re.findall(r"Plan (\d) of 2 Objects (\d+)", self.text())

        self.show(*self.front())
        self.assertEqual(shown(), [("2", "7")])
        self.tab.click(".chart [href='#plan-1']")
        self.assertEqual(shown(), [("1", "12")])
        self.tab.click("table [href='#plan-2']")
        self.assertEqual(shown(), [("2", "7")])
        self.assert_tidy()

    def test_a_report_has_a_chart_for_each_class(self):
        """All the points crowd into one corner, and each keeps its name."""
        methods = ["anlcp", "anlcp:pricing=setups", "auto", "hh", "shp"]
        self.write("out/runs-1-of-1.jsonl", "".join(
            json.dumps(run_line(f"class {c}/{i}", name, 70 - (i <= 3 * k), 7 + (i > c2), 9, c2))
            + "\n" for c in (13, 15) for i in range(1, 101) for k, name in enumerate(methods)
            for c2 in (1, 5, 10)))
        self.show("report", "out")
        self.assertEqual(self.tab.each("figcaption", "e.textContent"),
                         ["class 13", "class 15", "mean"])
        first = "figure:first-child "
        self.assertEqual(sorted(self.tab.each(first + ".name", "e.textContent")),
                         sorted(["1", "5", "10"] * 5))
        self.assertEqual(self.tab.each(first + "polyline", "e.points.length"), [3] * 5)
        key = self.tab.each(first + ".key", """[e.textContent, getComputedStyle(e).color,
                                                e.previousSibling.getAttribute('d')]""")
        names, colours, shapes = zip(*key[:5])
        self.assertEqual((list(names), len(set(colours)), len(set(shapes))), (methods, 5, 5))
        self.assertIn(["SHP-2010", *key[4][1:]], key)
        self.assert_tidy()
        self.write("out/runs-1-of-1.jsonl", "".join(
            json.dumps(run_line("class 1/1", name, 9, 2, 9)) + "\n" for name in methods))
        self.show("report", "out")
        self.assertEqual(sorted(self.tab.each(".name", "e.textContent")), methods)
        self.assert_tidy()
