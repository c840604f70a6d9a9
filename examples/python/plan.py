"""Plans an order file through libanlcp: python3 plan.py inst.txt c2=5 kerf=3"""
import ctypes
import json
import os
import sys
from contextlib import ExitStack
from ctypes import byref, c_void_p
from typing import Any

library = ctypes.CDLL("libanlcp.so.1")
library.anlcp_options_new.restype = c_void_p


def call(function: Any, *arguments: Any) -> None:
    """Calls a function whose last argument is an anlcp_error, and raises its message."""
    error = ctypes.create_string_buffer(1024)
    if function(*arguments, error) != 0:
        raise RuntimeError(error.value.decode())


def solve(path: str, settings: list[str]) -> Any:
    """The JSON plan for the order, under settings of the form name=value."""
    options = c_void_p(library.anlcp_options_new())
    order, plan, text = c_void_p(), c_void_p(), c_void_p()
    with ExitStack() as cleanup:
        cleanup.callback(library.anlcp_options_free, options)
        cleanup.callback(library.anlcp_order_free, order)
        cleanup.callback(library.anlcp_plan_free, plan)
        cleanup.callback(library.anlcp_free, text)
        for setting in settings:
            name, _, value = setting.encode().partition(b"=")
            call(library.anlcp_options_set, options, name, value or None)
        call(library.anlcp_order_read_file, os.fsencode(path), options, byref(order))
        call(library.anlcp_solve, order, options, byref(plan))
        call(library.anlcp_plan_write_memory, plan, b"json", byref(text), None)
        return json.loads(ctypes.string_at(text))


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    try:
        plan = solve(sys.argv[1], sys.argv[2:])
    except RuntimeError as failure:
        sys.exit(str(failure))
    for pattern in plan["patterns"]:
        cuts = " ".join(f"{cut['pieces']} x {cut['length']}" for cut in pattern["cuts"])
        print(f"{pattern['count']} times: {cuts}")
    print(f"cost {plan['cost']}, lower bound {plan['lower_bound']}")


if __name__ == "__main__":
    main()
