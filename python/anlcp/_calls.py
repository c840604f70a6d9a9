"""The package's functions.

An order is a list of rows such as (length, quantity, label), a path, a file's bytes, a pandas
frame, or an Order. A plan is a Plan, a path, or a list of patterns such as (3, {850: 2, 700: 1}).
"""
from __future__ import annotations

import ctypes
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from ._errors import (BadInputError, Error, Finding, Interrupted, NoticeWarning, RejectedError,
                      ShortPlanError)
from ._library import Handle, c_text, call, findings_of, library, make
from ._options import Options, options as all_options
from ._orders import Order, order_handle
from ._plans import Front, Plan, plan_handle
from ._search import Progress, Search
from ._values import real, whole

Result = TypeVar("Result", Plan, Front)


def _warn(notices: Iterable[Finding], depth: int) -> None:
    for notice in notices:
        warnings.warn(notice.message, NoticeWarning, stacklevel=depth + 2)


def _options_for(command: str, keywords: Mapping[str, Any]) -> Options:
    options = Options(keywords)
    for index, option in enumerate(all_options()):
        applies = library.anlcp_option_applies(index, c_text(command))
        if option.name in options.given and not applies:
            raise BadInputError(f"{option.name} does not apply to {command}")
    return options


def _verify(order: Handle, plan: Handle, options: Options) -> Handle:
    checked, findings = ctypes.c_void_p(), ctypes.c_void_p()
    try:
        call("check", order, plan, options.handle, ctypes.byref(checked), ctypes.byref(findings))
    except RejectedError as rejection:
        rejection.findings = findings_of(Handle("findings", findings.value))
        raise
    return Handle("plan", checked.value)


def _search(function: str, order: Any, start: Any, keywords: Mapping[str, Any], search: Search,
            options: Options) -> Handle:
    with options.doubts():
        inputs = [order_handle(order, options, keywords)]
        if start is not None:
            inputs.append(plan_handle(start, inputs[0], options))
        kind = "front" if function == "solve_front" else "plan"
        try:
            return search.run(lambda: make(kind, function, *inputs, options.handle))
        except RejectedError:
            _verify(inputs[0], inputs[1], options)
            raise


def _deliver(result: Result, plan: Plan, allow_short: bool, raise_on_interrupt: bool) -> Result:
    """`plan` is the result, or the first plan of a front."""
    _warn(plan.notices, 2)
    if result.interrupted and raise_on_interrupt:
        interruption = Interrupted()
        interruption.result = result
        raise interruption
    if not plan and not allow_short:
        try:
            call("plan_require_whole", plan._handle)
        except Error as cause:
            shortage = ShortPlanError(str(cause))
            shortage.plan = plan
            raise shortage from None
    if result.interrupted:
        warnings.warn("interrupted; the search ends with what it has found so far",
                      RuntimeWarning, stacklevel=3)
    return result


def solve(order: Any, *, start: Any = None, allow_short: bool = False,
          raise_on_interrupt: bool = False, progress: Callable[[Progress], object] | None = None,
          on_plan: Callable[[Plan], object] | None = None,
          log: Callable[[str], object] | None = None, **keywords: Any) -> Plan:
    """The cheapest plan found, and no worse than `start`.

    If the stock runs out it raises ShortPlanError, unless `allow_short`. Ctrl-C returns the best
    plan so far, with `interrupted` set; under `raise_on_interrupt` it raises Interrupted with it.
    `progress`, `on_plan` and `log` run on the calling thread, and end the search by returning True.
    """
    options = _options_for("solve", keywords)
    search = Search(options, progress, on_plan, log)
    function = "solve" if start is None else "solve_from"
    plan = Plan(_search(function, order, start, keywords, search, options), search.interrupted)
    return _deliver(plan, plan, allow_short, raise_on_interrupt)


def front(order: Any, *, allow_short: bool = False, raise_on_interrupt: bool = False,
          progress: Callable[[Progress], object] | None = None,
          on_plan: Callable[[Plan], object] | None = None,
          log: Callable[[str], object] | None = None, **keywords: Any) -> Front:
    """The least material found for each number of setups. The keywords are those of solve."""
    options = _options_for("front", keywords)
    search = Search(options, progress, on_plan, log)
    plans = Front(_search("solve_front", order, None, keywords, search, options),
                  search.interrupted)
    return _deliver(plans, plans[0], allow_short, raise_on_interrupt)


def reduce(order: Any, plan: Any, *, raise_on_interrupt: bool = False,
           progress: Callable[[Progress], object] | None = None,
           on_plan: Callable[[Plan], object] | None = None,
           log: Callable[[str], object] | None = None, **keywords: Any) -> Plan:
    """A plan with no more material and no more setups than `plan`, whose own rules hold."""
    if plan is None:
        raise BadInputError("reduce needs a plan")
    options = _options_for("reduce", keywords)
    search = Search(options, progress, on_plan, log)
    result = Plan(_search("reduce", order, plan, keywords, search, options), search.interrupted)
    return _deliver(result, result, False, raise_on_interrupt)


def check(order: Any, plan: Any, **keywords: Any) -> Plan:
    """The plan with its totals, or RejectedError with every rule that it breaks.

    The keywords that found a plan may be passed on as they are; those of the search are not used.
    """
    options = Options(keywords)
    with options.doubts():
        handle = order_handle(order, options, keywords)
        checked = Plan(_verify(handle, plan_handle(plan, handle, options), options))
    _warn(checked.notices, 1)
    return checked


def read(order: Any, **keywords: Any) -> Order:
    """The order and its stock as understood, with each column's role and the notices."""
    options = _options_for("read", keywords)
    with options.doubts():
        result = Order(make("order", "order_with_stock", order_handle(order, options, keywords),
                            options.handle))
    _warn(result.notices, 1)
    return result


def generate(number: int | None = None, *, index: int = 0, seed: int = 1994, m: int | None = None,
             length: int | None = None, v1: float | None = None, v2: float | None = None,
             demand: int | None = None) -> Order:
    """Order `index`, from 0, of a CUTGEN1 series, as `anlcp gen` draws it.

    Give the `number` of a standard class, from 1 to 18; or else `m` lengths from `v1` to `v2` times
    the stock's `length`, with a mean `demand`.
    """
    own = [value is not None for value in (m, length, v1, v2, demand)]
    if any(own) if number is not None else not all(own):
        raise BadInputError("give either a class, or all of m, length, v1, v2 and demand")
    series = whole(seed, "the seed"), whole(index, "the index")
    if number is not None:
        within_int = max(-2**31, min(2**31 - 1, whole(number, "the class")))
        return Order(make("order", "order_generate_class", within_int, *series))
    return Order(make("order", "order_generate", whole(m, "m"), whole(length, "the length"),
                      real(v1, "v1"), real(v2, "v2"), whole(demand, "the demand"), *series))
