"""anlcp batch: its records, its shards, and resuming it."""
import json
import os
import pty
import re
import resource
import shlex
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from support.command import ANLCP, EXAMPLES, PATIENCE, ROOT, CommandTest

STUDY = ["--classes", "1,7,13", "--count", 3, "--methods", "shp,rffd", "--c2", "1,5"]
RUNS = 36
ORDER = "2\n100\n30 7\n45 4\n"
# One run that lasts until it is killed.
ENDLESS = ["--classes", 12, "--count", 1, "--c2", 5, "--time-limit", 3600]


def children(process):
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, parent = stat.read_text().rpartition(")")[2].split()[:2]
        except (OSError, ValueError):
            continue
        if int(parent) == process.pid and state != "Z":
            found.append(int(stat.parent.name))
    return found


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(0.005)
    return value


class BatchTest(CommandTest):
    def batch(self, folder, *arguments, **options):
        return self.anlcp("batch", "--jobs", 1, "--out", folder, *arguments, **options)

    def lines(self, *folders):
        return [line for folder in folders for path in (self.folder / folder).glob("runs-*.jsonl")
                for line in path.read_text().splitlines(keepends=True) if line.endswith("\n")]

    def records(self, *folders):
        """Every run's line without its times, sorted."""
        runs = [run for run in map(json.loads, self.lines(*folders))
                if run["format"] == "anlcp-run"]
        for run in runs:
            del run["seconds"], run["cpu_seconds"]
        return sorted(runs, key=lambda run: (run["instance"], run["method"], run["c2"]))

    def report(self, *folders):
        """The CSV report without its times."""
        rows = [line.split(",") for line in
                self.anlcp("report", "--format", "csv", *folders).stdout.splitlines()]
        return [[cell for name, cell in zip(rows[0], row) if "seconds" not in name] for row in rows]


