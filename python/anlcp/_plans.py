"""Plans and fronts."""
from __future__ import annotations

import ctypes
import html
import os
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from ._errors import BadInputError, Finding
from ._library import Handle, c_text, call, findings_of, library, make, new, render
from ._options import Options
from ._values import Cut, billionths, frame_table, is_frame, parse, whole


@dataclass(frozen=True)
class Pattern:
    """`count` objects, each cut into `cuts` in that order. `serves` has (row, pieces) in all."""

    count: int
    cuts: tuple[Cut, ...]
    stock_length: Decimal
    material: str | None
    offcut: Decimal
    stock: int
    serves: tuple[tuple[int, int], ...]


class Item(NamedTuple):
    """A row of the order, with the range in force and what the plan cuts for it."""

    length: Decimal
    demand: int
    produced: int
    label: str
    material: str | None
    min: int
    max: int | None


class StockUsed(NamedTuple):
    length: Decimal
    available: int | None
    used: int
    material: str | None


class Material(NamedTuple):
    name: str | None
    objects: int
    setups: int
    cost: float
    lower_bound: float
    status: str


@dataclass(frozen=True)
class KeptOffcut:
    length: Decimal
    count: int
    material: str | None


def _framed(page: bytes) -> str:
    """A page of its own, so that its style and the notebook's leave each other alone."""
    return (f'<iframe sandbox="allow-scripts" srcdoc="{html.escape(page.decode())}" '
            'style="width:100%;height:640px;border:0;background:#fff"></iframe>')


def _number(value: Decimal | int | None) -> float:
    return float("nan" if value is None else value)


class _Result(ABC):
    """What the library can write while it holds it. Pickling keeps the data alone."""

    _handle: Handle | None

    @abstractmethod
    def render(self, format: str = "text") -> bytes:
        """The result in that format."""

    def __str__(self) -> str:
        return self.render().decode() if self._handle else repr(self)

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_handle": None}

    def _repr_html_(self) -> str | None:
        return _framed(self.render("html")) if self._handle else None


