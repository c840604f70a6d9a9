"""Orders in CSV and TSV, as people save and type them."""
from support.reading import ReadingTest

CLEAN = "name,length,qty\nTür,1200.5,3\nsill,850,2\n"
ITEMS = "1200.5x3:Tür 850x2:sill"


class Saving(ReadingTest):
    def test_labels_stay_in_their_column(self):
        self.reads("Designation,Pos,Length,Qty\nrail,7,500,2\n", "500x2:7")
        self.reads("ID,Room name,Length,Qty\n7,hall,500,2\n", "500x2:hall")
        self.reads("Order date,Designation,Length,Qty\nMay,rail,500,2\n", "500x2:rail")

    def test_encodings(self):
        for encoding in "utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252":
            self.reads(CLEAN.encode(encoding), ITEMS)

    def test_another_code_page_is_named_by_flag(self):
        saved = "name,length,qty\nДверь,500,2\n".encode("cp1251")
        self.refuses(saved, "order:2:", "--encoding")
        self.reads(saved, "500x2:Дверь", "--encoding", "windows-1251")

    def test_line_ends(self):
        self.reads(CLEAN.replace("\n", "\r\n"), ITEMS)
        self.reads(CLEAN.replace("\n", "\r").rstrip(), ITEMS)

    def test_delimiters(self):
        for delimiter in "\t", "|", "  ":
            self.reads(CLEAN.replace(",", delimiter), ITEMS)
        self.reads(CLEAN.replace(",", ";").replace(".", ","), ITEMS)
        self.reads("sep=:\n" + CLEAN.replace(",", ":"), ITEMS)
        self.reads(CLEAN.replace(",", "~"), ITEMS, "--delimiter", "~")

    def test_quotes(self):
        self.reads('name,length,qty\n"a, ""b""\nc","500",2\n', '500x2:a, "b"\nc')
        self.refuses('name,length,qty\n"a,500,2\nb,300,1\n', "order:2:", "quotation mark")

    def test_an_unquoted_delimiter_does_not_shift_the_row(self):
        self.refuses("length,qty\n1,200,3\n850,2\n", "order:2:", "3 fields")


class Rows(ReadingTest):
    def test_title_and_empty_rows(self):
        self.reads("Order 4711, 12.03.2024\nStock length:,6000\n,,\n"
                   + CLEAN.replace("\n", "\n\n,,\n") + "Printed 2024-03-12\n", ITEMS)

    def test_row_of_units(self):
        self.reads("length,qty\ncm,pcs\n50,2\n", "50x2", unit="cm")
        self.reads("length,qty\n-,-\n50,2\n", "50x2")

    def test_totals(self):
        for total in "Total,,5", "Summe,2050.5,5", ",,5":
            self.reads(f"{CLEAN}{total}\n", ITEMS)

    def test_a_doubtful_total_is_settled_by_flag(self):
        text = CLEAN + ",2050.5,5\n"
        self.refuses(text, "order:4:", "--totals")
        self.reads(text, ITEMS, "--totals", "skip")
        self.reads(text, ITEMS + " 2050.5x5:", "--totals", "keep")

    def test_stock_below_the_order_is_not_cut(self):
        self.refuses("length,qty\n500,2\n\nStock\n6000,4\n", "order:4:", "--stock-file")
        self.reads("length,qty\n500,2\n\nStock room shelves\n600,4\n", "500x2 600x4")

    def test_equal_lengths_keep_their_rows(self):
        self.reads("name,length,qty\na,500,2\nb,500,3\n", "500x2:a 500x3:b")

    def test_a_bad_row_is_never_passed_over(self):
        for row, cause in [("a,500,", "quantity is missing"), ("a,#REF!,2", "not a number"),
                           ("a,-5,2", "is negative"), ("a,500,2.5", "not a whole number"),
                           ("a,tbd,", "not a number"), ("a;500;2", "missing")]:
            self.refuses(f"{CLEAN}{row}\n", "order:4:", cause)
        self.refuses("length,qty\n", "order:1:", "no rows")


