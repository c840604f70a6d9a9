#!/usr/bin/env python3
"""This build against another on generated orders, each on one thread.

    bench/versus.py OTHER/anlcp rules open stock          in equal time
    bench/versus.py OTHER/anlcp large --their-seconds 10

Plans are compared by the first of these that differs: the length left uncut, the cost, the remnant.
A change below 0 is in this build's favour. Uncut length and remnant count in percent of the
order's length and of the stock's. Exits 1 if a suite's mean is above --tolerance."""
from __future__ import annotations

import argparse
import json
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from runner import COMMAND, SEED


@dataclass(frozen=True)
class Order:
    stock: int
    rows: tuple[tuple[int, int], ...]

    @property
    def length(self) -> int:
        return sum(length * demand for length, demand in self.rows)


Case = tuple[str, Order, str]
Outcome = dict[str, float]


def drawn(seed: int, parameters: str) -> Order:
    words = [COMMAND, "gen", *parameters.split(), "--seed", str(seed)]
    text = subprocess.run(words, capture_output=True, text=True, check=True).stdout
    numbers = [int(word) for word in text.split() if word.isdigit()]
    return Order(numbers[0], tuple(zip(numbers[2::2], numbers[3::2])))


def in_classes(seed: int, classes: tuple[int, ...], *rules: str) -> Iterator[Case]:
    for number in classes:
        order = drawn(seed, f"--class {number}")
        for rule in rules:
            yield f"class {number} {rule}", order, rule if "--c2" in rule else f"--c2 5 {rule}"


def under_rules(seed: int) -> Iterator[Case]:
    return in_classes(seed, (4, 6, 11, 12, 18), "", "--max-pieces 7", "--min-run 3")


def exact(seed: int) -> Iterator[Case]:
    return in_classes(seed, (4, 5, 6, 10, 11, 12, 18), "--exact")


def open_stacks(seed: int) -> Iterator[Case]:
    yield from in_classes(seed, (4, 5, 6, 11, 12), "--max-open 1", "--max-open 2")
    yield "400 lengths --max-open 2", drawn(seed, mixed(400, 50, 0.5)), "--c2 5 --max-open 2"


def mill(seed: int) -> Iterator[Case]:
    """Narrow limits on the width used and on the quantities, and few setups."""
    for widths, setups in ((15, 6), (18, 7), (18, 8), (24, 10)):
        yield (f"{widths} widths in {setups} setups",
               drawn(seed, f"--m {widths} --demand 55 --length 4200 --v1 .1 --v2 .4"),
               f"--max-pieces 5 --min-used 4100 --over 10 --under 5 --max-setups {setups}")


def mixed(lengths: int, demand: int, longest: float, stock: int = 100000) -> str:
    return f"--m {lengths} --demand {demand} --length {stock} --v1 .01 --v2 {longest}"


def large(seed: int) -> Iterator[Case]:
    for lengths, demand in ((150, 4), (400, 100), (2000, 20)):
        for longest in (0.2, 0.8):
            order = drawn(seed, mixed(lengths, demand, longest))
            for rule in ("", "--exact"):
                yield f"{lengths} lengths up to {longest} {rule}", order, f"--c2 5 {rule}"


def several_stocks(seed: int) -> Iterator[Case]:
    for number in (5, 6, 11, 12):
        order = drawn(seed, f"--class {number}")
        few = order.length // 3000
        yield f"class {number}, two stocks", order, "--c2 5 --stock 1000 --stock 700"
        yield (f"class {number}, three counted", order,
               f"--c2 1 --stock 1000:{few} --stock 900:{few} --stock 820:{2 * few}")
    yield from leftovers(seed, 1.25)


def leftovers(seed: int, share: float) -> Iterator[Case]:
    """Bars of all different lengths, which together are `share` of the order's length."""
    for lengths, demand in ((12, 8), (30, 25)):
        order = drawn(seed, f"--m {lengths} --demand {demand} --length 6000 --v1 .05 --v2 .4")
        stream, bars = random.Random(seed), [6000]
        while sum(bars) < share * order.length:
            bars.append(stream.randint(3000, 6000))
        for rule in ("--c2 0", "--c2 0 --max-open 3"):
            yield (f"{len(bars)} leftovers {rule}", order,
                   " ".join([rule, *(f"--stock {bar}:1" for bar in bars)]))


