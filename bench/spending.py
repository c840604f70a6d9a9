#!/usr/bin/env python3
"""Fits a small decision tree that chooses, from an order's features, which stages of auto to leave
out, and tries it on orders of another seed. Trkman and Gradisar (2003) choose a method this way.

Each order is solved with each choice on one thread. A solve's loss is its cost, and a quarter of
the gap to its bound, in percent above the solve that leaves nothing out."""
from __future__ import annotations

import argparse
import json
import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean, stdev

from runner import COMMAND, SEED
from versus import Order, drawn, solve

# With one stock there is no stage "store", so the first choice leaves out nothing.
CHOICES = ("store", "exact", "profile", "reduce", "anneal,profile", "exact,anneal,profile")
BOUND_WEIGHT = 0.25
SMALLEST_LEAF = 4


@dataclass(frozen=True)
class Sample:
    features: dict[str, float]
    losses: list[float]


@dataclass(frozen=True)
class Split:
    feature: str
    threshold: float
    below: Split | int
    above: Split | int


def features_of(order: Order, exact: bool) -> dict[str, float]:
    patterns = math.ceil(sum(length for length, _ in order.rows) / order.stock)
    return {"lengths": len(order.rows), "lengths a pattern": len(order.rows) / patterns,
            "mean demand": fmean(demand for _, demand in order.rows), "exact": exact}


def measure(seed: int, seconds: float) -> Iterator[Sample]:
    for number in range(1, 19):
        order = drawn(seed, f"--class {number}")
        for exact in (False, True):
            plans = [solve(COMMAND, order, f"--c2 5 --skip {skip}" + " --exact" * exact, seconds)
                     for skip in CHOICES]
            values = [p["cost"] + BOUND_WEIGHT * (p["cost"] - p["lower_bound"]) for p in plans]
            yield Sample(features_of(order, exact), [100 * (v / values[0] - 1) for v in values])


def choose(tree: Split | int, sample: Sample) -> int:
    while isinstance(tree, Split):
        tree = tree.below if sample.features[tree.feature] <= tree.threshold else tree.above
    return tree


def loss(tree: Split | int, samples: list[Sample]) -> float:
    return sum(sample.losses[choose(tree, sample)] for sample in samples)


def fit(samples: list[Sample], depth: int) -> Split | int:
    """The tree of least loss, by trying every split."""
    trees: list[Split | int] = list(range(len(CHOICES)))
    for feature in samples[0].features if depth else ():
        values = sorted({sample.features[feature] for sample in samples})
        for low, high in zip(values, values[1:]):
            below = [sample for sample in samples if sample.features[feature] <= low]
            above = [sample for sample in samples if sample.features[feature] > low]
            if min(len(below), len(above)) >= SMALLEST_LEAF:
                trees.append(Split(feature, (low + high) / 2,
                                   fit(below, depth - 1), fit(above, depth - 1)))
    return min(trees, key=lambda tree: loss(tree, samples))


def show(tree: Split | int, indent: str = "") -> None:
    if isinstance(tree, Split):
        for sign, branch in (("<=", tree.below), (">", tree.above)):
            print(f"{indent}{tree.feature} {sign} {tree.threshold:.3g}")
            show(branch, indent + "  ")
    else:
        print(f"{indent}leave out {CHOICES[tree] if tree else 'nothing'}")


def samples_of(seeds: range, options: argparse.Namespace) -> list[Sample]:
    kept = json.loads(options.keep.read_text()) if options.keep and options.keep.exists() else {}
    for seed in seeds:
        if str(seed) not in kept:
            kept[str(seed)] = [vars(sample) for sample in measure(seed, options.seconds)]
        if options.keep:
            options.keep.write_text(json.dumps(kept))
    return [Sample(**sample) for seed in seeds for sample in kept[str(seed)]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=0.4)
    parser.add_argument("--fit", type=int, default=2, help="seeds to fit on, 36 orders each")
    parser.add_argument("--test", type=int, default=1, help="further seeds to try the tree on")
    parser.add_argument("--depth", type=int, default=2)
    parser.add_argument("--keep", type=Path, help="a file that keeps the measurements")
    options = parser.parse_args()
    fitted = samples_of(range(SEED, SEED + options.fit), options)
    tree = fit(fitted, options.depth)
    show(tree)
    unseen = samples_of(range(SEED + options.fit, SEED + options.fit + options.test), options)
    for name, samples in (("fitted", fitted), ("unseen", unseen)):
        losses = [sample.losses[choose(tree, sample)] for sample in samples]
        if losses:
            print(f"{name}: {fmean(losses):+.3f}% +- {stdev(losses) / len(losses) ** 0.5:.3f},",
                  f"{len(losses)} orders")


if __name__ == "__main__":
    main()
