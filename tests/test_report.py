"""anlcp report, on results that are written out here so that each figure can be worked by hand."""
import csv
import io
import json
import re

from support.command import CommandTest
from support.results import batch_line, run_line

SHP = [run_line("class 13/1", "shp", 60, 10, 80), run_line("class 13/2", "shp", 80, 6, 100)]
AUTO = [run_line("class 13/1", "auto", 60, 6, 90, stage="search"),
        run_line("class 13/2", "auto", 66, 8, 104)]


def whole_class(number, method, objects, setups, count=100, **options):
    return [run_line(f"class {number}/{i}", method, objects, setups, 10, **options)
            for i in range(1, count + 1)]


class ReportTest(CommandTest):
    def store(self, folder, *lines):
        self.write(f"{folder}/runs-1-of-1.jsonl", "".join(json.dumps(x) + "\n" for x in lines))

    def rows(self, *arguments):
        text = self.anlcp("report", "--format", "csv", *arguments).stdout
        return {(row["set"], row["method"]): row for row in csv.DictReader(io.StringIO(text))}

    def assert_figures(self, row, **figures):
        for name, value in figures.items():
            self.assertAlmostEqual(float(row[name]), value, delta=1e-4, msg=name)


class Report(ReportTest):
    def setUp(self):
        super().setUp()
        self.store("shp", *SHP)
        self.store("auto", *AUTO)

    def test_folders_of_different_methods_stand_side_by_side(self):
        rows = self.rows("shp", "auto")
        self.assert_figures(rows["class 13", "shp"], plans=2, setups=8, objects=70, cost=110,
                            gap=100 * 20 / 90, optimal=0, seconds=7, cpu_seconds=3.5,
                            setups_change=-12.5, objects_change=-10, cost_change=-100 * 12 / 110)
        self.assert_figures(rows["class 13", "auto"], cost=98, gap=100 / 97, optimal=1)
        text = self.anlcp("report", "shp", "auto").stdout
        self.assertRegex(text, r"shp +2 +8\.00 +70\.00 +110\.00 +0\.00 +22\.22 +0 ")
        self.assertRegex(text, r"Change in setups.*auto.*\n.*\nclass 13 +-12\.50\n")
        self.assertRegex(text, r"auto +5 +search +1 +50\.0\n +shp +1 +50\.0")

    def test_the_best_bound_serves_every_method(self):
        self.assert_figures(self.rows("shp", "auto", "--best-bound")["class 13", "shp"],
                            gap=100 * 13 / 97)

    def test_another_method_can_be_the_one_compared(self):
        self.assert_figures(self.rows("shp", "auto", "--compare", "shp")["class 13", "auto"],
                            setups_change=100 / 7)
        self.refused("report", "shp", "--compare", "kombi", saying="kombi")

    def test_changes_are_over_the_instances_that_both_solved(self):
        self.store("auto", AUTO[0])
        self.assert_figures(self.rows("shp", "auto")["class 13", "shp"], setups_change=-40)

    def test_wins_ties_losses_and_intervals(self):
        self.store("pairs", *(run_line(f"class 1/{i}", method, objects, 0, 1)
                              for i, pair in enumerate([(10, 8), (20, 20), (30, 31), (40, 36)], 1)
                              for method, objects in zip(("shp", "auto"), pair)))
        # t = 3.182446; the costs' variance is 500 / 3, and auto - 0.95 shp is -1.5, 1, 2.5, -2.
        self.assert_figures(self.rows("pairs")["class 1", "shp"], wins=2, ties=1, losses=1,
                            cost_margin=3.182446 * (500 / 3 / 4) ** 0.5, cost_change=-5,
                            cost_change_margin=100 * 3.182446 * (13.5 / 3 / 4) ** 0.5 / 25)
        self.assertRegex(self.anlcp("report", "pairs").stdout,
                         r"class 1 +shp +2 +1 +1 +-5\.00 +-18\.50 +8\.50\n")
        self.store("ten", *(run_line(f"class 1/{i}", "shp", i % 2 * 6, 0, 0) for i in range(1, 11)))
        self.assert_figures(self.rows("ten")["class 1", "shp"], cost_margin=2.2622)
        self.assertEqual(self.rows("shp", "--by-instance")["class 13/1", "shp"]["cost_margin"], "")

    def test_latex_is_chosen_by_name_or_ending_and_keeps_text_as_text(self):
        self.store("odd", run_line(r"[\input{x}_$%&#~^--/a.txt", "shp", 9, 2, 10))
        self.anlcp("report", "shp", "auto", "odd", "-o", "tables.TEX")
        text = (self.folder / "tables.TEX").read_text()
        self.assertEqual(text, self.anlcp("report", "shp", "auto", "odd", "--format=latex").stdout)
        self.assertIn(r"{[}\textbackslash{}input\{x\}\_\$\%\&\#\textasciitilde{}"
                      r"\textasciicircum{}-{}- & shp", text)
        self.assertIn(r"class 13 & $-$12.50 \\", text)
        tables = re.findall(r"(?s)\\begin\{longtable\}\{(\w+)\}\n.*?\n(.*?)\\end", text)
        self.assertEqual(len(tables), text.count(r"\caption"))
        for columns, body in tables:
            self.assertEqual({row.count(" & ") + 1 for row in body.splitlines() if row[-1] == "\\"},
                             {len(columns)})

    def test_a_row_for_each_instance(self):
        self.assert_figures(self.rows("shp", "--by-instance")["class 13/2", "shp"], objects=80)

    def test_the_last_rows_are_means_of_the_classes(self):
        self.store("more", run_line("class 2/1", "shp", 10, 2, 20))
        rows = self.rows("shp", "more")
        self.assertEqual(list(dict.fromkeys(name for name, _ in rows)),
                         ["class 2", "class 13", "mean"])
        self.assert_figures(rows["mean", "shp"], plans=3, objects=40, gap=100 * 10 / 90)

    def test_missing_runs_are_named_in_every_format(self):
        self.store("shp", batch_line([13], 5, "shp", "auto"), *SHP, AUTO[1])
        self.assert_figures(self.rows("shp")["class 13", "auto"], plans=1, missing=4)
        for name in ("text", "html", "csv"):
            done = self.anlcp("report", "shp", "--format", name)
            told = done.stderr if name == "csv" else done.stdout
            self.assertRegex(told, r"auto\D+5\D+class 13/1\n")
            self.assertRegex(told, r"shp\D+5\D+class 13/3 to 5\n")

    def test_a_run_counts_once(self):
        self.store("copy", *SHP)
        self.assertEqual(self.rows("shp", "copy"), self.rows("shp"))
        self.assertIn("2 repeated", self.anlcp("report", "shp", "copy").stdout)

    def test_other_search_options_get_rows_of_their_own(self):
        self.store("seed", run_line("class 13/1", "shp", 50, 10, 80, seed="7"))
        rows = self.rows("shp", "seed")
        self.assert_figures(rows["class 13", "shp"], plans=2, objects=70)
        self.assert_figures(rows["class 13", "shp#2"], plans=1, objects=50)
        self.assertEqual(self.rows("shp", "seed", "--compare", "shp#2")["class 13", "shp"]["wins"],
                         "1")
        self.assertRegex(self.anlcp("report", "shp", "seed").stdout, r"shp#2 +1\.0\.0 +--seed 7")

    def test_another_problem_is_refused(self):
        for method in ("shp", "auto"):
            self.store("kerf", run_line("class 13/1", method, 60, 10, 80, kerf="3"))
            self.refused("report", "shp", "kerf", saying=["--kerf 3", "kerf/runs-1-of-1.jsonl:1"])

    def test_what_is_no_result_is_refused_with_its_place(self):
        for line, saying in [("hello", "not a line"), ({**SHP[1], "version": 2}, "version 2"),
                             ({**SHP[1], "cost": "9"}, "not a line"),
                             ({**SHP[1], "objects": -1}, "not a line"),
                             ({**SHP[1], "cost": 1e308}, "not a line"),
                             ({**batch_line([1], 1, "shp"), "c2": []}, "not a line")]:
            self.store("bad", SHP[0], line)
            self.refused("report", "bad", saying=["runs-1-of-1.jsonl:2", saying])
        self.refused("report", "gone", saying="gone")
        self.refused("report", ".", saying="no results")

    def test_the_report_never_replaces_its_results(self):
        self.refused("report", "shp", "-o", "shp/runs-1-of-1.jsonl", saying="overwrite")

    def test_names_stay_text(self):
        self.store("odd", run_line("=<b>\x1b/a.txt", "shp", 9, 2, 10))
        self.assertEqual(list(self.rows("odd")), [("'=<b>\ufffd", "shp")])
        self.assertNotIn("\x1b", self.anlcp("report", "odd").stdout)
        self.anlcp("report", "odd", "-o", "report.html")
        self.assertNotIn("<b>", (self.folder / "report.html").read_text())