class Records(BatchTest):
    def test_a_record_is_what_the_command_finds_for_the_generated_file(self):
        options = ["--method", "shp", "--c1", 2, "--c2", 5, "--seed", 9]
        self.batch("out", "--classes", 8, "--count", 3, "--instance-seed", 77, *options)
        self.anlcp("gen", "--class", 8, "--count", 3, "--seed", 77, "--out", "orders")
        files = sorted((self.folder / "orders").iterdir())
        self.assertEqual(len(files), 3)
        for number, (run, path) in enumerate(zip(self.records("out"), files, strict=True), 1):
            plan = self.plan(*options, path)
            for key in ("method", "c1", "c2", "status", "stage", "objects", "setups", "cost",
                        "lower_bound"):
                self.assertEqual(run[key], plan[key], key)
            self.assertEqual((run["instance"], run["version"], run["seed"]),
                             (f"class 8/{number}", 1, 9))
            self.assertEqual(run["options"], {"c1": "2", "seed": "9", "instance-seed": "77"})
            self.assertIn(run["program"], self.anlcp("--version").stdout)

    def test_tables_take_stock_and_rules(self):
        self.write("jobs/a.csv", "length,qty\n50,2\n")
        self.batch("out", "jobs/a.csv", "--stock", 100, "--kerf", 1)
        [run] = self.records("out")
        self.assertEqual((run["instance"], run["objects"]), ("jobs/a.csv", 2))

    def test_a_method_may_have_options_of_its_own(self):
        self.write("a.txt", ORDER)
        self.batch("out", "a.txt", "--starts", 3, "--methods",
                   "anlcp:pricing=setups:nlp=simplex,anlcp:starts=2,auto:skip=anneal+exact")
        self.assertEqual({run["method"]: run["options"] for run in self.records("out")}, {
            "anlcp:pricing=setups:nlp=simplex":
                {"nlp": "simplex", "pricing": "setups", "starts": "3"},
            "anlcp:starts=2": {"starts": "2"},
            "auto:skip=anneal+exact": {"skip": "anneal,exact", "starts": "3"}})
        text = self.anlcp("report", "out", "--compare", "anlcp:starts=2").stdout
        self.assertIn("anlcp:starts=2 against each method", text)

    def test_the_options_of_a_shop_are_conditions(self):
        self.write("a.csv", "length,qty,x,lo,hi,rank\n50,2,oak,1,3,1\n")
        options = {"keep-offcuts": "20", "material-column": "x", "min-column": "lo",
                   "max-column": "hi", "priority-column": "rank", "stock": "100",
                   "stock-weight": "4t"}
        words = ["a.csv", *(f"--{name}={value}" for name, value in options.items())]
        self.batch("out", *words, "--offcuts-first")
        self.assertEqual(self.records("out")[0]["options"], {**options, "offcuts-first": ""})
        self.refused("batch", "--out", "out", *words, saying="--offcuts-first")

    def test_each_notice_is_said_once_even_without_a_plan(self):
        self.write("a.csv", "length,qty,label\n50,2,a\n30,0,b\n")
        self.write("rack.csv", "length\n100\n")
        study = ["a.csv", "--stock-file", "rack.csv"]
        notices = [f"anlcp: notice: {notice}" for notice in self.plan(*study)["notices"]]
        self.assertEqual([notice.split(":")[2] for notice in notices], [" a.csv", " rack.csv"])
        for name, more in [("shp", []), ("anlcp", ["--exact"])]:
            told = self.batch(name, *study, *more, "--methods", name, "--c2", "1,5", "-q").stderr
            self.assertEqual([line for line in told.splitlines() if "notice" in line], notices)

    def test_many_processes_equal_one(self):
        self.batch("one", *STUDY)
        self.anlcp("batch", "--jobs", 3, "--out", "three", *STUDY)
        self.assertEqual(self.records("three"), self.records("one"))

    def test_bad_requests_are_refused_before_any_run(self):
        self.write("a.txt", ORDER)
        for arguments, saying in [([], "--classes"), (["--classes", 19], "1 to 18"),
                                  (["--classes", "3-1"], "3-1"), (["gone.txt"], "gone.txt"),
                                  (["a.txt", "a.txt"], "already"), (["-"], "regular files"),
                                  (["a.txt", "--shard", "0/2"], "--shard"),
                                  (["a.txt", "--shard", "3/2"], "--shard"),
                                  (["a.txt", "--methods", "shp,magic"], "magic"),
                                  (["a.txt", "--methods", "shp,shp"], "twice"),
                                  (["a.txt", "--methods", "shp:nlp=simplex"], "does not apply"),
                                  (["a.txt", "--methods", "auto:kerf=3"], "of the search"),
                                  (["a.txt", "--methods", "anlcp:nlp"], "with its value"),
                                  (["a.txt", "--methods", "anlcp:nlp=magic"], "magic"),
                                  (["a.txt", "--methods", "shp" + ":seed=1" * 9], "longer"),
                                  (["a.txt", "--skip", "lunch"], "lunch"),
                                  (["--classes", 1, "--sheet", 2], "needs an order file"),
                                  (["a.txt", "--c2", "1,x"], "--c2"),
                                  (["a.txt", "--c2", "1,1.0"], "twice")]:
            with self.subTest(arguments):
                self.refused("batch", "--out", "out", *arguments, saying=saying)
        self.assertFalse((self.folder / "out").exists())
        self.refused("batch", "a.txt", saying="--out")
        self.refused("batch", "a.txt", "--out", "a.txt", saying="Not a directory")

    def test_progress_on_a_terminal_tells_the_time_left(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.start("batch", "--jobs", 1, "--out", "out", "--classes", 12, "--c2", 5,
                   "--time-limit", 0.1, stderr=terminal)
        shown = b""
        while b"left" not in shown and b", in " not in shown:
            shown += os.read(screen, 4096)
        self.assertRegex(shown, rb"\r\x1b\[K\d+ of 100 runs done, \d+:\d\d:\d\d left")


class Shards(BatchTest):
    def test_two_shards_merged_equal_one_run(self):
        self.batch("whole", *STUDY)
        self.batch("a", *STUDY, "--shard", "1/2")
        self.batch("b", *STUDY, "--shard", "2/2")
        self.assertEqual([len(self.records(name)) for name in "ab"], [RUNS // 2] * 2)
        self.assertEqual(self.records("a", "b"), self.records("whole"))
        self.assertEqual(self.report("b", "a"), self.report("whole"))

    def test_shards_share_a_folder_and_another_split_finishes_it(self):
        started = [self.start("batch", "--jobs", 1, "--out", "out", *STUDY, "--shard", f"{i}/5")
                   for i in (1, 2, 4)]
        self.assertEqual([process.wait(PATIENCE) for process in started], [0, 0, 0])
        self.assertIn("(22 earlier)", self.batch("out", *STUDY).stderr)
        self.batch("whole", *STUDY)
        self.assertEqual(self.records("out"), self.records("whole"))

    def test_one_shard_has_one_writer(self):
        process = self.start("batch", "--out", "out", *ENDLESS)
        wait_for(lambda: children(process))
        self.refused("batch", "--out", "out", *ENDLESS, saying="another batch")

    def array_task(self, task, first, last, count, **more):
        array = {f"SLURM_ARRAY_TASK_{name}": str(value) for name, value in
                 {"ID": task, "MIN": first, "MAX": last, "COUNT": count}.items()}
        return subprocess.run([EXAMPLES / "slurm-batch.sh", *map(str, STUDY), "--out", "out"],
                              env={**os.environ, "ANLCP": str(ANLCP), **array, **more},
                              cwd=self.folder, capture_output=True, timeout=PATIENCE).returncode

    def test_the_job_array_script_runs_its_shard(self):
        self.assertEqual(self.array_task(2, 2, 3, 2), 2)
        self.assertEqual(self.array_task(1, 1, 3, 3), 0)
        self.assertEqual(self.array_task(3, 3, 3, 1, SHARDS="3"), 0)
        self.assertEqual(sorted(path.name for path in self.folder.glob("out/runs-*")),
                         ["runs-1-of-3.jsonl", "runs-3-of-3.jsonl"])

    @unittest.skipUnless(shutil.which("parallel"), "needs GNU parallel")
    def test_the_parallel_recipe_of_the_manual(self):
        recipe = re.search(r"(?s)```sh\n(parallel .*?)```", (ROOT / "docs/study.md").read_text())[1]
        small = re.sub("--classes .* --out", shlex.join(map(str, STUDY)) + " --out", recipe)
        subprocess.run(["bash", "-c", small], check=True, cwd=self.folder, capture_output=True,
                       env={**os.environ, "PATH": f"{ANLCP.parent}:{os.environ['PATH']}",
                            "HOME": str(self.folder)}, stdin=subprocess.DEVNULL, timeout=PATIENCE)
        self.assertEqual(len(list(self.folder.glob("results/runs-*"))), 8)
        self.assertEqual(len(self.records("results")), RUNS)


class Resuming(BatchTest):
    def test_a_killed_and_resumed_run_equals_one_run(self):
        study = ["--classes", "1,7,13", "--count", 20, "--methods", "shp,rffd"]
        self.batch("whole", *study)
        for number in (signal.SIGKILL, signal.SIGTERM, signal.SIGINT):
            wanted = len(self.lines("out")) + 5
            process = self.start("batch", "--jobs", 2, "--out", "out", *study)
            wait_for(lambda: len(self.lines("out")) >= wanted or process.poll() is not None)
            process.send_signal(number)
            process.wait(PATIENCE)
        self.batch("out", *study)
        self.assertEqual(self.records("out"), self.records("whole"))
        self.assertEqual(self.report("out"), self.report("whole"))

    def test_a_file_cut_off_anywhere_is_completed(self):
        study = ["--classes", 1, "--count", 3, "--methods", "shp"]
        self.batch("whole", *study)
        whole = (self.folder / "whole/runs-1-of-1.jsonl").read_bytes()
        first = whole.index(b"\n")
        for size in (0, 20, first, first + 1, first + 90, len(whole) - 1, len(whole)):
            with self.subTest(size):
                self.write("out/runs-1-of-1.jsonl", whole[:size])
                self.batch("out", *study)
                self.assertEqual(self.records("out"), self.records("whole"))
                self.assertEqual(len(self.lines("out")), 4)

    def test_a_killed_batch_leaves_no_process_and_no_false_failure(self):
        process = self.start("batch", "--out", "out", *ENDLESS)
        [child] = wait_for(lambda: children(process))
        process.kill()
        wait_for(lambda: not is_running(child))
        self.assertEqual(self.records("out"), [])

    def test_a_full_disk_stops_the_batch_and_loses_nothing(self):
        def little_room():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

        done = self.batch("out", *STUDY, status=3, preexec_fn=little_room)
        self.assertIn("cannot write", done.stderr)
        self.batch("out", *STUDY)
        self.assertEqual(len(self.records("out")), RUNS)


class Failures(BatchTest):
    def test_a_failing_run_is_recorded_and_the_rest_go_on(self):
        self.write("set/bad.txt", "1\n100\n130 7\n")
        self.write("set/good.txt", ORDER)
        study = ["set/bad.txt", "set/good.txt", "--methods", "shp"]
        self.assertIn("bad.txt:3", self.batch("out", *study, status=1).stderr)
        bad, good = self.records("out")
        self.assertEqual(bad["status"], "failed")
        self.assertIn("130", bad["error"])
        self.assertGreater(good["objects"], 0)
        self.assertIn(bad["error"], self.anlcp("report", "out").stdout)

        self.batch("out", *study, status=1)
        self.assertEqual(len(self.records("out")), 2)
        self.batch("out", *study, "--retry", status=1)
        self.assertEqual(len(self.records("out")), 3)
        self.write("set/bad.txt", ORDER)
        self.batch("out", *study)
        self.assertIn("2 with a plan, 0 failed", self.anlcp("report", "out").stdout)

    def test_a_refusal_is_no_failure_but_bad_input_still_is(self):
        self.write("set/good.txt", ORDER)
        study = ["--methods", "anlcp,auto", "--exact", "--c2", "1,5"]
        told = self.batch("out", "set/good.txt", *study).stderr
        self.assertEqual(told.count("cannot honour --exact"), 1)
        self.assertEqual([run["status"] for run in self.records("out")],
                         ["refused", "refused", "optimal", "optimal"])
        self.assertIn("(4 earlier), 2 refused", self.batch("out", "set/good.txt", *study).stderr)
        self.assertRegex(self.anlcp("report", "out").stdout,
                         "(?s)0 failed, 0 missing, 2 refused.*Refused runs.*cannot honour --exact")
        self.write("set/bad.txt", "1\n100\n130 7\n")
        self.batch("bad", "set/bad.txt", *study, status=1)
        self.assertEqual({run["status"] for run in self.records("bad")}, {"failed"})

    def test_a_crash_costs_one_run(self):
        process = self.start("batch", "--out", "out", *ENDLESS)
        os.kill(wait_for(lambda: children(process))[0], signal.SIGUSR1)
        self.assertEqual(process.wait(PATIENCE), 1)
        [run] = self.records("out")
        self.assertIn(f"signal {int(signal.SIGUSR1)}", run["error"])


class Mixing(BatchTest):
    def setUp(self):
        super().setUp()
        self.write("set/a.txt", ORDER)
        self.batch("out", "set/a.txt", "--methods", "shp")

    def refused_here(self, *arguments, saying):
        before = self.lines("out")
        self.refused("batch", "--out", "out", "set/a.txt", *arguments, saying=saying)
        self.assertEqual(self.lines("out"), before)

    def test_other_options_are_refused(self):
        for option in (["--seed", 5], ["--c1", 2], ["--time-limit", 9], ["--kerf", 1]):
            self.refused_here("--methods", "shp", *option, saying=[option[0], "separate folders"])

    def test_another_method_must_solve_the_same_problem(self):
        self.refused_here("--methods", "rffd", "--kerf", 1, saying="--kerf")
        self.batch("out", "set/a.txt", "--methods", "rffd", "--seed", 5)

    def test_a_default_that_is_spelt_out_is_the_same_option(self):
        done = self.batch("out", "set/a.txt", "--methods", "shp", "--c1", "1.0", "--c2", "1.0,5")
        self.assertIn("2 of 2 runs done (1 earlier)", done.stderr)

    def test_a_changed_file_is_refused(self):
        self.write("set/a.txt", ORDER.replace("7", "8"))
        self.refused_here("--methods", "shp", saying="not the file")

    def date_back(self, release):
        old = [json.dumps({**json.loads(line), "program": release}) for line in self.lines("out")]
        self.write("out/runs-1-of-1.jsonl", "\n".join(old) + "\n")

    def test_another_major_release_is_refused(self):
        self.date_back("0.9.0")
        self.refused_here("--methods", "shp", saying="0.9.0")

    def test_a_batch_of_an_earlier_release_is_resumed_and_the_report_says_so(self):
        self.date_back("1.0.0")
        told = self.batch("out", "set/a.txt", "--methods", "shp", "--c2", "1,5").stderr
        self.assertRegex(told, r"(?s)another release began.*2 of 2 runs done \(1 earlier\)")
        text = self.anlcp("report", "out").stdout
        self.assertIn("2 with a plan", text)
        self.assertRegex(text, r"shp +1\.0\.0, 1\.\d+\.\d+ ")
        self.batch("new", "set/a.txt", "--methods", "shp")
        self.assertIn("shp#2", self.anlcp("report", "out", "new").stdout)