class Columns(ReadingTest):
    def test_header_words(self):
        for header in ("NAME;WIDTH;PCS", "label;Size;Count", "Part;Cut length;demand",
                       "Bezeichnung;Länge;Stückzahl", "Nombre;Longitud;Cantidad",
                       "Descrição;Comprimento;Qtd."):
            self.reads(f"{header}\na;500;2\n", "500x2:a")

    def test_other_and_reordered_columns(self):
        self.reads("Pos,Qty,Weight (kg),Total length,Length,Name\n1,2,3.5,1000,500,a\n", "500x2:a")

    def test_unit_in_the_header_or_a_column(self):
        self.reads("Length （mm）,Qty\n500,2\n", "500x2", unit="mm")
        self.reads("Length,Unit,Qty\n1.2,m,2\n85,cm,1\n", "120x2 85x1", unit="cm")

    def test_no_header(self):
        self.reads(CLEAN.split("\n", 1)[1], ITEMS)
        self.reads("3;1200,5\n2;850\n", "1200.5x3 850x2")
        self.refuses("3;1200\n2;850\n", "order:1:", "--length-column")
        self.refuses("L: 1000\nm: 1\n500 2\n", "order:1:", "--length-column")

    def test_neither_header_nor_numbers(self):
        for options in (), ("--length-column", 1):
            self.refuses("a;b\nc;d\ne;f\ng;h\ni\n", "order:1:", "neither a header nor a number",
                         options=["--delimiter", ";", *options])

    def test_columns_named_by_flag(self):
        self.reads("3;1200\n2;850\n", "1200x3 850x2", "--length-column", 2)
        self.reads("foo,bar,baz\n2,500,a\n", "500x2:a",
                   "--length-column", "BAR", "--quantity-column", "A", "--label-column", 3)
        self.refuses(CLEAN, "`girth` names no column", options=["--length-column", "girth"])

    def test_doubtful_columns(self):
        self.refuses("length,width,qty\n500,40,2\n", "order:1:", "--length-column")
        self.refuses("length,foo\n500,2\n", "order:1:", "--quantity-column 2")
        self.reads("length,foo\n500,2\n", "500x1", "--quantity-column", "none")

    def test_packingsolver_items(self):
        self.reads("ID,X,PROFIT,COPIES\n0,500,7,2\n1,300,7,1\n", "500x2 300x1")
        self.refuses("ID,X,COPIES,NESTING_LENGTH\n0,500,2,10\n", "order:2:", "NESTING_LENGTH")


class Lengths(ReadingTest):
    def test_imperial(self):
        self.reads("length,qty\n4' 6\",1\n5 3/8,2\n8½ in,3\n2 ft,4\n", "54x1 5.375x2 8.5x3 24x4",
                   unit="in")

    def test_mixed_units(self):
        self.reads("length,qty\n1.2 m,1\n850 mm,2\n1 in,3\n", "1200x1 850x2 25.4x3", unit="mm")
        self.refuses("length,qty\n1.2 m,1\n850,2\n", "order:3:", "--unit")
        self.reads("length,qty\n1.2 m,1\n850,2\n", "1200x1 850x2", "--unit", "mm", unit="mm")

    def test_no_rounding_decides_a_fit(self):
        self.stock = ("--stock", "0.3")
        self.assertEqual(self.read("length,qty\n0.1,3\n")["objects"], 1)
        self.assertEqual(self.read("length,qty\n0.100000001,3\n")["objects"], 2)
        self.refuses("length,qty\n1/7,1\n", "order:2:", "not exact")

    def test_thousands(self):
        self.reads("length;qty\n1 200;1\n1.250;2\n850,5;3\n", "1200x1 1250x2 850.5x3")
        self.reads('length,qty\n"1,200.5","1,000"\n', "1200.5x1000")

    def test_an_ambiguous_mark_is_settled_by_flag(self):
        text = "length;qty\n1,200;3\n850;2\n"
        self.refuses(text, "order:2:", "`1,200` is ambiguous", "--decimal")
        self.reads(text, "1200x3 850x2", "--decimal", "point")
        self.reads(text, "1.2x3 850x2", "--decimal", "comma")

    def test_three_decimals_or_thousands(self):
        self.reads("length,qty\n5.375,1\n120,2\n", "5.375x1 120x2")
        self.reads("length,qty\n1.205,1\n2,2\n", "1.205x1 2x2")
        for text in "1.200,1\n85,2", "1.205,1\n850,2":
            self.refuses(f"length,qty\n{text}\n", "order:2:", "--decimal")
        self.refuses("length\tqty\n1.205\t1\n2.355\t2\n", "order:2:", "--decimal")