def shortage(seed: int) -> Iterator[Case]:
    for number in (6, 11, 12, 17):
        order = drawn(seed, f"--class {number}")
        few = order.length // 2200
        yield f"class {number}, short", order, f"--stock 1000:{few} --stock 850:{few}"
    yield from leftovers(seed, 0.85)


def remnant(seed: int) -> Iterator[Case]:
    yield from in_classes(seed, (3, 9, 11, 12), "--remnant 50", "--c2 0 --remnant 50")
    yield "saw list", drawn(seed, mixed(40, 4, 0.4, 6000)), "--c2 0 --remnant 300"


SUITES: dict[str, Callable[[int], Iterator[Case]]] = {
    "rules": under_rules, "exact": exact, "open": open_stacks, "large": large,
    "stock": several_stocks, "short": shortage, "remnant": remnant, "mill": mill}


def solve(program: str, order: Order, flags: str, seconds: float) -> Outcome:
    with tempfile.NamedTemporaryFile("w") as file:
        print(len(order.rows), order.stock, *(f"{w} {d}" for w, d in order.rows), sep="\n",
              file=file, flush=True)
        done = subprocess.run([program, "--format", "json", "--quiet", "--threads", "1",
                               "--time-limit", str(seconds), *flags.split(), file.name],
                              capture_output=True, check=False)
    if done.returncode == 2:
        sys.exit(done.stderr.decode())
    if not done.stdout:
        return {"uncut_length": order.length, "cost": 0, "remnant": 0, "lower_bound": 0}
    plan = json.loads(done.stdout)
    return {key: plan.get(key, 0) for key in ("uncut_length", "cost", "remnant", "lower_bound")}


def change(order: Order, ours: Outcome, theirs: Outcome) -> tuple[str, float]:
    """The field that decides, and its change in percent."""
    for key, whole in (("uncut_length", order.length), ("cost", theirs["cost"]),
                       ("remnant", -order.stock)):
        if abs(ours[key] - theirs[key]) > 1e-9 * abs(whole):
            return key, 100 * (ours[key] - theirs[key]) / whole
    return "cost", 0


def compare(suite: str, options: argparse.Namespace, known: dict[str, Outcome]) -> Iterator[float]:
    seconds = options.their_seconds or options.seconds
    for seed in range(options.seed, options.seed + options.count):
        for name, order, flags in SUITES[suite](seed):
            if options.only not in name:
                continue
            label = f"{name}, seed {seed}, {seconds:g} s"
            if label not in known:
                known[label] = solve(options.other, order, flags, seconds)
            ours = solve(COMMAND, order, flags, options.seconds)
            key, percent = change(order, ours, known[label])
            print(f"{name:38} {key:12} {ours[key]:10.7g} {known[label][key]:10.7g} {percent:+7.2f}%"
                  f"  bound {ours['lower_bound']:.7g}", flush=True)
            yield percent


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("other", help="the path of the other build's command")
    parser.add_argument("suites", nargs="+", choices=SUITES)
    parser.add_argument("--seconds", type=float, default=1)
    parser.add_argument("--their-seconds", type=float)
    parser.add_argument("--seed", type=int, default=SEED)
    parser.add_argument("--count", type=int, default=1, help="seeds, from --seed on")
    parser.add_argument("--only", default="", help="cases whose name has this text")
    parser.add_argument("--tolerance", type=float, default=0.2, help="in percent")
    parser.add_argument("--keep", type=Path, help="a file that keeps the other build's results")
    options = parser.parse_args()
    known = json.loads(options.keep.read_text()) if options.keep and options.keep.exists() else {}
    behind = False
    for suite in options.suites:
        changes = list(compare(suite, options, known))
        if options.keep:
            options.keep.write_text(json.dumps(known))
        if changes:
            print(f"{suite}: mean {fmean(changes):+.2f}%, worst {max(changes):+.2f}%;",
                  f"better in {sum(c < 0 for c in changes)}, worse in",
                  f"{sum(c > 0 for c in changes)} of {len(changes)}")
            behind |= fmean(changes) > options.tolerance
    return behind


if __name__ == "__main__":
    sys.exit(main())
