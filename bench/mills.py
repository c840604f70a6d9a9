#!/usr/bin/env python3
"""Generated orders under mill rules: is a first plan found, and how many setups does reduce leave?

Each order is made from a hidden plan, so it is known to have one under its rules. `reduce` starts
from that plan. Set $ANLCP to measure another build.
"""
from __future__ import annotations

import argparse
import json
import random
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from runner import COMMAND, SEED


@dataclass(frozen=True)
class Mill:
    stock: int
    bands: tuple[tuple[int, int, int], ...]  # so many widths from the first to the second
    waste: int  # the most in a pattern
    runs: int
    frequencies: tuple[int, int]
    pieces: int = 10


MILLS = {
    "no-waste": Mill(1064, ((70, 200, 426),), 0, 75, (1, 8)),
    "triples": Mill(1120, ((42, 320, 500), (18, 108, 250)), 1, 70, (1, 9), 3),
    "few-widths": Mill(1110, ((44, 160, 450),), 1, 50, (1, 8)),
    "many-knives": Mill(6560, ((3, 2000, 3000), (50, 600, 1300)), 2, 28, (1, 9), 9),
    "long-runs": Mill(6900, ((80, 730, 2500),), 3, 100, (1, 30)),
    "loose": Mill(1700, ((25, 300, 560),), 60, 25, (1, 10)),
    "min-run": Mill(1064, ((50, 200, 426),), 1, 40, (4, 9)),
    "min-run-knives": Mill(6560, ((50, 600, 1300),), 4, 24, (4, 9), 9),
    "min-run-long": Mill(4200, ((30, 430, 1640),), 5, 25, (4, 60), 5),
    "many-widths": Mill(6900, ((300, 730, 2500),), 2, 300, (4, 12)),
}


def hidden_plan(mill: Mill, draw: random.Random) -> dict[tuple[int, ...], int]:
    widths = [width for count, low, high in mill.bands
              for width in draw.sample(range(low, high + 1), count)]
    plan: dict[tuple[int, ...], int] = {}
    while len(plan) < mill.runs:
        pieces: list[int] = []
        while sum(pieces) < mill.stock - mill.waste:
            pieces.append(draw.choice(widths))
        if sum(pieces) <= mill.stock and len(pieces) <= mill.pieces:
            plan[tuple(sorted(pieces))] = draw.randint(*mill.frequencies)
    return plan


def write_job(mill: Mill, seed: int, folder: Path) -> list[str]:
    """Writes order.txt and plan.json, and returns the rules as options."""
    plan = hidden_plan(mill, random.Random(seed))
    demand: Counter[int] = Counter()
    for pieces, count in plan.items():
        demand.update(pieces * count)
    rows = "".join(f"{width} {count}\n" for width, count in demand.items())
    (folder / "order.txt").write_text(f"{len(demand)}\n{mill.stock}\n{rows}")
    patterns = [{"stock": 0, "count": count,
                 "cuts": [{"length": width, "pieces": n} for width, n in Counter(pieces).items()]}
                for pieces, count in plan.items()]
    (folder / "plan.json").write_text(json.dumps(
        {"format": "anlcp-plan", "version": 1, "stocks": [{"length": mill.stock}],
         "patterns": patterns}))
    rules = {"min-used": mill.stock - mill.waste, "max-pieces": mill.pieces,
             "min-run": mill.frequencies[0], "max-objects": sum(plan.values())}
    return ["--exact", *(f"--{name}={value}" for name, value in rules.items())]


def setups(command: str, mill: Mill, seed: int, options: list[str]) -> int | None:
    with tempfile.TemporaryDirectory() as folder:
        rules = write_job(mill, seed, Path(folder))
        start = ["--plan", "plan.json"] if command == "reduce" else []
        done = subprocess.run([COMMAND, command, *start, *rules, "--threads=1", "--format=json",
                               *options, "order.txt"], cwd=folder, stdout=subprocess.PIPE)
    return int(json.loads(done.stdout)["setups"]) if done.returncode == 0 else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to anlcp.")
    parser.add_argument("command", choices=("solve", "reduce"))
    parser.add_argument("--mills", nargs="+", choices=MILLS, default=list(MILLS))
    parser.add_argument("--count", type=int, default=2, help="orders of each kind")
    arguments, options = parser.parse_known_args()
    found = []
    for name in arguments.mills:
        results = [setups(arguments.command, MILLS[name], SEED + k, options)
                   for k in range(arguments.count)]
        print(f"{name:15}", *(f"{result or '-':>4}" for result in results), flush=True)
        found += [result for result in results if result]
    orders = arguments.count * len(arguments.mills)
    print(f"{len(found)} of {orders} have a plan, with {sum(found)} setups in all")


if __name__ == "__main__":
    main()
