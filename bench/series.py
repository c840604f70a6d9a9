#!/usr/bin/env python3
"""New stock bought over a series of saw jobs, each cut from the rack that the last one left."""
from __future__ import annotations

import argparse
import csv
import json
import random
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from runner import COMMAND

BAR = 6000
WAYS: dict[str, list[str]] = {
    "neither": [],
    "--offcuts-first --remnant 500": ["--offcuts-first", "--remnant", "500"],
    "--keep-offcuts 500": ["--keep-offcuts", "500"],
    "--keep-offcuts 500 --offcuts-first": ["--keep-offcuts", "500", "--offcuts-first"]}


def draw_job(draw: random.Random) -> str:
    rows = [f"{draw.randint(300, 2800)},{draw.randint(1, 6)}\n" for _ in range(draw.randint(3, 8))]
    return "length,quantity\n" + "".join(rows)


def cut_series(seed: int, jobs: int, options: list[str], folder: Path) -> Counter[str]:
    draw = random.Random(seed)
    order, rack, left = (folder / name for name in ("job.csv", "rack.csv", "left.csv"))
    rack.write_text(f"length,quantity\n{BAR},unlimited\n")
    totals: Counter[str] = Counter()
    for _ in range(jobs):
        order.write_text(draw_job(draw))
        command = [COMMAND, "--quiet", "--format", "json", "--threads", "1", "--exact",
                   "--kerf", "3", "--stock-file", str(rack), "--stock-out", str(left), *options,
                   str(order)]
        plan = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
        left.replace(rack)
        totals["bars"] += sum(stock["used"] for stock in plan["stocks"] if stock["length"] == BAR)
        totals["pieces"] += sum(item["length"] * item["produced"] for item in plan["items"])
        totals["waste"] += plan["waste"]
        totals["setups"] += plan["setups"]
    with rack.open(encoding="utf-8-sig") as file:
        for length, count, *_ in list(csv.reader(file))[1:]:
            if count != "unlimited":
                totals["offcuts"] += int(count)
                totals["rack"] += int(count) * int(length)
    return totals


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--series", type=int, default=3)
    parser.add_argument("--jobs", type=int, default=20)
    parser.add_argument("--c2", default="1")
    given = parser.parse_args()
    print("| Options | New bars | Pieces, m | Waste, m | Left on the rack | Setups |")
    print("|---|--:|--:|--:|--:|--:|")
    for name, options in WAYS.items():
        totals: Counter[str] = Counter()
        for seed in range(given.series):
            with tempfile.TemporaryDirectory() as folder:
                totals += cut_series(seed, given.jobs, [*options, "--c2", given.c2], Path(folder))
        print(f"| {name} | {totals['bars']} | {totals['pieces'] / 1000:.0f} "
              f"| {totals['waste'] / 1000:.0f} "
              f"| {totals['offcuts']} ({totals['rack'] / 1000:.0f} m) "
              f"| {totals['setups']} |", flush=True)


if __name__ == "__main__":
    main()
