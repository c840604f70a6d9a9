"""The Python package, from the checkout, on the library beside the command."""
import contextlib
import html
import io
import os
import pickle
import re
import signal
import sys
import threading
import unittest
import warnings
from decimal import Decimal
from fractions import Fraction

from support.command import ANLCP, EXAMPLES, PATIENCE, ROOT, SANITIZED, CommandTest

try:
    import pandas
except ImportError:
    pandas = None

if not SANITIZED:
    os.environ["ANLCP_LIBRARY"] = str(ANLCP.parent / "libanlcp.so.1")
    sys.path.insert(0, str(ROOT / "python"))
    import anlcp

DOORS = [(3307, 3, "door"), (1029, 2)]
TYPED = [(2, {50: 2}), (2, [30, 30])]


@unittest.skipIf(SANITIZED, "a sanitized library does not load into other programs")
class Package(CommandTest):
    def setUp(self):
        super().setUp()
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error")

    def endless(self, **keywords):
        """A search that only a stop request ends."""
        order = anlcp.generate(m=300, length=10000, v1=0.01, v2=0.3, demand=50, seed=3)
        return anlcp.solve(order, c2=5, exact=True, time_limit=PATIENCE, threads=1, **keywords)

    def test_the_plan_is_the_commands(self):
        plan = anlcp.solve(EXAMPLES / "inst.txt", c1=1, c2=5, exact=False, kerf=None)
        self.assertEqual((plan.cost, plan.objects, plan.setups, plan.status),
                         (108, 88, 4, "optimal"))
        self.assertEqual(str(plan), self.anlcp("--c2", 5, EXAMPLES / "inst.txt").stdout)
        self.assertEqual(sum(pattern.count for pattern in plan.patterns), 88)
        self.assertEqual(f"anlcp {anlcp.__version__}\n", self.anlcp("--version").stdout)

    def test_lengths_stay_exact(self):
        rows = [(0.1 + 0.2, 1), (Fraction(3, 8), 1), {"length": Decimal("1999999999.000000001")}]
        self.assertEqual([row.length for row in anlcp.read(rows).rows],
                         [Decimal("0.3"), Decimal("0.375"), Decimal("1999999999.000000001")])
        plan = anlcp.solve({0.1: 3}, stock=0.32, kerf=0.01)
        self.assertEqual(plan.patterns[0].cuts, ((Decimal("0.1"), 3),))

    def test_bad_arguments_are_named(self):
        for order, keywords, text in (
            ([(1 / 3, 1)], {}, "row 0: the length .* more than nine decimals"),
            ([(5, 1), (5, 1.5)], {}, "row 1: the quantity 1.5 is not a whole"),
            ([(5, 2**64 + 1)], {}, "too large"),
            ([(float("nan"), 1)], {}, "not a plain number"),
            ([(5, 1, "a\0b")], {}, "NUL"),
            ([(5, 2, "", None, -1)], {}, "negative"),
            ([{"width": 5}], {}, "row 0"),
            (7, {}, "not int"),
            (DOORS, {"kref": 3}, "did you mean 'kerf'"),
            (DOORS, {"kerf": True}, "not a plain number"),
            (DOORS, {"sheet": 2}, "only to an order in a file"),
            (DOORS, {"stock": []}, "empty"),
            (DOORS, {"stock": (6000, None, -1)}, "negative"),
            (DOORS, {"stock": 3000}, "longer than the stock"),
            (self.write("bad.csv", "length,quantity\n5,x\n"), {}, "bad.csv:2"),
        ):
            with self.subTest(text), self.assertRaisesRegex(anlcp.BadInputError, text):
                anlcp.solve(order, **{"stock": 6000, **keywords})
        with self.assertRaisesRegex(anlcp.BadInputError, "c2 does not apply to read"):
            anlcp.read(DOORS, c2=5)
        with self.assertRaises(anlcp.ImpossibleError):
            anlcp.solve(DOORS, stock=6000, max_objects=2)

    def test_a_short_plan_is_not_taken_for_a_whole_one(self):
        for call in (anlcp.solve, anlcp.front):
            with self.assertRaisesRegex(anlcp.ShortPlanError, "the plan is short") as caught:
                call(DOORS, stock=(6000, 2))
            self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).plan.uncut, 1)
            result = call(DOORS, stock=(6000, 2), allow_short=True)
            self.assertFalse(result)
            self.assertIn("SHORT", repr(result))

    def test_materials_ranges_and_the_rack(self):
        rows = [(40, 2, "", "oak"), anlcp.Row(30, 4, material="ash", min=3, max=4)]
        plan = anlcp.solve(rows, stock=[(100, 5, None, "Oak"), (90, None, None, "ash")],
                           keep_offcuts=15, exact=True)
        self.assertEqual([(m.name, m.objects) for m in plan.materials], [("oak", 1), ("ash", 1)])
        self.assertEqual(plan.kept_offcuts, (anlcp.KeptOffcut(20, 1, "oak"),))
        plan.write_stock(self.folder / "rack.csv")
        self.assertEqual({(s.length, s.available, s.material)
                          for s in anlcp.read(rows, stock=self.folder / "rack.csv").stocks},
                         {(100, 4, "oak"), (20, 1, "oak"), (90, None, "ash")})

    def test_check_and_reduce_take_plans_in_any_form(self):
        order = {50: 4, 30: 4}
        self.assertEqual(anlcp.check(order, TYPED, stock=100).cost, 6)
        for call in (anlcp.check, anlcp.reduce):
            with self.assertRaises(anlcp.RejectedError) as caught:
                call(order, TYPED, stock=100, kerf=1)
            self.assertEqual([(f.kind, f.pattern) for f in caught.exception.findings], [("fit", 0)])
        plan = anlcp.reduce(order, TYPED, stock=100)
        plan.write(self.folder / "plan.json")
        for form in (plan, plan.patterns, self.folder / "plan.json", plan.render("csv"),
                     pickle.loads(pickle.dumps(plan))):
            self.assertEqual(anlcp.check(order, form, stock=100).cost, 5)
        self.assertEqual(anlcp.solve(order, start=plan, stock=100).stage, "given")

    def test_a_front_is_a_sequence_of_plans(self):
        front = anlcp.front({50: 9, 40: 1}, stock=100)
        self.assertEqual([(plan.setups, plan.objects) for plan in front], [(1, 9), (2, 5)])
        self.assertEqual(front.points[1].ratio_to, 4)
        self.assertIs(front.pick(7), front[1])
        self.assertIn("<svg", html.unescape(front._repr_html_()))

    def test_a_label_stays_text_in_a_notebook(self):
        page = anlcp.solve([(50, 1, '"><img src=x onerror=1>')], stock=100)._repr_html_()
        self.assertEqual(re.findall(r"<\w+", page), ["<iframe"])
        self.assertIn("&lt;img", html.unescape(page))

    def test_notices_warn_and_doubts_offer_choices(self):
        with self.assertWarnsRegex(anlcp.NoticeWarning, "--kerf 1 replaces") as caught:
            plan = anlcp.check(DOORS, anlcp.solve(DOORS, stock=6000, kerf=3), stock=6000, kerf=1)
        self.assertEqual((caught.filename, plan.notices[0].kind), (__file__, "rule-replaced"))
        with self.assertRaises(anlcp.BadInputError) as caught:
            anlcp.solve(b"profile,length,quantity\nA,50,1\nB,50,1\n", stock=(100, 5))
        self.assertEqual(caught.exception.doubt.choices[0][1:], ("material_column", "none"))

    @unittest.skipUnless(pandas, "needs pandas")
    def test_frames_go_in_and_come_out(self):
        order = pandas.DataFrame({"Profile": ["A", "B"], "Length": [1.125, 0.1 + 0.2],
                                  "Qty": [2.0, 3.0], "Name": ["x, y", None]}).set_index("Profile")
        stock = pandas.DataFrame({"Length": [2.25], "Quantity": ["unlimited"]})
        plan = anlcp.solve(order, stock=stock, exact=True)
        self.assertEqual([item[:5] for item in plan.items],
                         [(Decimal("1.125"), 2, 2, "x, y", "A"), (Decimal("0.3"), 3, 3, "", "B")])
        self.assertEqual(anlcp.check(order, plan.to_frame(), stock=2.25).objects, 2)
        self.assertEqual(list(anlcp.front(order, stock=2.25).to_frame()["setups"]), [2])

    def test_the_generator_is_the_commands(self):
        self.anlcp("gen", "--class", 7, "--count", 3, "--out", "drawn")
        self.assertEqual(anlcp.generate(7, index=2).rows,
                         anlcp.read(self.folder / "drawn" / "class07-003.txt").rows)
        with self.assertRaises(anlcp.BadInputError):
            anlcp.generate(7, m=5)

    def test_callbacks_run_on_the_calling_thread_and_can_stop(self):
        seen = []

        def on_plan(plan):
            seen.append((threading.current_thread(), plan.cost))
            return True

        reports = []
        plan = self.endless(on_plan=on_plan, progress=reports.append)
        self.assertIs(seen[0][0], threading.main_thread())
        self.assertLessEqual(plan.cost, seen[0][1])
        self.assertLessEqual(reports[-1].lower_bound, plan.cost)
        self.assertFalse(plan.interrupted)
        with self.assertRaises(ZeroDivisionError):
            self.endless(progress=lambda report: 1 / 0)
        self.assertNotIn("anlcp", [thread.name for thread in threading.enumerate()])

    def test_ctrl_c_keeps_the_best_plan(self):
        def press_soon(_):
            """From another thread, which can run only if the search has released the GIL."""
            if not pressed:
                pressed.append(threading.Timer(0.02, os.kill, (os.getpid(), signal.SIGINT)))
                pressed[0].start()

        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        pressed = []
        with self.assertWarnsRegex(RuntimeWarning, "interrupted"):
            plan = self.endless(on_plan=press_soon)
        self.assertTrue(plan.interrupted and plan.status == "feasible")
        pressed = []
        with self.assertRaises(anlcp.Interrupted) as caught:
            self.endless(on_plan=press_soon, raise_on_interrupt=True)
        self.assertEqual(caught.exception.result.uncut, 0)

    def test_the_manuals_code_runs(self):
        blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)
        printed = io.StringIO()
        with contextlib.chdir(self.folder), contextlib.redirect_stdout(printed):
            for block in blocks:
                exec(block, {})
        self.assertTrue(printed.getvalue().startswith("13.0 3 2 optimal\n"))
        saved = re.findall(r"c2 = \d+: (\S+)% saved, 5 of 5 proved", printed.getvalue())
        self.assertEqual(len(saved), 3)
        self.assertTrue(0 <= float(saved[0]) < float(saved[2]), saved)
