"""Orders in xlsx workbooks."""
from support.reading import ReadingTest
from support.xlsx import DATE, FRACTION, MILLIMETRES, Raw, parts, styled, workbook, zipped

HEADER = ["Name", "Length", "Qty"]
ROWS = [HEADER, ["Tür", 1.205, 3], ["sill", 850, 2]]
ITEMS = "1.205x3:Tür 850x2:sill"
SHEET = "xl/worksheets/sheet1.xml"


def one_row(*cells):
    return workbook(Order=[HEADER, cells])


class Workbooks(ReadingTest):
    def test_clean(self):
        self.reads(workbook(Order=ROWS), ITEMS)

    def test_options_for_text_are_not_ignored(self):
        for option, value in (("--delimiter", ";"), ("--encoding", "gbk")):
            self.refuses(workbook(Order=ROWS), f"{option} is for text", options=[option, value])

    def test_standard_input(self):
        plan = self.plan("--method", "shp", *self.stock, "-", stdin=workbook(Order=ROWS))
        self.assertEqual([item["demand"] for item in plan["items"]], [3, 2])

    def test_title_empty_rows_and_total(self):
        rows = [["Order 4711"], [], [None, "Anzahl", "Gewicht", "Länge"], [None, 3, 9.5, 1200], [],
                [None, 2, 4, 850], [None, Raw("<f>SUM(B4:B6)</f><v>5</v>"), None,
                                    Raw("<f>SUM(D4:D6)</f><v>2050</v>")]]
        self.reads(workbook(Order=rows), "1200x3 850x2")

    def test_no_header(self):
        self.reads(workbook(Order=ROWS[1:]), ITEMS)

    def test_binary_noise_is_dropped(self):
        self.reads(one_row("a", Raw("<v>72.159999999999997</v>"), 2), "72.16x2")

    def test_numbers_stored_as_text(self):
        self.reads(one_row("a", "4' 6\"", "2"), "54x2", unit="in")
        self.refuses(one_row("a", "1,200", 2), "order:2:", "--decimal")

    def test_inline_and_rich_text(self):
        label = Raw("<is><r><t>top </t></r><r><t>rail</t></r></is>", ' t="inlineStr"')
        self.reads(one_row(label, 500, 2), "500x2:top rail")

    def test_number_formats(self):
        self.reads(one_row("a", styled(500, MILLIMETRES), 2), "500x2", unit="mm")
        self.reads(one_row("a", styled(5.375, FRACTION), 2), "5.375x2")
        self.refuses(one_row("a", styled(45359, DATE), 2), "order:2:", "`2024-03-08` is a date")

    def test_several_orders_need_a_flag(self):
        book = workbook(May=ROWS[:2], June=ROWS)
        self.refuses(book, "--sheet", "`May`, `June`")
        self.reads(book, ITEMS, "--sheet", "june")
        self.reads(book, "1.205x3", "--sheet", 1)
        self.refuses(book, "no sheet `July`", options=["--sheet", "July"])

    def test_damage(self):
        whole = parts(Order=ROWS)
        self.refuses(zipped(whole)[:-30], "damaged")
        self.refuses(zipped({**whole, SHEET: whole[SHEET][:-30]}), "cannot be read")
        self.refuses(zipped({**whole, "xl/sharedStrings.xml": "<sst/>"}), "order:1:", "damaged")
        self.refuses(zipped({**whole, SHEET: '<!DOCTYPE a [<!ENTITY b "c">]><a/>'}), "DOCTYPE")

    def test_part_names_in_any_case(self):
        self.reads(zipped({name.upper(): xml for name, xml in parts(Order=ROWS).items()}), ITEMS)

    def test_escapes(self):
        self.reads(one_row("_x00DC__x4e2d__xD83D__xDEAA_ _x005F_x0041_ _x41_", 5, 2),
                   "5x2:Ü中🚪 _x0041_ _x41_")

    def test_a_sum_over_another_sheet_is_no_total(self):
        last = ["c", Raw("<f>SUM(Parts!A1:A9)</f><v>300</v>"), 2]
        self.reads(workbook(Order=[HEADER, ["a", 100, 1], ["b", 200, 1], last]),
                   "100x1 200x1 300x2")

    def test_too_many_columns(self):
        whole = parts(Order=ROWS)
        self.refuses(zipped({**whole, SHEET: whole[SHEET].replace("C2", "XFE2")}), "16384 columns")

    def test_other_formats_are_named(self):
        self.refuses(zipped({"xl/workbook.bin": ""}), ".xlsb")
