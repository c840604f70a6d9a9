#!/usr/bin/env python3
"""Two threads against one, and the vector kernel against the scalar one. The work is fixed, so all
three reach the same plan and differ only in time. Exits 1 if their costs differ."""
from __future__ import annotations

import sys

from runner import generated, sample_parser, solve

VARIANTS = (("--threads", 1), ("--threads", 2), ("--threads", 1, "--kernel", "scalar"))


def show(name: object, count: int, seconds: list[float]) -> None:
    one, two, scalar = (total / count for total in seconds)
    print(f"{name!s:>5} {one:11.2f} {two:12.2f} {one / two:7.2f} {scalar:7.2f} {scalar / one:8.2f}",
          flush=True)


def main() -> int:
    options = sample_parser(__doc__, (4, 6, 10, 12, 18), 4).parse_args()
    rows = []
    same = True
    print("class  one thread  two threads  sooner  scalar  slower")
    for number in options.classes:
        with generated(options.count, "--class", number) as orders:
            runs = [[solve(order, "--c2", options.c2, *flags) for flags in VARIANTS]
                    for order in orders]
        same &= all(len({result.cost for result in run}) == 1 for run in runs)
        rows.append([sum(result.seconds for result in variant) for variant in zip(*runs)])
        show(number, options.count, rows[-1])
    show("all", options.count * len(rows), [sum(column) for column in zip(*rows)])
    print("The costs are equal." if same else "The costs differ.")
    return not same


if __name__ == "__main__":
    sys.exit(main())