class Published(ReportTest):
    def test_the_papers_own_tables_come_out_again(self):
        self.store("all", *(line for c in range(1, 19) for line in whole_class(c, "shp", 9, 2)))
        rows = self.rows("all", "--compare", "ANLCP-2010")
        self.assert_figures(rows["class 13", "ANLCP-2010"], setups=5.86, objects=66.52, cost=95.82)
        marked = {key for key, row in rows.items()
                  if row["source"] == "unattainable" and key[0] != "mean"}
        self.assertEqual(marked, {(f"class {c}", "KOMBI-2010") for c in (7, 8, 13, 14, 15, 16, 17)}
                         | {("class 13", "ANLCP-2010"), ("class 15", "ANLCP-2010")})
        text = self.anlcp("report", "all", "--compare", "ANLCP-2010").stdout
        self.assertRegex(text, r"Table 2\)\n.*\n.*\nSHP-2010 +3\.95 +14\.17 .* 6\.65 +143\.62\n")
        self.assertRegex(text, r"Table 10\)\n.*\nclass 1 .* 0\.65 +19\.83 +21\.45 +45\.28\n")
        self.assertIn("ANLCP-2010*", text)
        self.assertNotIn("ILS-2010*", text)

    def test_the_lead_is_over_the_best_attainable_row(self):
        self.store("two", *whole_class(2, "auto", 110, 3), *whole_class(13, "auto", 64, 7))
        rows = self.rows("two")
        # In class 13, ANLCP-2010 (95.82) and Umetani-2006/2 (97.56) are cheaper but unattainable.
        self.assertEqual([(rows[name, "auto"]["paper_best"], rows[name, "auto"]["literature_best"])
                          for name in ("class 2", "class 13")],
                         [("ANLCP-2010", "Umetani-2006/2"), ("ILS-2010", "ILS-2010")])
        behind = 100 * (1 - 99 / 98.91)
        self.assert_figures(rows["class 13", "auto"], paper_lead=behind, literature_lead=behind)
        self.assert_figures(rows["mean", "auto"],
                            paper_lead=(100 * (1 - 125 / 139.96) + behind) / 2,
                            literature_lead=(100 * (1 - 125 / 130.39) + behind) / 2)
        self.assertRegex(self.anlcp("report", "two").stdout,
                         r"literature.*\n.*\nclass 2 +Umetani-2006/2† +130\.39 +4\.13\n")

    def test_second_hand_rows_say_so_wherever_they_stand(self):
        self.store("one", *whole_class(13, "auto", 64, 7))
        rows = self.rows("one")
        self.assertEqual(rows["class 13", "Cui-2012"]["source"], "second-hand")
        self.assertEqual(rows["class 13", "Belov-2003"]["source"], "second-hand unattainable")
        self.assertIn("akavrt/evocut", self.anlcp("report", "one", "--format", "csv").stderr)
        for name, start in [("text", "\n\n"), ("html", "<h2>"), ("latex", r"\caption")]:
            parts = self.anlcp("report", "one", "--format", name).stdout.split(start)
            showing = [part for part in parts if "Cui-2012" in part]
            self.assertTrue(showing)
            self.assertTrue(all("Second-hand" in part for part in showing), name)

    def test_other_instances_are_not_compared(self):
        for lines in (whole_class(13, "shp", 9, 2, count=3), whole_class(13, "shp", 9, 2)[1:],
                      whole_class(13, "shp", 9, 2, count=101)[1:],
                      whole_class(13, "shp", 9, 2, **{"instance-seed": "7"})):
            self.store("other", *lines)
            rows = self.rows("other", "--best-bound")
            self.assertEqual((rows["class 13", "ILS-2010"]["objects_change"],
                              rows["class 13", "ILS-2010"]["gap"],
                              rows["class 13", "shp"]["paper_lead"]), ("", "", ""))
            for name in ("text", "html"):
                text = self.anlcp("report", "other", "--format", name).stdout
                self.assertNotRegex(text, "-2010|Cui")
                self.assertIn("compared only where", text)

    def test_a_method_that_lacks_an_instance_is_not_compared(self):
        self.store("two", *whole_class(13, "shp", 9, 2), *whole_class(13, "auto", 64, 7)[1:])
        rows = self.rows("two")
        self.assertEqual(rows["class 13", "ILS-2010"]["cost_change"], "")
        self.assertEqual([bool(rows["class 13", name]["paper_lead"]) for name in ("shp", "auto")],
                         [True, False])
        self.assertRegex(self.anlcp("report", "two").stdout, r"auto +~7\.00 +~64\.00")

    def test_they_are_left_out_under_rules(self):
        for option in ("kerf", "keep-offcuts"):
            self.store("rule", *whole_class(13, "shp", 60, 10, **{option: "3"}))
            self.assertEqual(list(self.rows("rule")), [("class 13", "shp")])
