#!/usr/bin/env python3
"""A job of many materials under one time limit, and the time to read ever more rows.
Exits 1 if the limit is passed by more than 2% + 0.1 s, or the job takes more than 256 MB."""
from __future__ import annotations

import argparse
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from runner import COMMAND, SEED, solve

STOCK = ("--stock", "6000")
MOST_MEGABYTES = 256


def write_job(path: Path, materials: int, lengths: int) -> Path:
    draw = random.Random(SEED)
    rows = [f"P{material}-{row},SHS {material + 20}x4,{length},{draw.randint(1, 40)}\n"
            for material in range(materials)
            for row, length in enumerate(draw.sample(range(200, 4000), lengths))]
    draw.shuffle(rows)
    path.write_text("Name,Profile,Length (mm),Quantity\n" + "".join(rows))
    return path


def reading_seconds(job: Path) -> float:
    start = time.monotonic()
    subprocess.run([COMMAND, "read", *STOCK, "--format", "csv", job], stdout=subprocess.DEVNULL,
                   check=True)
    return time.monotonic() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--materials", type=int, default=200)
    parser.add_argument("--lengths", type=int, default=30, help="of each material")
    parser.add_argument("--time-limit", type=float, default=10)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        job = Path(folder, "job.csv")
        for lengths in (10, 100, 1000):
            seconds = min(reading_seconds(write_job(job, 200, lengths)) for _ in range(3))
            print(f"reading {200 * lengths:6} rows: {seconds:.3f} s", flush=True)
        result = solve(write_job(job, options.materials, options.lengths), *STOCK, "--kerf", 3,
                       "--time-limit", options.time_limit)
    print(f"{options.materials} materials of {options.lengths} lengths: {result.seconds:.2f} s, "
          f"{result.megabytes:.0f} MB, gap {result.gap:.2f}%")
    return result.seconds > 1.02 * options.time_limit + 0.1 or result.megabytes > MOST_MEGABYTES


if __name__ == "__main__":
    sys.exit(main())
