#!/usr/bin/env python3
"""Two threads against one, and the vector kernel against the scalar one. The work is fixed, so all
three reach the same plan and differ only in time. Exits 1 if their costs differ."""
from __future__ import annotations

import sys
from statistics import fmean

from runner import Result, generated, sample_parser, solve

VARIANTS = (("--threads", 1), ("--threads", 2), ("--threads", 1, "--kernel", "scalar"))


def show(name: str, runs: list[list[Result]]) -> None:
    if runs:
        one, two, scalar = (fmean(result.seconds for result in variant) for variant in zip(*runs))
        print(f"{name:10} {len(runs):6} {one:11.2f} {two:12.2f} {one / two:7.2f} {scalar:7.2f}"
              f" {scalar / one:7.2f}", flush=True)


def main() -> int:
    options = sample_parser(__doc__, (4, 6, 10, 12, 18), 8).parse_args()
    every = []
    print("           orders  one thread  two threads  sooner  scalar  slower")
    for number in options.classes:
        with generated(options.count, "--class", number) as orders:
            runs = [[solve(order, "--c2", options.c2, *flags) for flags in VARIANTS]
                    for order in orders]
        show(f"class {number}", runs)
        every += runs
    show("all", every)
    show("proved", [run for run in every if run[0].optimal])
    show("not proved", [run for run in every if not run[0].optimal])
    same = all(len({result.cost for result in run}) == 1 for run in every)
    print("The costs are equal." if same else "The costs differ.")
    return not same


if __name__ == "__main__":
    sys.exit(main())
