"""--stock-file."""
from support.command import CommandTest
from support.xlsx import workbook

ORDER = "length (mm),qty\n100,1\n"


class StockFiles(CommandTest):
    def stocks(self, content, *options, order=ORDER):
        self.write("order", order)
        self.write("store", content)
        plan = self.plan("--threads", 1, "--stock-file", "store", *options, "order")
        return [(stock["length"], stock["available"], stock["cost"]) for stock in plan["stocks"]]

    def refuses(self, content, *saying):
        self.write("order", ORDER)
        self.write("store", content)
        self.refused("--stock-file", "store", "order", saying=saying)

    def test_counts_and_costs(self):
        self.assertEqual(self.stocks("length,qty,cost\n6000,,1.5\n5000,0,\n400,unlimited,$2\n"),
                         [(6000, None, 1.5), (5000, 0, None), (400, None, 2)])

    def test_as_people_save_it(self):
        text = "Lager\r\n\r\nPreis;Lagerlänge (m);Bestand\r\n12,50 €;6,5;4\r\nSumme;;4\r\n"
        self.assertEqual(self.stocks(text.encode("cp1252")), [(6500, 4, 12.5)])

    def test_stock_heads_either_column(self):
        self.assertEqual(self.stocks("Stock,Qty\n6000,4\n"), [(6000, 4, None)])
        self.assertEqual(self.stocks("Stock,Length\n4,6000\n"), [(6000, 4, None)])

    def test_no_header(self):
        self.assertEqual(self.stocks("6000,4\n5000,2,0.5\n"), [(6000, 4, None), (5000, 2, 0.5)])

    def test_columns_named_by_flag(self):
        found = self.stocks("a,b,c\n2,4,6000\n", "--stock-length-column", "c",
                            "--stock-quantity-column", 2, "--stock-cost-column", "a")
        self.assertEqual(found, [(6000, 4, 2)])

    def test_a_delimiter_for_the_stock_alone(self):
        for order in ("1\n1000\n100 1\n", workbook(Job=[["Length", "Qty"], [100, 1]])):
            self.assertEqual(self.stocks("length~qty\n6000~4\n", "--delimiter", "~", order=order),
                             [(6000, 4, None)])

    def test_packingsolver_bins(self):
        self.assertEqual(self.stocks("ID,X,COST,COPIES,COPIES_MIN\n0,900,-1,5,0\n1,800,7,-1,0\n"),
                         [(900, 5, 900), (800, None, 7)])
        self.assertEqual(self.stocks("ID,X\n0,900\n"), [(900, 1, None)])
        self.refuses("ID,X,COPIES,COPIES_MIN\n0,900,5,2\n", "store:2:", "COPIES_MIN")

    def test_one_workbook_holds_order_and_stock(self):
        book = workbook(Stock=[["Length", "Qty"], [6000, 4]], Job=[["Length", "Qty"], [100, 1]])
        self.assertEqual(self.stocks(book, order=book), [(6000, 4, None)])
        self.assertEqual(self.stocks(book, "--stock-sheet", "Job", order=book), [(100, 1, None)])

    def test_stock_out_is_read_again_whatever_the_order_needs(self):
        order = "length;qty\n90,5;1\n"
        options = ["--decimal", "comma", "--delimiter", ";"]
        self.stocks("length;qty;cost\n100;2;0,125\n201,205;1;\n300;;7\n", *options,
                    "--stock-out", "left.csv", "--remnant", 5, order=order)
        self.assertEqual(self.stocks((self.folder / "left.csv").read_text(), *options, order=order),
                         [(100, 1, 0.125), (201.205, 1, None), (300, None, 7), (9.5, 1, 0.01188)])

    def test_stock_out_has_no_totals(self):
        text = "length,quantity,cost\n100,1,\n200,1,\n300,1,\n600,3,\n"
        self.assertEqual(self.stocks(text)[-1], (600, 3, None))

    def test_refusals(self):
        self.refuses("length,quantity,cost\n6.000,1,\n850,1,\n", "store:2:", "--decimal")
        self.refuses("length,qty\n6000,-1\n", "store:2:", "negative")
        self.refuses("length,qty,price/kg\n6000,2,3\n", "store:1:", "--stock-cost-column")
        self.refuses("length,cost\n6000,5\n6000,6\n", "store:3:", "listed twice")
        self.refuses("length,qty\n", "store", "no stock")
