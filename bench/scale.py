#!/usr/bin/env python3
"""Time, memory and gap as the lengths, the demands and the stock grow from a usual order's.
Exits 1 if a run passes its time limit by more than 10% + 0.1 s, or takes more than 256 MB."""
from __future__ import annotations

import argparse
import sys

from runner import generated, solve

# Lengths, mean demand, stock.
SIZES = ((40, 100, 1000),
         (400, 100, 1000), (400, 100, 100000), (4000, 100, 100000),
         (40, 1000, 1000), (40, 10000, 1000), (40, 1000000, 1000),
         (40, 100, 10000), (40, 100, 100000),
         (5000, 400000000, 1000000000))
PIECES = {"small": (0.01, 0.2), "mixed": (0.01, 0.8)}
MOST_MEGABYTES = 256


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=1)
    parser.add_argument("--method", default="auto")
    options = parser.parse_args()
    flags = ("--c2", 5, "--method", options.method)
    within = True
    print(f"{'':39}fixed work{'':12}limit of {options.time_limit:g} s")
    print("pieces lengths    demand      stock" + "  seconds   MB  gap %" * 2)
    for pieces, (shortest, longest) in PIECES.items():
        for lengths, demand, stock in SIZES:
            with generated(1, "--m", lengths, "--demand", demand, "--length", stock,
                           "--v1", shortest, "--v2", longest) as (order,):
                fixed = solve(order, *flags)
                timed = solve(order, *flags, "--time-limit", options.time_limit)
            within &= timed.seconds <= 1.1 * options.time_limit + 0.1
            within &= max(fixed.megabytes, timed.megabytes) <= MOST_MEGABYTES
            print(f"{pieces:6} {lengths:7} {demand:9} {stock:10}",
                  *(f"{r.seconds:8.2f} {r.megabytes:4.0f} {r.gap:6.2f}" for r in (fixed, timed)),
                  flush=True)
    return not within


if __name__ == "__main__":
    sys.exit(main())
