"""From the bytes of a text file to its cells: code pages and quotation marks."""
from support.reading import ReadingTest

HEADER = "name,length,qty\n"


def order(*labels, header=HEADER):
    return header + "".join(f"{label},{500 + i},2\n" for i, label in enumerate(labels))


class CodePages(ReadingTest):
    def guesses(self, encoding, *labels, header=HEADER):
        """Asserts the labels, and returns the notices about the encoding."""
        with self.subTest(encoding=encoding, labels=labels):
            plan = self.read(order(*labels, header=header).encode(encoding))
            self.assertEqual(tuple(item["label"] for item in plan["items"]), labels)
            return [notice for notice in plan["notices"] if "--encoding" in notice]

    def test_western_text_stays_western(self):
        for label in "Tür", "fenêtre à côté", "Ø12 45°", "peça nº 3", "dør på låve", "2 m³", "½ š":
            self.guesses("cp1252", label)

    def test_the_header_settles_a_short_file(self):
        for encoding, header, label in [("cp1252", "Name,Länge,Stück\n", "Tür"),
                                        ("cp850", "Name,Länge,Stück\n", "Tür"),
                                        ("mac-roman", "Name,Länge,Stück\n", "Tür"),
                                        ("cp1250", "Nazwa,Długość,Ilość\n", "Słupek"),
                                        ("cp1254", "Açıklama,Uzunluk,Adet\n", "Kapı"),
                                        ("cp1251", "Наименование,Длина,Кол-во\n", "Дверь"),
                                        ("cp866", "Наименование,Длина,Кол-во\n", "Дверь"),
                                        ("gbk", "名称,长度,数量\n", "门"),
                                        ("big5", "名稱,長度,數量\n", "門"),
                                        ("cp932", "名称,長さ,数量\n", "柱")]:
            self.guesses(encoding, label, header=header)
        self.assertEqual(self.guesses("cp1252", "Tür", header="Name,Länge,Stück\n"), [])

    def test_enough_labels_settle_it_with_a_notice(self):
        for encoding, labels in [
                ("cp1251", ["Стойка дверная", "Перемычка верхняя", "Порог"]),
                ("cp1250", ["Słupek środkowy", "Próg dębowy", "Ościeżnica wewnętrzna", "Poręcz"]),
                ("gbk", ["门框立柱", "上横梁", "中间的加强板", "窗户下面的木条"]),
                ("cp932", ["ドアの柱", "上の横木", "まどのわく", "補強プレート"])]:
            notices = self.guesses(encoding, *labels)
            self.assertEqual(len(notices), 1)
            self.assertIn("order:2:", notices[0])
            self.assertIn(labels[0], notices[0])

    def test_too_little_to_go_by(self):
        saved = order("Дверь").encode("cp1251")
        self.refuses(saved, "order:2:", "--encoding")
        self.reads(saved, "500x2:Дверь", "--encoding", "windows-1251")

    def test_two_encodings_in_one_file(self):
        self.refuses(order("Tür").encode() + "Fuß,5,1\n".encode("cp1252"), "order:3:", "--encoding")


class Quotes(ReadingTest):
    def test_a_quoted_word_does_not_quote_the_field(self):
        self.reads(order('"2x4" stud', 'rail 12"', "c"), '500x2:"2x4" stud 501x2:rail 12" 502x2:c')
        self.reads('name,length,qty,note\n"2x4" stud,500,2,"a, b"\n', '500x2:"2x4" stud')

    def test_an_inch_mark_within_quotes(self):
        self.reads(order('"rail 12" long, oak"'), '500x2:rail 12" long, oak')

    def test_two_stray_marks_do_not_join_rows(self):
        self.refuses(order('"2x4', 'rail 12"', "c"), "order:2:", "swallow")
        self.refuses(order("a", '"', '"'), "order:3:", "swallow")
        self.refuses('length,qty,name\n850,2,"2x4\n700,3,rail 12"\n', "order:2:", "swallow")

    def test_a_label_of_two_lines(self):
        self.reads('length,name,qty\n850,"top\nrail",2\n', "850x2:top\nrail")

    def test_too_many_columns(self):
        for delimiter in ",;\t":
            self.refuses(delimiter.join(["length", "qty"] + ["a"] * 16383) + "\n5\n",
                         "order:1:", "16384 columns")


class FixedWidth(ReadingTest):
    def test_fields_go_by_the_header_above_them(self):
        plan = self.read("PART LIST\n"
                         "Part Pos   Profile   Grade   Qty   Length(mm)\n"
                         "---------------------------------------------\n"
                         "p1         HEA200    S355    2     5400\n"
                         "           HEA200    S355    3      850\n")
        items = [(item["length"], item["demand"], item["label"]) for item in plan["items"]]
        self.assertEqual(items, [(5400, 2, "p1"), (850, 3, "")])

    def test_rows_that_are_not_aligned(self):
        self.reads("name  length  qty\ndoor frame  850  2\nsill  700 3\n", "850x2 700x3")
