"""What xlsx, ods and xls have in common, and what is peculiar to the last two."""
import struct

from support.books import (END, EVERY_FORMAT, Error, Formula, Shown, as_ods, as_xls, begin,
                           compound, ods_content, record, xls_stream, zipped_ods)
from support.reading import ReadingTest
from support.xlsx import Hidden, Raw, zipped

HEADER = ["Name", "Length", "Qty"]
ROWS = [HEADER, ["Tür 🚪", 1.205, 3], ["sill", 850, 2]]
ITEMS = "1.205x3:Tür 🚪 850x2:sill"


class EveryFormat(ReadingTest):
    def all_read(self, rows, expected, *options, unit=None):
        for save in EVERY_FORMAT:
            with self.subTest(save.__name__):
                self.reads(save(Order=rows), expected, *options, unit=unit)

    def all_refuse(self, rows, *saying):
        for save in EVERY_FORMAT:
            with self.subTest(save.__name__):
                self.refuses(save(Order=rows), *saying)

    def test_sheets(self):
        for save in EVERY_FORMAT:
            book = save(Notes=[["Call first"]], Old=Hidden(ROWS[:2]), Cuts=ROWS)
            self.reads(book, ITEMS)
            self.reads(book, "1.205x3", "--sheet", "Old")

    def test_hidden_rows(self):
        rows = [*ROWS[:2], Hidden(ROWS[2])]
        self.all_refuse(rows, "order:3:", "--hidden-rows")
        self.all_read(rows, "1.205x3", "--hidden-rows", "skip")

    def test_formulas(self):
        self.all_read([HEADER, [Formula("A9", "a"), Formula("2*250", 500), 2]], "500x2:a")
        self.all_refuse([HEADER, ["a", Formula("2*250", None), 2]], "order:2:", "no stored result")
        self.all_refuse([HEADER, ["a", Error("#DIV/0!"), 2]], "order:2:", "#DIV/0!")

    def test_only_a_plain_sum_is_a_total(self):
        rows = [HEADER, ["a", 100, 1], ["b", 200, 1]]
        self.all_read(rows + [["c", Formula("SUM(B2:B3)", 300), 2]], "100x1 200x1")
        for formula in "SUMIF(D:D,A4,E:E)", "SUMPRODUCT(D1:D2,E1:E2)":
            self.all_read(rows + [["c", Formula(formula, 300), 2]], "100x1 200x1 300x2")

    def test_a_sum_over_hidden_rows(self):
        rows = [HEADER, ["a", 100, 1], Hidden(["b", 200, 1]), ["c", 400, 3],
                [None, Formula("SUM(B2:B4)", 700), Formula("SUM(C2:C4)", 5)]]
        self.reads(as_ods(Order=rows), "100x1 400x3", "--hidden-rows", "skip")

    def test_number_formats(self):
        self.all_read([HEADER, ["a", Shown(1500, "mm"), 1], ["b", Shown(2500, "metres"), 2],
                       ["c", Shown(1200, "either"), 3], ["d", Shown(999, "either"), 4]],
                      "1500x1 2500x2 1200x3 999x4", unit="mm")
        self.all_refuse([HEADER, ["a", Shown(45359, "date"), 2]], "`2024-03-08` is a date")
        self.all_refuse([*ROWS, ["a", Shown(2500, "thousands"), 2]], "order:4:", "shows as 2.5")


class Ods(ReadingTest):
    def test_a_format_that_lost_its_scale(self):
        def book(shown):
            cell = Raw(f"<p>{shown}</p>",
                       ' t:style-name="cell-metres" o:value-type="float" o:value="2500"')
            content = ods_content(Order=[HEADER, ["a", cell, 2]])
            return zipped_ods(content.replace('n:display-factor="1000"', 'n:decimal-places="3"'))
        self.refuses(book("2.500 m"), "order:2:", "2500, shown as 2.500 m")
        self.reads(book("2,500.000 m"), "2500x2", unit="m")

    def test_repeats_paragraphs_and_comments(self):
        label = Raw('<o:annotation><p>no</p></o:annotation>'
                    '<p>a<s c="2"/><span>b</span></p><p>c</p>')
        twice = Raw("", ' o:value-type="float" o:value="7" t:number-columns-repeated="2"')
        content = ods_content(Order=[HEADER, Hidden([label, twice])])
        content = content.replace('t:visibility="filter"', 't:number-rows-repeated="2"')
        self.reads(zipped_ods(content), "7x7:a  b\nc 7x7:a  b\nc")

    def test_a_column_gives_its_format(self):
        columns = '<t:table-column/><t:table-column t:default-cell-style-name="cell-mm"/>'
        content = ods_content(Order=ROWS).replace('"Order">', '"Order">' + columns)
        self.reads(zipped_ods(content), ITEMS, unit="mm")

    def test_limits(self):
        wide = Raw("<p>a</p>", ' t:number-columns-repeated="16385"')
        self.refuses(as_ods(Order=[HEADER, [wide]]), "order:2:", "16384 columns")
        content = ods_content(Order=[HEADER, Hidden(ROWS[1])])
        content = content.replace('t:visibility="filter"', 't:number-rows-repeated="999999999"')
        self.refuses(zipped_ods(content), "limit of 4000000 cells")

    def test_what_is_no_spreadsheet(self):
        self.refuses(zipped_ods("<a><text><table/></text></a>"), "no sheet")
        self.refuses(zipped({"content.xml": "?", "META-INF/manifest.xml": "<encryption-data/>"}),
                     "password")


class Xls(ReadingTest):
    def test_a_long_stream(self):
        rows = [[f"part {i}", 100 + i, 1] for i in range(100)]
        self.reads(as_xls(Order=[HEADER, *rows]), " ".join(f"{b}x1:{a}" for a, b, _ in rows))

    def test_excel_5_with_cells_out_of_order_and_a_chart(self):
        label = "Дверь".encode("cp1251")
        hundredths, double = 85050 << 2 | 3, struct.unpack("<II", struct.pack("<d", 2))[1]
        stream = (begin(0x10, 0x500) + record(0x42, "H", 1251)
                  + record(0xBD, "2HHIHIH", 0, 1, 0, hundredths, 0, double, 2)
                  + begin(0x20) + record(0x203, "3Hd", 0, 1, 0, 99) + END
                  + record(0x204, "4H", 0, 0, 0, len(label), tail=label) + END)
        for saved in stream, compound(stream, "Book"):
            self.reads(saved, "850.5x2:Дверь")

    def test_damage(self):
        stream = xls_stream(Order=ROWS)
        whole = compound(stream)
        circle = whole[:516] + struct.pack("<I", 1) + whole[520:]
        for saved in whole[:-512], whole[:100], circle, compound(stream[:-4]):
            self.refuses(saved, "order:", "damaged")

    def test_what_cannot_be_read_is_named(self):
        self.refuses(compound(begin(5) + record(0x2F) + END), "password")
        self.refuses(compound(b"x", "EncryptionInfo"), "password")
        self.refuses(compound(b"x", "WordDocument"), "no workbook")
        self.refuses(record(0x409, "3H", 0, 0x10, 0) + END, "Excel 4")
