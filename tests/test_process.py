"""The command among files, pipes, terminals, signals and locales."""
import json
import os
import pty
import resource
import signal
import unittest

from support.command import SANITIZED, CommandTest

ORDER = "3\n100\n50.5 3\n30.25 3\n15 2\n"


def read_until(descriptor, wanted):
    seen = b""
    while wanted not in seen:
        block = os.read(descriptor, 4096)
        assert block, seen
        seen += block
    return seen


class Files(CommandTest):
    def setUp(self):
        super().setUp()
        self.order = self.write("order.txt", ORDER)

    def test_no_input_is_overwritten_under_any_name(self):
        self.write("store.csv", "length,quantity\n100,9\n")
        self.anlcp("-o", "plan.json", "order.txt")
        (self.folder / "soft").symlink_to("order.txt")
        os.link(self.order, self.folder / "hard")
        before = {path: path.read_bytes() for path in self.folder.iterdir()}
        for line in ("-o order.txt", "-o ./soft", "-o hard", "--stock-out order.txt",
                     "reduce --plan plan.json -o plan.json",
                     "--stock-file store.csv -o store.csv",
                     "--stock-file store.csv --stock-out store.csv"):
            with self.subTest(line):
                self.refused(*line.split(), "order.txt", saying="would overwrite the input")
        with self.order.open() as redirected:
            process = self.start("-o", "order.txt", "-", stdin=redirected)
            self.assertIn(b"would overwrite", process.communicate()[1])
        self.refused("-o", "new.csv", "--stock-out", "./new.csv", "order.txt", saying="same file")
        self.assertEqual({path: path.read_bytes() for path in self.folder.iterdir()}, before)

    def test_a_closed_pipe_and_a_full_disk_are_errors(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        self.refused("order.txt", stdout=writing, status=3, saying="Broken pipe")
        self.refused("order.txt", preexec_fn=lambda: os.close(1), status=3, saying="cannot write")
        self.refused("-o", "/dev/full", "order.txt", status=3, saying="No space")
        self.assertIn("Cost", self.anlcp("-v", "order.txt", stderr=writing).stdout)

    def test_a_failed_write_keeps_the_old_file_and_books_no_stock(self):
        old = self.write("sheet.html", "old")
        self.refused("-o", old, "--stock-out", "left.csv", "order.txt", status=3, saying="large",
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)))
        self.assertEqual(old.read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["order.txt", "sheet.html"])

    def test_an_unwritable_folder_is_refused_before_the_order_is_read(self):
        self.refused("-o", "absent/plan.txt", "absent.txt", saying="absent/plan.txt")
        (self.folder / "locked").mkdir(0o555)
        self.folder.chmod(0o755)
        # Root may write anywhere, but only as its real user: access() heeds that one.
        demote = (lambda: os.setresuid(65534, 0, 0)) if os.geteuid() == 0 else None
        self.refused("-o", "locked/plan.txt", "absent.txt", preexec_fn=demote, status=3,
                     saying=("locked/plan.txt", "Permission denied"))

    def test_a_stray_ipopt_opt_changes_nothing(self):
        arguments = ("--method", "anlcp", "--nlp", "ipopt", "--starts", 2, "-v", "order.txt")
        usual = self.anlcp(*arguments)
        self.write("ipopt.opt", "max_iter 0\nprint_level 5\noutput_file stray.log\n")
        done = self.anlcp(*arguments)
        self.assertEqual((done.stdout, done.stderr), (usual.stdout, usual.stderr))
        self.assertFalse((self.folder / "stray.log").exists())


