"""The planning page, as a planner uses it. One browser and one server serve every case."""
import base64
import json
import re
import shlex
import shutil
import unittest
import zipfile

from support import xlsx
from support.command import EXAMPLES, CommandTest
from support.planner import AVAILABLE, Keys, Planner
from support.server import Server, hard_order

MARKUP = "<img src=x onerror=document.title='hit'>"


@unittest.skipUnless(AVAILABLE, "needs chromium, chromium-driver and python3-selenium")
class Page(CommandTest):
    @classmethod
    def setUpClass(cls):
        cls.server = Server("--max-threads", 1, "--max-time", 1000)
        cls.addClassCleanup(cls.server.close)
        cls.page = Planner(cls.server.url)
        cls.addClassCleanup(cls.page.close)

    def setUp(self):
        super().setUp()
        self.page.start_afresh()

    def tearDown(self):
        self.assertEqual(self.page.errors(), [])

    def plan_from(self, *stock):
        self.page.type('#stock [data-cell="0:0"]', Keys.TAB.join(stock))
        self.page.click("#plan")

    def printed(self, button):
        """The text that the button gives the printer, and the number of pages."""
        self.page.run("window.print = () => { window.asked = true; }; window.asked = false")
        self.page.click(button)
        self.page.until(lambda: self.page.run("return window.asked"))
        pdf = self.page.driver.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})
        pages = len(re.findall(rb"/Type\s*/Page\b", base64.b64decode(pdf["data"])))
        return self.page.shadow("#printed"), pages

    def test_a_workbook_of_three_profiles_to_a_printed_sheet(self):
        page = self.page
        rows = [line.split(",") for line in (EXAMPLES / "frames.csv").read_text().splitlines()]
        page.load("gates.xlsx", xlsx.workbook(
            Order=[[int(cell) if cell.isdigit() else cell for cell in row] for row in rows]))
        self.assertEqual(page.see("#order .summary").text, "8 rows · 192 pieces · 3 materials")
        self.assertEqual(page.each("#order .roles select", "e.value"),
                         ["note", "label", "material", "length", "quantity"])
        page.type("[name=kerf]", "3")
        self.plan_from("6000")
        self.assertEqual([page.tiles()[name] for name in ("Bars", "Setups")], ["42", "6"])
        text, pages = self.printed("#print-sheet")
        for words in ("gates", "kerf 3", "no surplus", "SHS 60x60x3", "RHS 50x30x2", "Flat 30x5"):
            self.assertIn(words, text)
        self.assertEqual(pages, 4, "a summary, and a page for each profile")
        self.assertEqual(self.printed("#print-labels")[0].count("Infill bar"), 96)
        self.assertIsNone(zipfile.ZipFile(page.download("#download-xlsx", ".xlsx")).testzip())
        self.assertIn("6000,unlimited", page.download("#download-stock", "left.csv").read_text())

    def test_a_doubt_is_settled_and_a_role_changed_on_the_page(self):
        page = self.page
        page.paste("Length\tQuantity\tName\tRoom\n1,200\t2\tsill\thall\n")
        self.assertNotIn("--", page.see("#doubt[open]").text)
        page.answer("1,200 is twelve hundred")
        page.see("#desk")
        self.assertEqual(page.rows("order"), [["1200", "2", "sill", "", "hall"]])
        page.see("[name=column-4]").send_keys("Material")
        page.until(lambda: page.rows("order") == [["1200", "2", "sill", "hall"]])

    def test_stock_in_another_unit_and_an_order_by_weight(self):
        page = self.page
        page.load("reels.csv", "Width (mm),Qty (kg)\n1219.2,6000\n")
        page.see("#doubt input").send_keys("4 t", Keys.ENTER)
        page.run("document.querySelector('#chooser').click = () => {}")
        page.click("#stock .load")
        page.load("rack.csv", "Length (in),Quantity\n96 1/2,9\n")
        page.see("#stock .roles")
        self.assertEqual(page.rows("order"), [["1219.2", "6000 kg", "", ""]])
        self.assertEqual(page.rows("stock"), [["2451.1", "9", "", ""]])
        page.click("#plan")
        self.assertEqual(page.tiles()["Bars"], "2", "four pieces of 1990 kg, two to a bar")

    def test_a_point_is_chosen_on_the_curve_and_the_command_repeats_it(self):
        page = self.page
        page.click("#example-saw")
        page.see("#curve .point")
        setups = [label.split()[0] for label in page.each("#curve .point", "e.ariaLabel")]
        self.assertGreater(len(setups), 2)
        for cost, cheapest in (("0", -1), ("9999", 0)):
            page.type("[name=c2]", cost)
            marked = page.each("#curve .point", "Boolean(e.querySelector('.ring'))")
            self.assertEqual((marked[cheapest], sum(marked)), (True, 1))
        page.click("#curve .point:last-of-type .dot")
        self.assertEqual(page.tiles()["Setups"], setups[-1])
        page.press(Keys.ARROW_LEFT)
        page.sheet()
        self.assertEqual(page.shadow("#sheet", "root.querySelectorAll('.pattern').length"),
                         int(setups[-2]))
        page.click("#command-box summary")
        for place, name in enumerate(("order.csv", "stock.csv"), 1):
            shutil.copy(page.download(f"#command-files :nth-child({place})", name), self.folder)
        words = shlex.split(page.see("#command").text.replace("sheet.html", "plan.json"))
        self.anlcp(*words[1:], "--threads", 1)
        repeated, chosen = (json.loads(path.read_text())["patterns"] for path in (
            self.folder / "plan.json", page.download("#download-json", ".json")))
        self.assertEqual(repeated, chosen)

    def test_stop_keeps_the_best_plan(self):
        page = self.page
        page.load("hard.txt", hard_order())
        page.click("#more summary")
        page.type("[name=time-limit]", "1000")
        page.click("#plan")
        best = page.tiles("#search-tiles")
        self.assertIn("Pattern", page.shadow("#sheet"))
        page.click("#stop")
        self.assertIn("Stopped early", page.see("#result").text)
        self.assertIn("Pattern", page.sheet())
        costs = [sum(map(int, re.findall(r"(\d+) (?:setup|bar)", label)))
                 for label in page.each("#curve .point", "e.ariaLabel")]
        self.assertLessEqual(min(costs), int(best["Bars"]) + int(best["Setups"]))

    def test_markup_stays_text(self):
        page = self.page
        page.load(f"{MARKUP}.csv", f"Length,Quantity,Label,Material,{MARKUP}\n"
                                   f"50,2,{MARKUP},</style>{MARKUP},x\n")
        self.plan_from("100")
        self.assertIn(MARKUP, page.sheet())
        self.assertEqual(page.rows("order")[0][2], MARKUP)
        self.assertIn(MARKUP, self.printed("#print-labels")[0])
        self.assertEqual(page.each("img:not(h1 img)"), [])
        for host in ("#sheet", "#printed"):
            self.assertEqual(page.shadow(host, "root.querySelectorAll('img').length"), 0)
        self.assertNotEqual(page.driver.title, "hit")

    def test_typing_a_mistake_a_short_plan_a_reload_and_a_saved_job(self):
        page = self.page
        page.see("#welcome-type").send_keys(Keys.ENTER)
        page.press("1072,5", Keys.TAB, "4", Keys.ENTER, "long", Keys.TAB, "2")
        page.type('#stock [data-cell="0:0"]', "3000" + Keys.TAB + "1")
        page.press(Keys.CONTROL, Keys.ENTER)
        self.assertIn("Order row 2", page.see("#refusal").text)
        page.press("850.5", Keys.CONTROL, Keys.ENTER)
        self.assertIn("does not cut the whole order", page.see("#short").text)
        self.assertIn("1072.5", page.sheet())
        state = page.rows("order"), page.rows("stock"), page.tiles()
        page.driver.refresh()
        page.see("#result")
        self.assertEqual((page.rows("order"), page.rows("stock"), page.tiles()), state)
        saved = page.download("#save-job", ".anlcp.json").read_text()
        page.start_afresh()
        page.load("later.json", saved.replace('"version":1', '"version":2', 1))
        self.assertIn("later release", page.see("#trouble").text)
        page.load("job.json", saved)
        page.see("#result")
        self.assertEqual((page.rows("order"), page.rows("stock"), page.tiles()), state)
        page.type("[name=kerf]", "3")
        page.see("#stale")

    def test_five_thousand_rows_on_a_tablet(self):
        page = self.page
        page.resize(800, 1100)
        self.addCleanup(page.resize, 1440, 900)
        page.load("large.csv", "Length,Quantity,Label\n" + "".join(
            f"{(1500, 2000)[i % 2]},12,part {i + 1}\n" for i in range(5000)))
        page.see("#order .pager input").send_keys("5000", Keys.ENTER)
        self.assertEqual(page.rows("order")[-1][2], "part 5000")
        page.press("3000")
        self.plan_from("6000")
        self.assertEqual(re.sub(r"\D", "", page.tiles()["Bars"]), "17502")
        self.assertIn("part 5000", page.sheet())
        self.assertLessEqual(page.run("return document.documentElement.scrollWidth"), 800)
