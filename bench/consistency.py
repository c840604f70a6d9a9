#!/usr/bin/env python3
"""How often one way to ask for a plan loses to another that it should match, on generated orders.

Each run does its default work on one thread. Set $ANLCP to measure another build.
"""
from __future__ import annotations

import json
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from runner import COMMAND, generated, sample_parser

MILL = "--m 18 --demand 55 --length 4200 --v1 .1 --v2 .4"
MILL_RULES = "--max-pieces 5 --min-used 4100 --over 10 --under 5"

# A claim, and the figure that should be no higher than the other.
Pair = tuple[str, float, float]


def run(order: Path, words: str) -> Any:
    """The output, or None where no plan was found."""
    done = subprocess.run([COMMAND, *words.split(), "--format", "json", "--quiet", "--threads", "1",
                           str(order)], capture_output=True, check=False)
    if done.returncode > 1:
        raise SystemExit(done.stderr.decode())
    return json.loads(done.stdout) if done.returncode == 0 else None


def reduced(order: Path, rules: str, plan: Any) -> Any:
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(plan, file)
        file.flush()
        return run(order, f"reduce --plan {file.name} {rules}")


def looser_problems(order: Path, rules: str, plan: Any) -> Iterator[Pair]:
    stock = plan["stocks"][0]["length"]
    two = run(order, f"{rules} --stock {stock} --stock {stock * 99 // 100}")
    yield "a second stock costs no more", two["cost"], plan["cost"]
    fewer = run(order, f"{rules} --max-setups {plan['setups'] - 1}")
    if fewer:
        yield "a higher --max-setups costs no more", plan["cost"], fewer["cost"]


def other_commands(order: Path, rules: str) -> Iterator[Pair]:
    points = run(order, f"front {rules}")["plans"]
    for point in points[:3]:
        solved = run(order, f"{rules} --c2 0 --max-setups {point['setups']}")
        if solved:
            yield "a point of front matches a solve", point["objects"], solved["objects"]
    last = points[-1]
    yield "reduce leaves a point of front", last["setups"], reduced(order, rules, last)["setups"]
    start = run(order, f"{rules} --c2 0 --skip anneal,profile,reduce,exact")
    if start:
        fresh = run(order, f"{rules} --c2 1000 --max-objects {start['objects']}")
        if fresh:
            yield "reduce matches a solve", reduced(order, rules, start)["setups"], fresh["setups"]


def pairs(order: Path, rules: str, c2: float) -> list[Pair]:
    priced = f"{rules} --c2 {c2}"
    plan = run(order, priced)
    if not plan:
        return []
    return [*looser_problems(order, priced, plan), *other_commands(order, rules)]


def report(name: str, parameters: str, rules: str, count: int, c2: float) -> None:
    losses: dict[str, list[float]] = defaultdict(list)
    with generated(count, *parameters.split()) as orders, ThreadPoolExecutor(2) as pool:
        for found in pool.map(lambda order: pairs(order, rules, c2), orders):
            for claim, ours, other in found:
                losses[claim].append(100 * (ours / other - 1))
    for claim, percents in losses.items():
        held = sum(percent <= 1e-9 for percent in percents)
        print(f"{name:9} {claim:36} {held:3} of {len(percents):3}  worst {max(percents):+.2f}%",
              flush=True)


def main() -> None:
    options = sample_parser(__doc__, (4, 5, 10, 11), 2).parse_args()
    for number in options.classes:
        report(f"class {number}", f"--class {number}", "", options.count, options.c2)
    report("mill", MILL, MILL_RULES, options.count, options.c2)


if __name__ == "__main__":
    main()