class Search(CommandTest):
    """Searches that would take a day, on an order whose optimum is out of reach of a proof."""

    def setUp(self):
        super().setUp()
        self.write("hard.txt", self.anlcp("gen", "--class", 6, "--seed", 7).stdout)
        self.endless = ("--time-limit", 86400, "--format", "json", "hard.txt")

    def test_ctrl_c_prints_the_best_plan_so_far(self):
        for command in ("solve", "front"):
            process = self.start(command, "-v", "--threads", 2, *self.endless)
            read_until(process.stderr.fileno(), b"\n")
            process.send_signal(signal.SIGINT)
            out, messages = process.communicate()
            self.assertEqual(process.returncode, 0, messages)
            self.assertIn(b"interrupted", messages)
            result = json.loads(out)
            self.write("plan.json", json.dumps(result.get("plans", [result])[0]))
            self.anlcp("check", "--plan", "plan.json", "hard.txt")

    def test_a_terminal_shows_a_live_line_and_one_thread_is_one(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        process = self.start("--threads", 1, *self.endless, stderr=terminal,
                             env={**os.environ, "TERM": "xterm", "OPENBLAS_NUM_THREADS": "8"})
        os.close(terminal)
        seen = read_until(screen, b"%") + read_until(screen, b" s\033[K")
        self.assertRegex(seen, rb"\rcost \d+  bound \d+  gap [\d.]+%  [\d.]+ s")
        self.assertEqual(len(os.listdir(f"/proc/{process.pid}/task")), 1)
        self.assertEqual(os.sched_getaffinity(process.pid), os.sched_getaffinity(0))
        process.send_signal(signal.SIGINT)
        read_until(screen, b"\r\033[Kanlcp: interrupted")
        self.assertEqual(json.loads(process.communicate()[0])["status"], "feasible")

    def test_a_time_limit_of_zero_still_gives_a_plan(self):
        self.assertEqual(self.plan("--time-limit", 0, "hard.txt")["status"], "feasible")

    def test_a_workbook_is_not_sent_to_a_terminal(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.refused("--format", "xlsx", "hard.txt", stdout=terminal, saying="give -o FILE")


def capped(megabytes):
    """Caps the memory that the command maps beyond its code, and its processor time."""
    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
        if not SANITIZED:
            resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20, megabytes << 20))
    return cap


class Limits(CommandTest):
    def test_past_a_limit_the_refusal_names_it(self):
        table = "length,quantity\n"
        for content, limit in (
            (table + "5,1\n" * 200001, "200000"),
            (table + "".join(f"{n},1\n" for n in range(1, 10002)), "10000"),
            (table + "5,1000000001\n", "1000000000"),
            (table + "2000000001,1\n", "`2000000001` is too large; the limit is 2e9"),
            (table + "5,1\n0.000000001,1\n", "1000000000000"),
            ("999999999\n100\n5 1\n", "999999999"),
        ):
            with self.subTest(limit):
                self.write("order.txt", content)
                self.refused("--stock", 20000, "order.txt", preexec_fn=capped(256), saying=limit)

    def test_a_file_too_large_is_refused_even_if_it_never_ends(self):
        with open(self.folder / "huge.csv", "wb") as huge:
            huge.truncate(1 << 36)
        for path in ("huge.csv", "/dev/zero"):
            self.refused(path, preexec_fn=capped(256), saying=(path, "64 MB"))

    def test_the_largest_numbers_do_not_overflow(self):
        self.write("order.txt", "2\n2000000000\n1999999999.998 1000000000\n0.002 1000000000\n")
        plan = self.plan("--c1", 1000, "order.txt", preexec_fn=capped(512))
        self.assertEqual((plan["objects"], plan["setups"]), (10**9, 1))
        self.assertEqual(plan["cost"], 10**12 + 1)

    @unittest.skipIf(SANITIZED, "a sanitizer needs more address space than any cap")
    def test_short_of_memory_it_plans_or_says_so(self):
        self.write("order.txt", "6\n100\n47 13\n38 22\n31 9\n26 17\n19 11\n12 25\n")
        statuses = set()
        for megabytes in (4, 6, 8, 12, 24, 64, 140, 170, 200, 330):
            for method in ("auto", "anlcp", "bopt"):
                with self.subTest(megabytes=megabytes, method=method):
                    process = self.start("--method", method, "--threads", 2, "--format", "xlsx",
                                         "order.txt", preexec_fn=capped(megabytes))
                    out, messages = process.communicate()
                    self.assertIn((process.returncode, out[:2], messages),
                                  [(0, b"PK", b""), (3, b"", b"anlcp: out of memory\n")])
                    statuses.add(process.returncode)
        self.assertEqual(statuses, {0, 3})
