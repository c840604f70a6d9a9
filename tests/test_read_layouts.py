"""Orders in the BPPLIB, Umetani and .vbp layouts."""
import json

from support.reading import QUICK, ReadingTest

LAYOUTS = ["2\n1000\n164 13\n72.16 2\n", "L= 1000\nm= 2\n164.00 13\n72.160 2\n",
           "1\n1000\n2\n164 13\n72.16 2\n"]


class Layouts(ReadingTest):
    stock = ()

    def all_read(self, change):
        for text in LAYOUTS:
            with self.subTest(text=text):
                plan = self.read(change(text))
                self.assertEqual([stock["length"] for stock in plan["stocks"]], [1000])
                self.assertEqual([(str(item["length"]), item["demand"]) for item in plan["items"]],
                                 [("164", 13), ("72.16", 2)])

    def test_clean(self):
        self.all_read(str)

    def test_saved_on_windows(self):
        self.all_read(lambda text: text.replace("\n", "\r\n").encode("utf-16"))
        self.all_read(lambda text: ("Tür 7\n" + text).encode("cp1252"))

    def test_typed_loosely(self):
        self.all_read(lambda text: "\ufeff# job\n\n" + text.replace("\n", " \t# note\n\n").strip())

    def test_padded_by_a_spreadsheet(self):
        self.reads("2,\n1000,\n164,13\n72,2\n", "164x13 72x2")
        self.reads("2;\n1000;\n164;13\n72,5;2\n", "164x13 72.5x2", "--decimal", "comma")

    def test_one_length_a_line(self):
        self.reads("3\n1000\n400\n400\n250\n", "400x1 400x1 250x1")

    def test_standard_input(self):
        done = self.anlcp(*QUICK, "--format", "json", "-", stdin=LAYOUTS[0])
        self.assertEqual([item["demand"] for item in json.loads(done.stdout)["items"]], [13, 2])
        self.refused("-", stdin="1\n10\nfive 4\n", saying="standard input:3:")

    def test_a_plain_list_is_not_taken_for_bpplib(self):
        self.refuses("1200\n850\n400\n", "order:1:", "--layout table")
        self.reads("1200\n850\n400\n", "1200x1 850x1 400x1", "--layout", "table", "--stock", 6000)
        self.reads("Length\n850\n900\n1 200\n", "850x1 900x1 1200x1", "--delimiter", ";",
                   "--stock", 6000)

    def test_files_that_hold_no_order(self):
        self.refused("absent.txt", saying=["absent.txt", "No such file"])
        self.refused(".", saying="cannot be read")
        self.refuses("", "order: the file is empty")
        self.refuses("\ufeff \r\n", "order: the file is empty")
        self.refuses(b"%PDF-1.7\n", "PDF")
        self.refuses(bytes(range(1, 32)) * 4, "neither text nor")
        self.refuses('{"format": "anlcp-plan"}', "--plan")

    def test_bad_values(self):
        for row, cause in [("abc 2", "`abc` is not a number"), ("0 2", "length `0` is zero"),
                           ("50 0", "demand `0` is zero"), ("-50 2", "is negative"),
                           ("50 2.5", "not a whole number"), ("1e30 2", "too large"),
                           ("50 " + "9" * 25, "too large"), ("50 1000000001", "1000000000"),
                           ("50,5 2", "--decimal"), ("50 2 7", "3 values"), ("1001 2", "1001")]:
            self.refuses(f"2\n1000\n164 13\n{row}\n", "order:4:", cause)

    def test_bad_heads(self):
        self.refuses("two\n1000\n164 13\n72 2\n", "order:1:", "rows `two` is not a number")
        self.refuses("2\n0\n164 13\n72 2\n", "order:2:", "stock length `0` is zero")
        self.refuses("L= 1000\n164 13\n", "order:2:", "`m=`")
        self.refuses("2\n100 100\n1\n5 5 1\n", "order:1:", "1 dimension")

    def test_wrong_row_count(self):
        for text, line in zip(LAYOUTS, (1, 2, 3)):
            self.refuses(text + "50 1\n", f"order:{line}:", "given as 2, but the file has 3")
        self.refuses("3\n1000\n164 13\n", "order:1:", "given as 3, but the file has 1")

    def test_options_for_tables_are_not_ignored(self):
        self.refuses(LAYOUTS[0], "--length-column is for tables", options=["--length-column", 2])
        self.refuses(LAYOUTS[0], "--delimiter is for tables", options=["--delimiter", ";"])
