#!/usr/bin/env python3
"""Measures `anlcp serve` on loopback: what a request adds to the library's call, and whether many
clients get the right answers while the server's memory stays level.

Needs the build's targets anlcp and anlcp_shared. Exits with 1 if a target is missed.
"""
import argparse
import ctypes
import http.client
import os
import random
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlencode, urlsplit

ORDERS = 50
TRIES = 3  # An order's time is the median of so many.
OPTIONS = {"stock": "6000", "kerf": "3", "threads": "1"}
# Each request has a title of its own, so that an answer meant for another is a wrong one.
TITLE = "request-{:07}"
MOST_ADDED_MS = 20
MOST_GROWTH_KB = 1024


def small_order(seed: int) -> bytes:
    draw = random.Random(seed)
    rows = (f"{draw.randint(900, 3000)},{draw.randint(1, 12)}\n" for _ in range(5))
    return ("length,quantity\n" + "".join(rows)).encode()


def call_library(library: ctypes.CDLL, content: bytes) -> bytes:
    """Reads, solves and writes, as a request does."""
    options = ctypes.c_void_p(library.anlcp_options_new())
    order, plan, text = ctypes.c_void_p(), ctypes.c_void_p(), ctypes.c_char_p()
    for name, value in {**OPTIONS, "title": TITLE.format(0)}.items():
        library.anlcp_options_set(options, name.encode(), value.encode(), None)
    library.anlcp_order_read_memory(content, ctypes.c_size_t(len(content)), b"order", options,
                                    ctypes.byref(order), None)
    library.anlcp_solve(order, options, ctypes.byref(plan), None)
    library.anlcp_plan_write_memory(plan, b"json", ctypes.byref(text), None, None)
    answer = text.value or sys.exit("the library gave no plan")
    library.anlcp_free(text)
    library.anlcp_plan_free(plan)
    library.anlcp_order_free(order)
    library.anlcp_options_free(options)
    return answer


def call_server(port: int, content: bytes, number: int) -> bytes | None:
    """On a new connection. None if there is no answer, or a refusal."""
    query = urlencode({**OPTIONS, "title": TITLE.format(number), "format": "json"})
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    try:
        connection.request("POST", f"/api/v1/solve?{query}", content)
        response = connection.getresponse()
        return response.read() if response.status == 200 else None
    except (OSError, http.client.HTTPException):
        return None
    finally:
        connection.close()


def measure_delay(library: ctypes.CDLL, port: int, orders: list[bytes]) -> tuple[list[bytes], bool]:
    """One request at a time, by turns with the library. Also gives the library's answers."""
    answers, alone, added = [], [], []
    for order in orders:
        called, served = [], []
        for _ in range(TRIES):
            start = time.perf_counter()
            answer = call_library(library, order)
            called.append(time.perf_counter() - start)
            if call_server(port, order, 0) != answer:
                sys.exit("the server's answer is not the library's")
            served.append(time.perf_counter() - start - called[-1])
        answers.append(answer)
        alone.append(1000 * statistics.median(called))
        added.append(1000 * statistics.median(served) - alone[-1])
    print(f"library call: median {statistics.median(alone):.1f} ms over {len(orders)} orders")
    print(f"a request adds: median {statistics.median(added):.1f} ms, most {max(added):.1f} ms")
    return answers, max(added) <= MOST_ADDED_MS


def resident_kb(pid: int) -> int:
    pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGESIZE") // 1024


def measure_load(pid: int, port: int, orders: list[bytes], answers: list[bytes],
                 given: argparse.Namespace) -> bool:
    start = time.monotonic()

    def request(number: int) -> tuple[str, int]:
        if time.monotonic() - start > given.seconds:
            return "unsent", resident_kb(pid)
        answer = call_server(port, orders[number % ORDERS], number)
        right = answers[number % ORDERS].replace(TITLE.format(0).encode(),
                                                 TITLE.format(number).encode())
        return "lost" if not answer else "right" if answer == right else "wrong", resident_kb(pid)

    with ThreadPoolExecutor(given.clients) as clients:
        outcomes, memory = zip(*clients.map(request, range(1, given.solves + 1)))
    quarter = max(1, given.solves // 4)
    first, last = max(memory[:quarter]), max(memory[-quarter:])
    print(f"{given.clients} clients, {given.solves} solves in {time.monotonic() - start:.1f} s: "
          + ", ".join(f"{outcomes.count(kind)} {kind}"
                      for kind in ("right", "wrong", "lost", "unsent")))
    print(f"server's peak memory: {first} kB in the first quarter, {last} kB in the last")
    return bool(outcomes.count("right") == given.solves and last - first <= MOST_GROWTH_KB)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path(__file__).parents[1] / "build")
    parser.add_argument("--clients", type=int, default=50)
    parser.add_argument("--solves", type=int, default=2000)
    parser.add_argument("--seconds", type=float, default=180, help="after which none is sent")
    given = parser.parse_args()
    library = ctypes.CDLL(str(given.build.resolve() / "libanlcp.so"))
    library.anlcp_options_new.restype = ctypes.c_void_p
    orders = [small_order(seed) for seed in range(ORDERS)]
    os.environ.pop("ANLCP_TOKEN", None)
    with subprocess.Popen([given.build / "anlcp", "serve", "--port", "0"], stdout=subprocess.PIPE,
                          text=True) as server:
        try:
            assert server.stdout
            port = urlsplit(server.stdout.readline()).port or sys.exit("the server did not start")
            answers, quick = measure_delay(library, port, orders)
            sound = measure_load(server.pid, port, orders, answers, given)
        finally:
            server.terminate()
    return 0 if quick and sound else 1


if __name__ == "__main__":
    sys.exit(main())
