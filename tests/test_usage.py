"""The command line: its help, its refusals, and that every option takes effect."""
import re
import shlex
import shutil

from support.command import EXAMPLES, CommandTest

COMMANDS = ("solve", "front", "reduce", "check", "read", "gen", "batch", "report")
# The best plan is 3 x (50 + 30 + 15), with one piece of 15 to spare.
ORDER = "3\n100\n50 3\n30 3\n15 2\n"


class Usage(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("order.txt", ORDER)

    def test_a_plan_goes_to_standard_output_alone(self):
        done = self.anlcp("--c1", 1, "--c2", 5, "order.txt")
        self.assertEqual(done.stderr, "")
        for word in ("objects", "setups", "waste", "surplus", "cost", "bound", "gap", "offcut"):
            self.assertIn(word, done.stdout.lower())

    def test_spellings_of_one_request(self):
        def below_the_title(*arguments):
            return self.anlcp(*arguments, stdin=ORDER).stdout.partition("\n")[2]

        usual = below_the_title("--c2", 5, "order.txt")
        self.assertIn("Cost", usual)
        self.write("-odd", ORDER)
        for arguments in (["solve", "order.txt", "--c2=5"], ["--c2", "5.0", "-o", "-", "order.txt"],
                          ["--c2", 5, "-"], ["--c2", 5, "--", "-odd"]):
            with self.subTest(arguments):
                self.assertEqual(below_the_title(*arguments), usual)

    def test_verbose_logs_to_standard_error(self):
        for method in ("auto", "anlcp"):
            arguments = ("--method", method, "--c2", 5, "order.txt")
            done = self.anlcp("-v", *arguments)
            self.assertTrue(done.stderr)
            self.assertEqual(done.stdout, self.anlcp(*arguments).stdout)

    def test_bad_usage(self):
        for line, saying in (
            ("", "no order file is given"),
            ("--frobnicate order.txt", "unknown option --frobnicate"),
            ("--kref 3 order.txt", "did you mean --kerf?"),
            ("-over 3 order.txt", "did you mean --over?"),
            ("fornt order.txt", "did you mean front?"),
            ("--c2 1 front order.txt", "comes first"),
            ("order.txt order.txt", "takes one order file"),
            ("order.txt --c2", "--c2 needs a value"),
            ("--c2 --exact order.txt", "--c2 needs a value"),
            ("--c2 -1 order.txt", "--c2: '-1' is not a number from 0"),
            ("--c2 nan order.txt", "--c2: 'nan'"),
            ("--c2 1e999 order.txt", "--c2: '1e999'"),
            ("--c2 1,5 order.txt", "decimal mark is a point"),
            ("--c2 1 --c2 2 order.txt", "given twice"),
            ("--threads 1.5 order.txt", "whole number"),
            ("--exact=yes order.txt", "takes no value"),
            ("--exact --over 5 order.txt", "contradict"),
            ("--kerf wide order.txt", "--kerf: 'wide'"),
            ("--stock 0 order.txt", "above 0"),
            ("--stock 100:-1 order.txt", "the count"),
            ("--stock 100:1:2:3 order.txt", "the cost"),
            ("--method best order.txt", "not one of auto"),
            ("--format pdf order.txt", "not one of text"),
            ("-o sheet.PDF order.txt", "does not write this kind of file"),
            ("report -o report.pdf runs", "does not write this kind of file"),
            ("check order.txt", "needs --plan"),
            ("check --plan - -", "only one input"),
            ("gen --class 7 --m 5", "contradict"),
            ("gen --m 5", "--length is missing"),
            ("gen --class 7 --count 2", "needs --out"),
        ):
            with self.subTest(line):
                message = self.refused(*line.split(), saying=saying)
                self.assertEqual(message.count("\n"), 1)

    def test_an_option_that_would_do_nothing_is_refused(self):
        for line, saying in (
            ("front --plan plan.json", "--plan does not apply to front"),
            ("read --kerf 3", "--kerf does not apply to read"),
            ("front --method shp", "--method does not apply to front"),
            ("front --stock-out left.csv", "--stock-out needs one plan of the front"),
            ("check --plan plan.json --time-limit 1", "--time-limit does not apply to check"),
            ("--method shp --starts 5", "--starts does not apply to --method shp"),
            ("--method kombi --nlp ipopt", "--nlp does not apply"),
            ("--method anlcp --skip dive", "--skip does not apply"),
            ("--method anlcp --max-open 2", "cannot honour --max-open"),
            ("--skip lunch", "lunch"),
            ("--skip dive,anlcp --nlp ipopt", "--nlp and --skip anlcp contradict"),
            ("--exact --pricing paper", "--pricing would have no effect"),
            ("--round rffd --stock 100 --stock 90", "more than one --stock"),
            ("--pricing setups --round rffd", "--round does not apply to --pricing setups"),
            ("--stock-sheet 2", "needs --stock-file"),
            ("--sheet 2", "--sheet"),
            ("--length-column 9", "--length-column"),
        ):
            with self.subTest(line):
                self.refused(*line.split(), "order.txt", saying=saying)

    def test_bad_input_is_named_by_file_line_and_cause(self):
        self.refused("absent.txt", saying=("absent.txt", "No such file"))
        self.refused(".", saying="directory")
        for content, place, cause in (
            ("", "bad.txt:", "empty"),
            ("2\n100\n50 3\nthirty 3\n", "bad.txt:4:", "thirty"),
            ("2\n100\n50 3\n0 3\n", "bad.txt:4:", "0"),
            ("2\n100\n50 0\n30 3\n", "bad.txt:3:", "0"),
            ("2\n100\n50 3\n30 -3\n", "bad.txt:4:", "negative"),
            ("2\n100\n50 99999999999999999999999\n30 3\n", "bad.txt:3:", "large"),
            ("2\n100\n50 3\n101 3\n", "bad.txt:4:", "longer than"),
            ("3\n100\n50 3\n30 3\n", "bad.txt:", "rows"),
            ("L= 100\nm= 1\n50 3\n30 3\n", "bad.txt:", "rows"),
        ):
            with self.subTest(content):
                self.write("bad.txt", content)
                self.refused("bad.txt", saying=(place, cause))

    def test_a_message_carries_no_control_codes(self):
        self.assertNotIn("\033", self.refused("\033[2J.txt", saying="[2J.txt"))

    def test_each_cost_and_rule_changes_the_plan(self):
        self.write("store.csv", "length,quantity\n200,9\n")
        effects = {
            "--c1 2": ("cost", 7), "--c2 5": ("cost", 8),
            "--stock 200": ("objects", 2), "--stock-file store.csv": ("objects", 2),
            "--kerf 3": ("cost", 6), "--trim 3": ("cost", 6),
            "--max-pieces 2": ("objects", 4), "--max-distinct 1": ("setups", 3),
            "--min-used 95": ("rules", {"min_used": 95}), "--min-run 4": ("objects", 4),
            "--exact": ("surplus", 0), "--over 10": ("surplus", 0), "--under 40": ("objects", 2),
            "--c2 0 --remnant 20": ("remnant", 25), "--max-setups 1": ("rules", {"max_setups": 1}),
            "--max-objects 3": ("rules", {"max_objects": 3}),
            "--max-open 0": ("rules", {"max_open": 0}), "--unit cm": ("unit", "cm"),
            "--stock-weight 2t": ("weight_delivered", 5.7), "--keep-offcuts 5": ("waste", 0),
            "--stock 100 --stock 80:3:9 --offcuts-first": ("cost", 30),
        }
        plain = self.plan("order.txt")
        for line, (field, value) in effects.items():
            with self.subTest(line):
                self.assertNotEqual(plain.get(field), value)
                self.assertEqual(self.plan(*line.split(), "order.txt")[field], value)
        listed = self.anlcp("--help").stdout.partition("\nCosts:")[2].partition("\nSearch:")[0]
        for flag in re.findall(r"^  (--\S+)", listed, re.M):
            self.assertIn(flag, " ".join(effects).split())

    def test_no_plan_and_a_short_plan_exit_1(self):
        self.refused("--max-objects", 2, "order.txt", status=1, saying="--max-objects")
        done = self.anlcp("--stock", "100:2", "--format", "json", "order.txt", status=1)
        self.assertIn('"short"', done.stdout)
        self.assertRegex(done.stderr, r"(?s)uncut.*proved")

    def test_check_lists_every_broken_rule(self):
        self.anlcp("-o", "plan.csv", "order.txt")
        self.assertIn("meets", self.anlcp("check", "--plan", "plan.csv", "order.txt").stdout)
        strict = ("check", "--plan", "plan.csv", "--exact", "--max-pieces", 2, "order.txt")
        findings = self.anlcp(*strict, status=1).stdout
        self.assertIn("--exact", findings)
        self.assertIn("--max-pieces", findings)
        self.refused(*strict, "-o", "sheet.html", status=1, saying=("--exact", "--max-pieces"))
        self.assertFalse((self.folder / "sheet.html").exists())

    def test_the_examples_of_the_help_run(self):
        shutil.copytree(EXAMPLES, self.folder, dirs_exist_ok=True)
        self.anlcp("--time-limit", 0, "-o", "plan.json", "inst.txt")
        for command in COMMANDS:
            text = self.anlcp(command, "--help").stdout
            examples = re.findall(r"^  #.*\n  anlcp (.*)", text, re.M)
            self.assertTrue(examples)
            timed = "\n  --time-limit" in text
            for example in examples:
                with self.subTest(example):
                    words = shlex.split(re.sub(r"--time-limit \d+", "", example))
                    words += ["--time-limit", 0] if timed and "--pick" not in words else []
                    words += ["--count", 1] if "--classes" in words else []
                    self.anlcp(*["7" if word == "1-18" else word for word in words])

    def test_the_manual_names_every_option(self):
        manual = (EXAMPLES.parent / "docs" / "use.md").read_text()
        flags = set(re.findall(r"--[a-z0-9-]+", self.anlcp("--bash-completion").stdout))
        documents = "".join(path.read_text() for path in (EXAMPLES.parent / "docs").glob("*.md"))
        self.assertEqual({flag for flag in flags if not re.search(flag + r"\b", documents)}, set())
        self.assertEqual(set(re.findall(r"--[a-z][a-z0-9-]*", manual)) - flags, set())
