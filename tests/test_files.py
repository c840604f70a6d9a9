"""-o replaces its file whole or not at all; and files of version 1 open for good."""
import csv
import json
import os
import resource
import signal
import stat

from support.command import ROOT, SANITIZED, CommandTest
from support.sheets import SheetTest

FORMATS = ["txt", "json", "csv", "html", "xlsx"]
VERSION_1 = ROOT / "tests" / "fixtures" / "version1"


def little_room():
    """Files stop at 100 bytes, as on a disk that fills up."""
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))


class Replacing(SheetTest):
    def test_the_ending_chooses_the_format(self):
        for name, start in [("a.TXT", b"Cutting plan"), ("a.json", b"{"), ("a.Csv", b"pattern,"),
                            ("a.htm", b"<!DOCTYPE"), ("a.xlsx", b"PK"), ("a", b"Cutting plan")]:
            self.assertEqual(self.anlcp(*self.doors(), "-o", name).stdout, "")
            self.assertTrue((self.folder / name).read_bytes().startswith(start), name)
        self.anlcp(*self.doors(), "-o", "a.csv", "--format", "json")
        self.assertTrue((self.folder / "a.csv").read_text().startswith("{"))

    def test_a_reader_of_the_old_file_sees_all_of_it(self):
        path = self.write("plan.txt", "old")
        path.chmod(0o640)
        with path.open() as reader:
            self.anlcp(*self.doors(), "-o", path)
            self.assertEqual(reader.read(), "old")
        self.assertIn("Objects", path.read_text())
        self.assertEqual(stat.S_IMODE(path.stat().st_mode), 0o640)

    def test_a_link_is_followed(self):
        path = self.write("far/plan.txt", "old")
        (self.folder / "near.txt").symlink_to("far/plan.txt")
        self.anlcp(*self.doors(), "-o", "near.txt")
        self.assertIn("Objects", path.read_text())

    def test_a_full_disk_is_an_error_that_keeps_the_old_file(self):
        arguments = self.doors()
        for ending in FORMATS:
            with self.subTest(ending):
                path = self.write(f"plan.{ending}", "old")
                before = set(self.folder.iterdir())
                self.refused(*arguments, "-o", path, status=3, saying="File too large",
                             preexec_fn=little_room)
                self.assertEqual(path.read_text(), "old")
                self.assertEqual(set(self.folder.iterdir()), before)

    def test_a_workbook_needs_no_file_but_its_own(self):
        def one_descriptor():
            resource.setrlimit(resource.RLIMIT_NOFILE, (4, 4))

        arguments = [*self.doors(), "--format", "xlsx"]
        usual = self.anlcp(*arguments, text=False)
        done = self.anlcp(*arguments, "-o", "plan.xlsx",
                          preexec_fn=None if SANITIZED else one_descriptor,
                          env={**os.environ, "TMPDIR": "gone", "TZ": "NZST-12"})
        self.assertEqual(done.stderr, usual.stderr)
        self.assertEqual((self.folder / "plan.xlsx").read_bytes(), usual.stdout)

    def test_a_full_standard_output_is_an_error(self):
        with open("/dev/full", "wb") as full:
            self.refused(*self.doors(), "--format", "csv", stdout=full, status=3, saying="No space")

    def test_a_named_pipe_is_written_to_and_not_replaced(self):
        pipe = self.folder / "pipe"
        os.mkfifo(pipe)
        reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.anlcp(*self.doors(), "-o", pipe)
        self.assertIn(b"Objects", os.read(reader, 65536))

    def test_a_path_that_leads_nowhere(self):
        for name in ("gone/plan.txt", ".", "order.csv/plan.txt"):
            self.refused(*self.doors(), "-o", name, saying="cannot write")


def table(text):
    return list(csv.DictReader(text.splitlines()))


def known_part(new, old):
    """`new` without the fields that `old` lacks."""
    if isinstance(old, dict):
        return {key: known_part(new[key], old[key]) for key in old}
    if isinstance(old, list):
        return [known_part(*pair) for pair in zip(new, old, strict=True)]
    return new


class Version1(CommandTest):
    """Never change the files in tests/fixtures/version1: users have such files."""

    def check(self, name, *more):
        return ("check", "--plan", VERSION_1 / name, VERSION_1 / "order.csv", "--stock-file",
                VERSION_1 / "stock.csv", "--kerf", 3, "--c2", 0.25, "--exact", *more)

    def test_the_stored_plan_opens_and_every_field_keeps_its_meaning(self):
        stored = json.loads((VERSION_1 / "plan.json").read_text())
        for of_the_search in ("method", "stage", "status", "lower_bound", "gap"):
            del stored[of_the_search]
        for name in ("plan.json", "plan.csv"):
            self.assertEqual(known_part(self.plan(*self.check(name)), stored), stored)

    def test_every_column_keeps_its_meaning(self):
        stored = table((VERSION_1 / "plan.csv").read_text())
        written = table(self.anlcp(*self.check("plan.json", "--format", "csv")).stdout)
        self.assertEqual(known_part(written, stored), stored)

    def test_the_stored_batch_opens(self):
        rows = table(self.anlcp("report", "--format", "csv", VERSION_1 / "batch").stdout)
        means = {(row["set"], row["method"], row["plans"], row["failed"], float(row["cost"]))
                 for row in rows if row["source"] == "run" and row["set"] != "mean"}
        self.assertEqual(means, {("class 7", "auto", "2", "0", 78), ("set", "auto", "1", "1", 12),
                                 ("class 7", "shp", "2", "0", 103.5), ("set", "shp", "1", "1", 12)})
