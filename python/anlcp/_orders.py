"""Orders, from lists, files and frames."""
from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from ._errors import BadInputError, Finding
from ._library import BY_RULES, Handle, c_text, call, findings_of, library, make, new, render
from ._options import Options
from ._values import Row, Stock, billionths, frame_table, is_frame, parse, whole

# They say how the order's file is read, so they have no meaning for any other order.
_FILE_OPTIONS = {"layout", "sheet", "length_column", "quantity_column", "label_column",
                 "material_column", "min_column", "max_column", "priority_column"}


class Column(NamedTuple):
    header: str
    role: str


class Order:
    """An order and its stock as understood. Every call takes one in place of a file."""

    rows: tuple[Row, ...]
    stocks: tuple[Stock, ...]
    columns: tuple[Column, ...]
    unit: str | None
    notices: tuple[Finding, ...]

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        data = parse(render("order_write_memory", handle, b"json"))
        self.rows = tuple(Row(Decimal(row["length"]), row["demand"], row["label"], row["material"],
                              row["min"], row["max"], row["priority"]) for row in data["items"])
        self.stocks = tuple(
            Stock(Decimal(stock["length"]), stock["available"],
                  None if stock["cost"] is None else float(stock["cost"]), stock["material"])
            for stock in data["stocks"])
        self.columns = tuple(Column(column["header"], column["role"]) for column in data["columns"])
        self.unit = data["unit"]
        self.notices = findings_of(library.anlcp_order_notices(handle))

    def __repr__(self) -> str:
        return f"<anlcp.Order: {len(self.rows)} rows, {len(self.stocks)} kinds of stock>"

    def __str__(self) -> str:
        return render("order_write_memory", self._handle, b"text").decode()

    def write(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Writes "text", "json" or "csv"; by default the one that the path's ending names."""
        call("order_write_file", self._handle, c_text(format), c_text(path))


def _add_row(order: Handle, index: int, entry: Any) -> None:
    try:
        row = Row(**entry) if isinstance(entry, Mapping) else Row(*entry) if isinstance(
            entry, Iterable) and not isinstance(entry, str) else Row(entry)
    except TypeError:
        raise BadInputError(f"{entry!r} is not {Row._fields}") from None
    call("order_add_row", order, billionths(row.length), whole(row.quantity, "the quantity"),
         c_text(None if row.label is None else str(row.label)))
    if row.material is not None:
        call("order_set_row_material", order, index, c_text(str(row.material)))
    if row.min is not None or row.max is not None:
        least, most = (BY_RULES if end is None else whole(end, "the limit")
                       for end in (row.min, row.max))
        if BY_RULES in (row.min, row.max):
            raise BadInputError("min and max cannot be negative")
        call("order_set_row_range", order, index, least, most)
    if row.priority is not None:
        call("order_set_row_priority", order, index, whole(row.priority, "the priority"))


def _of_rows(rows: Iterable[Any]) -> Handle:
    order = new("order")
    for index, entry in enumerate(rows):
        try:
            _add_row(order, index, entry)
        except BadInputError as refusal:
            raise BadInputError(f"row {index}: {refusal}") from None
    return order


def order_handle(order: Any, options: Options, keywords: Mapping[str, Any]) -> Handle:
    """A str is a path, and bytes are a file's content."""
    if isinstance(order, (str, os.PathLike)):
        return make("order", "order_read_file", c_text(order), options.handle)
    if isinstance(order, bytes):
        return make("order", "order_read_memory", order, len(order), None, options.handle)
    if is_frame(order):
        content = frame_table(order)
        reading = Options({"decimal": "point", **keywords})
        with reading.doubts():
            return make("order", "order_read_memory", content, len(content), b"(frame)",
                        reading.handle)
    for name in sorted(options.given & _FILE_OPTIONS):
        raise BadInputError(f"{name} applies only to an order in a file or a frame")
    if isinstance(order, Order):
        return order._handle
    if isinstance(order, Mapping):
        return _of_rows(order.items())
    if isinstance(order, Iterable):
        return _of_rows(order)
    raise BadInputError(f"an order is rows, a path or a frame, not {type(order).__name__}")
