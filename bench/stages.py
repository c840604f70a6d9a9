#!/usr/bin/env python3
"""What each stage of auto adds: mean costs and bounds with one stage left out at a time."""
from __future__ import annotations

import os
from concurrent.futures import ThreadPoolExecutor
from statistics import fmean

from runner import Result, generated, sample_parser, solve

STAGES = ("anlcp", "bound", "dive", "exact", "anneal", "profile", "reduce")


def change(results: list[Result], whole: list[Result], field: str) -> float:
    """The mean change in percent."""
    return 100 * fmean(getattr(a, field) / getattr(b, field) - 1 for a, b in zip(results, whole))


def main() -> None:
    parser = sample_parser(__doc__, range(1, 19), 3)
    parser.add_argument("--stages", nargs="+", default=STAGES)
    options = parser.parse_args()
    results: dict[str, list[Result]] = {stage: [] for stage in ("", *options.stages)}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for number in options.classes:
            with generated(options.count, "--class", number) as orders:
                for stage, found in results.items():
                    flags = ["--c2", options.c2, "--threads", 1] + ["--skip", stage] * bool(stage)
                    found.extend(pool.map(lambda order: solve(order, *flags), orders))
    whole = results[""]
    print("left out   cost %  bound %   gap %  proved  seconds  plans it found")
    for stage, found in results.items():
        own = ("shp", "screening", "ipopt") if stage == "anlcp" else (stage,)
        print(f"{stage or 'nothing':8} {change(found, whole, 'cost'):+8.2f}"
              f" {change(found, whole, 'bound'):+8.2f} {fmean(r.gap for r in found):7.2f}"
              f" {sum(r.optimal for r in found):7} {fmean(r.seconds for r in found):8.2f}"
              f" {sum(r.stage in own for r in whole) if stage else len(whole):15}")


if __name__ == "__main__":
    main()