class Plan(_Result):
    """A verified plan. Lengths are exact; `data` is the whole JSON plan.

    `status` is "optimal" where the cost is proved least, "feasible", or "short" where the stock
    ran out, which a call returns only under `allow_short=True`. A short plan is false.
    """

    def __init__(self, handle: Handle, interrupted: bool = False) -> None:
        self._handle = handle
        self._json = render("plan_write_memory", handle, b"json")
        self.data: dict[str, Any] = parse(self._json)
        data = self.data
        self.status: str = data["status"]
        self.cost = _number(data["cost"])
        self.lower_bound = _number(data["lower_bound"])
        self.material = _number(data["material"])
        self.objects: int = data["objects"]
        self.setups: int = data["setups"]
        self.surplus: int = data["surplus"]
        self.shortfall: int = data["shortfall"]
        self.waste = Decimal(data["waste"])
        self.unit: str | None = data["unit"]
        self.method: str = data["method"]
        self.stage: str = data["stage"]
        self.seconds: float = library.anlcp_plan_seconds(handle)
        self.interrupted = interrupted
        self.notices: tuple[Finding, ...] = findings_of(
            library.anlcp_order_notices(library.anlcp_plan_order(handle)))
        self.stocks = tuple(
            StockUsed(Decimal(stock["length"]), stock["available"], stock["used"],
                      stock["material"]) for stock in data["stocks"])
        self.items = tuple(Item(Decimal(item["length"]), *(item[key] for key in Item._fields[1:]))
                           for item in data["items"])
        self.patterns = tuple(map(self._pattern, data["patterns"]))
        self.materials = tuple(
            Material(m["name"], m["objects"], m["setups"], _number(m["cost"]),
                     _number(m["lower_bound"]), m["status"]) for m in data["materials"])
        self.kept_offcuts = tuple(KeptOffcut(Decimal(k["length"]), k["count"], k["material"])
                                  for k in data.get("kept_offcuts", ()))

    def _pattern(self, pattern: Mapping[str, Any]) -> Pattern:
        stock = self.stocks[pattern["stock"]]
        return Pattern(pattern["count"],
                       tuple(Cut(Decimal(cut["length"]), cut["pieces"]) for cut in pattern["cuts"]),
                       stock.length, stock.material, Decimal(pattern["offcut"]), pattern["stock"],
                       tuple((share["item"], share["pieces"]) for share in pattern["serves"]))

    @property
    def uncut(self) -> int:
        """The pieces that are missing from the least that the rules allow."""
        return sum(max(0, item.min - item.produced) for item in self.items)

    def __bool__(self) -> bool:
        return self.status != "short"

    def __repr__(self) -> str:
        state = self.status if self else f"SHORT by {self.uncut} pieces"
        return (f"<anlcp.Plan: {state}, {self.objects} objects, {self.setups} setups, "
                f"cost {self.cost:.10g}>")

    def _alive(self) -> Handle:
        if self._handle is None:
            raise BadInputError("a plan that was pickled must pass anlcp.check to be written")
        return self._handle

    def render(self, format: str = "text") -> bytes:
        """The plan as "text", "json", "csv", "html", "xlsx", "labels" or "pieces"."""
        return self._json if format == "json" else render(
            "plan_write_memory", self._alive(), c_text(format))

    def write(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Replaces the file whole or not at all. By default its ending names the format."""
        call("plan_write_file", self._alive(), c_text(format), c_text(path))

    def write_stock(self, path: str | os.PathLike[str]) -> None:
        """Writes the stock that the plan leaves, for the next call's `stock_file`."""
        call("plan_write_stock_file", self._alive(), c_text(path))

    def to_frame(self) -> Any:
        """A pandas frame with a row for each cut of each pattern."""
        import pandas
        return pandas.DataFrame(
            [(number, p.count, p.material, p.stock_length, cut.length, cut.pieces, p.offcut)
             for number, p in enumerate(self.patterns, 1) for cut in p.cuts],
            columns=["pattern", "count", "material", "stock_length", "length", "pieces", "offcut"])


class FrontPoint(NamedTuple):
    """A plan is the front's cheapest for c2/c1 from `ratio_from` to `ratio_to`."""

    setups: int
    objects: int
    material: float
    material_bound: float
    ratio_from: float
    ratio_to: float


class Front(_Result):
    """Plans by rising setups and falling material. It is a sequence of them."""

    def __init__(self, handle: Handle, interrupted: bool = False) -> None:
        self._handle = handle
        self.interrupted = interrupted
        self.plans = tuple(
            Plan(make("plan", "plan_copy", library.anlcp_front_plan(handle, index)), interrupted)
            for index in range(library.anlcp_front_plans(handle)))
        self.points = tuple(
            FrontPoint(plan.setups, plan.objects, plan.material,
                       *(getattr(library, f"anlcp_front_{field}")(handle, index)
                         for field in FrontPoint._fields[3:]))
            for index, plan in enumerate(self.plans))

    def __len__(self) -> int:
        return len(self.plans)

    def __iter__(self) -> Iterator[Plan]:
        return iter(self.plans)

    def __getitem__(self, index: int) -> Plan:
        return self.plans[index]

    def __bool__(self) -> bool:
        return all(self.plans)

    def __repr__(self) -> str:
        return (f"<anlcp.Front: {len(self)} {'' if self else 'SHORT '}plans, "
                f"of {self[0].setups} to {self[-1].setups} setups>")

    def _alive(self) -> Handle:
        if self._handle is None:
            raise BadInputError("a front that was pickled cannot be written")
        return self._handle

    def pick(self, setups: int) -> Plan:
        """The plan with the least material for at most so many setups."""
        for plan in reversed(self.plans):
            if plan.setups <= setups:
                return plan
        raise BadInputError(f"the plans of this front have from {self[0].setups} setups")

    def render(self, format: str = "text") -> bytes:
        return render("front_write_memory", self._alive(), c_text(format))

    def write(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        call("front_write_file", self._alive(), c_text(format), c_text(path))

    def to_frame(self) -> Any:
        """A pandas frame of the points."""
        import pandas
        return pandas.DataFrame(self.points)


def _add_pattern(plan: Handle, pattern: Any) -> None:
    """(count, cuts[, stock length[, material]]); cuts are lengths, pairs or {length: pieces}."""
    if isinstance(pattern, Pattern):
        pattern = (pattern.count, pattern.cuts, pattern.stock_length, pattern.material)
    try:
        count, listed, stock, material = (*pattern, None, None)[:max(4, len(pattern))]
        cuts = [Cut(*cut) if isinstance(cut, (tuple, list)) else Cut(cut, 1)
                for cut in (listed.items() if isinstance(listed, Mapping) else listed)]
    except (TypeError, ValueError):
        raise BadInputError(f"the pattern {pattern!r} is not (count, cuts)") from None
    array = ctypes.c_int64 * len(cuts)
    call("plan_add_pattern", plan, billionths(stock or 0), c_text(material),
         whole(count, "the count"), array(*(billionths(cut.length) for cut in cuts)),
         array(*(whole(cut.pieces, "the pieces") for cut in cuts)), len(cuts))


def plan_handle(plan: Any, order: Handle, options: Options) -> Handle:
    """A Plan, a path, a file's content, a frame, or a list of patterns."""
    if isinstance(plan, Plan) and plan._handle:
        return plan._handle
    if isinstance(plan, (str, os.PathLike)):
        return make("plan", "plan_read_file", c_text(plan), order, options.handle)
    content = frame_table(plan) if is_frame(plan) else plan
    content = plan._json if isinstance(plan, Plan) else content
    if isinstance(content, bytes):
        return make("plan", "plan_read_memory", content, len(content), b"(plan)", order,
                    options.handle)
    if not isinstance(plan, (list, tuple)):
        raise BadInputError(f"a plan is a Plan, a path or patterns, not {type(plan).__name__}")
    handle = new("plan")
    for pattern in plan:
        _add_pattern(handle, pattern)
    return handle
