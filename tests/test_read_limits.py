"""Input up to the limits is read, and past them refused, under a cap on memory and CPU time."""
import json
import resource
import zipfile

from support.command import SANITIZED, CommandTest
from support.xlsx import parts, zipped

MB = 1 << 20
LENGTHS, ROWS = 5000, 100000
SHEET = "xl/worksheets/sheet1.xml"


def cap():
    """The sanitizers reserve terabytes of addresses, so they run without the cap on memory."""
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (512 * MB, 512 * MB))
    resource.setrlimit(resource.RLIMIT_CPU, (120, 120))


class Limits(CommandTest):
    def refuses(self, content, *saying):
        self.write("order", content)
        self.refused("--stock", 10**9, "order", saying=saying, preexec_fn=cap)

    def reads_in_full(self, content):
        """Only the order that large_rows() lists is met exactly by this plan."""
        patterns = [{"stock": 0, "count": ROWS // LENGTHS * 3,
                     "cuts": [{"length": 1000 + i, "pieces": 1}]} for i in range(LENGTHS)]
        self.write("plan", json.dumps({"format": "anlcp-plan", "version": 1,
                                       "stocks": [{"length": 6000}], "patterns": patterns}))
        self.write("order", content)
        self.anlcp("check", "--exact", "--stock", 6000, "--plan", "plan", "order", preexec_fn=cap)

    @staticmethod
    def large_rows():
        return [["length", "qty"]] + [[1000 + i % LENGTHS, 3] for i in range(ROWS)]

    def test_large_csv(self):
        note = "n" * (32 * MB // ROWS)
        self.reads_in_full("".join(f"{a},{b},{note}\n" for a, b in self.large_rows()))

    def test_large_workbook(self):
        members = parts(Order=self.large_rows())
        members[SHEET] = members[SHEET].replace("</row>", "</row>" + " " * (32 * MB // ROWS))
        self.reads_in_full(zipped(members))

    def test_too_many_rows(self):
        self.refuses("200001\n10\n" + "5 1\n" * 200001, "order:200003:", "limit of 200000 rows")
        self.refuses("length,qty\n" + "5,1\n" * MB, "limit of 200000 rows")

    def test_too_many_lengths(self):
        self.refuses("length,qty\n" + "".join(f"{i},1\n" for i in range(1, 10002)), "10000")

    def test_too_many_stocks(self):
        self.write("store", "length,qty\n" + "50,1\n" * 10001)
        self.refused("--stock-file", "store", "-", stdin="1\n10\n5 1\n",
                     saying=["store:10002:", "limit of 10000"], preexec_fn=cap)

    def test_too_wide_or_too_long_a_row(self):
        self.refuses("length,qty\n" + "5," * 20000, "order:2:", "16384 columns")
        self.refuses("length,qty,name\n5,1," + "n" * 5000, "order:2:", "4096 bytes")
        self.refuses("length,qty\n" + "5" * 2 * MB, "order:2:", "limit of 1 MB")

    def test_endless_kinds_of_element(self):
        members = parts(Order=[[500, 2]])
        members[SHEET] = "<worksheet>" + "".join(f"<a{i}/>" for i in range(ROWS))
        self.refuses(zipped(members), "kinds of element")

    def test_too_large_a_file(self):
        with open(self.folder / "order", "wb") as file:
            file.truncate(64 * MB + 1)
        for name in "order", "/dev/zero":
            self.refused(name, saying="limit of 64 MB", preexec_fn=cap)

    def test_too_large_once_unzipped(self):
        members = parts(Order=[[500, 2]])
        members[SHEET] = b"<worksheet>" + b" " * (65 * MB)
        packed = zipped(members)
        self.refuses(packed, "once unzipped", "64 MB")

        with zipfile.ZipFile(self.folder / "order") as archive:
            size = archive.getinfo(SHEET).file_size.to_bytes(4, "little")
        self.refuses(packed.replace(size, (100).to_bytes(4, "little")), "once unzipped", "64 MB")
