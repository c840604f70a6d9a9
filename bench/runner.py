"""What the benchmarks share: CUTGEN1 orders, and timed runs of build/anlcp (or $ANLCP)."""
from __future__ import annotations

import argparse
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

COMMAND = os.environ.get("ANLCP", str(Path(__file__).resolve().parents[1] / "build" / "anlcp"))
# Not the seed of the published classes, on which the results are reported.
SEED = 4242


@dataclass(frozen=True)
class Result:
    cost: float
    bound: float
    optimal: bool
    stage: str
    seconds: float
    megabytes: float

    @property
    def gap(self) -> float:
        """In percent of the bound."""
        return 100 * (self.cost / self.bound - 1)


def solve(order: Path, *options: object) -> Result:
    """Runs the command once. The time is by the clock, and the memory its peak resident size."""
    command = [COMMAND, "--format", "json", "--quiet", *map(str, options), str(order)]
    with tempfile.TemporaryFile() as output, tempfile.NamedTemporaryFile("r") as usage:
        # A child of this process would report no less memory than Python itself takes.
        start = time.monotonic()
        subprocess.run(["time", "-f", "%M", "-o", usage.name, *command], stdout=output, check=True)
        seconds = time.monotonic() - start
        output.seek(0)
        plan = json.load(output)
        return Result(plan["cost"], plan["lower_bound"], plan["status"] == "optimal",
                      plan["stage"], seconds, int(usage.read()) / 1024)


@contextmanager
def generated(count: int, *parameters: object) -> Iterator[list[Path]]:
    """Orders from `anlcp gen` with those parameters, in files that last as long as the block."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([COMMAND, "gen", *map(str, parameters), "--count", str(count),
                        "--seed", str(SEED), "--out", folder], check=True, capture_output=True)
        yield sorted(path for path in Path(folder).rglob("*") if path.is_file())


def sample_parser(about: str | None, classes: Sequence[int], count: int) -> argparse.ArgumentParser:
    """The options of a benchmark that runs on a sample of the classes."""
    parser = argparse.ArgumentParser(description=about)
    parser.add_argument("--classes", type=int, nargs="+", default=classes)
    parser.add_argument("--count", type=int, default=count, help="orders of each class")
    parser.add_argument("--c2", type=float, default=5)
    return parser
