"""anlcp report, on results that are written out here so that each figure can be worked by hand."""
import csv
import io
import json

from support.command import CommandTest


def run_line(instance, method, objects, setups, bound, c2=5, stage="shp", **options):
    cost = objects + c2 * setups
    return {"format": "anlcp-run", "version": 1, "program": "1.0.0", "instance": instance,
            "input": None, "method": method, "c1": 1, "c2": c2, "seed": 1, "options": options,
            "status": "optimal" if cost == bound else "feasible", "stage": stage,
            "objects": objects, "setups": setups, "cost": cost, "lower_bound": bound,
            "seconds": objects / 10, "cpu_seconds": objects / 20}


def batch_line(classes, count, *methods):
    return {"format": "anlcp-batch", "version": 1, "program": "1.0.0", "classes": classes,
            "count": count, "files": [], "c2": [5], "methods": {name: {} for name in methods}}


SHP = [run_line("class 13/1", "shp", 60, 10, 80), run_line("class 13/2", "shp", 80, 6, 100)]
AUTO = [run_line("class 13/1", "auto", 60, 6, 90, stage="search"),
        run_line("class 13/2", "auto", 66, 8, 104)]


class Report(CommandTest):
    def store(self, folder, *lines):
        self.write(f"{folder}/runs-1-of-1.jsonl", "".join(json.dumps(x) + "\n" for x in lines))

    def rows(self, *arguments):
        text = self.anlcp("report", "--format", "csv", *arguments).stdout
        return {(row["set"], row["method"]): row for row in csv.DictReader(io.StringIO(text))}

    def assert_figures(self, row, **figures):
        for name, value in figures.items():
            self.assertAlmostEqual(float(row[name]), value, delta=1e-4, msg=name)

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
        self.assertRegex(text, r"shp +2 +8\.00 +70\.00 +110\.00 +22\.22 +0 ")
        self.assertRegex(text, r"Change in setups.*auto.*\n.*\nclass 13 +-12\.50 ")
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

    def test_a_row_for_each_instance(self):
        self.assert_figures(self.rows("shp", "--by-instance")["class 13/2", "shp"], objects=80)

    def test_the_last_rows_are_means_of_the_classes(self):
        self.store("more", run_line("class 2/1", "shp", 10, 2, 20))
        rows = self.rows("shp", "more")
        self.assertEqual(list(dict.fromkeys(name for name, _ in rows)),
                         ["class 2", "class 13", "mean"])
        self.assert_figures(rows["mean", "shp"], plans=3, objects=40, gap=100 * 10 / 90)

    def test_published_rows_with_the_unattainable_ones_marked(self):
        self.store("all", *(run_line(f"class {c}/1", "shp", 9, 2, 10) for c in range(1, 19)))
        rows = self.rows("all")
        self.assert_figures(rows["class 13", "ANLCP-2010"], setups=5.86, objects=66.52, cost=95.82)
        marked = {key for key, row in rows.items()
                  if row["source"] == "unattainable" and key[0] != "mean"}
        self.assertEqual(marked, {(f"class {c}", "KOMBI-2010") for c in (7, 8, 13, 14, 15, 16, 17)}
                         | {("class 13", "ANLCP-2010"), ("class 15", "ANLCP-2010")})
        text = self.anlcp("report", "shp").stdout
        self.assertIn("ANLCP-2010*", text)
        self.assertNotIn("ILS-2010*", text)
        self.assertIn("these runs are of others", text)

    def test_published_rows_are_left_out_under_rules(self):
        self.store("kerf", run_line("class 13/1", "shp", 60, 10, 80, kerf="3"))
        self.assertEqual(list(self.rows("kerf")), [("class 13", "shp")])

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
