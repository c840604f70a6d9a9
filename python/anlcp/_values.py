"""Rows, stocks and cuts as Python holds them, and their exact way into the library."""
from __future__ import annotations

import csv
import io
import json
import numbers
import sys
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, Union

from ._errors import BadInputError

Number = Union[int, float, Decimal, Fraction]
Length = Union[Number, str]

BILLION = 10**9


class Row(NamedTuple):
    """A row of an order. `min` and `max` replace the options `under` and `over` for it."""

    length: Length
    quantity: int = 1
    label: str = ""
    material: str | None = None
    min: int | None = None
    max: int | None = None
    priority: int | None = None


class Stock(NamedTuple):
    """A kind of stock. By default it is unlimited, is priced by length and serves any material."""

    length: Length
    available: int | None = None
    cost: float | None = None
    material: str | None = None


class Cut(NamedTuple):
    length: Decimal
    pieces: int


def _fraction(value: object, what: str) -> Fraction:
    """A float is taken at the 15 digits that it holds for certain, so 0.1 + 0.2 is 0.3."""
    try:
        if isinstance(value, numbers.Rational) and not isinstance(value, bool):
            return Fraction(int(value.numerator), int(value.denominator))
        if isinstance(value, (Decimal, str)):
            return Fraction(value)
        if isinstance(value, numbers.Real) and not isinstance(value, bool):
            return Fraction(f"{float(str(value)):.15g}")
    except (ValueError, ArithmeticError):
        pass
    raise BadInputError(f"{what} {value!r} is not a plain number")


def _int64(number: Fraction, value: object, what: str, fault: str) -> int:
    if number.denominator != 1:
        raise BadInputError(f"{what} {value!r} {fault}")
    if abs(number) >= 2**63:
        raise BadInputError(f"{what} {value!r} is too large")
    return int(number)


def billionths(length: object, what: str = "the length") -> int:
    return _int64(_fraction(length, what) * BILLION, length, what, "has more than nine decimals")


def whole(count: object, what: str) -> int:
    return _int64(_fraction(count, what), count, what, "is not a whole number")


def real(number: object, what: str) -> float:
    return float(_fraction(number, what))


def parse(text: bytes) -> Any:
    """The library's JSON, with every decimal exact."""
    return json.loads(text, parse_float=Decimal)


def is_frame(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.DataFrame)


def _cell(value: object) -> str:
    if value is None or isinstance(value, (str, bool)) or not isinstance(value, numbers.Number):
        return "" if value is None else str(value)
    number = _fraction(value, "the cell")
    whole_part, rest = divmod(round(abs(number) * 10**20), 10**20)
    return f"{'-' * (number < 0)}{whole_part}.{rest:020}".rstrip("0").rstrip(".")


def table(rows: Iterable[Iterable[object]]) -> bytes:
    """CSV whose encoding, separator and decimal point leave the reader no doubt."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def frame_table(frame: Any) -> bytes:
    """An index that has a name is a column like the others."""
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index()
    cells = frame.astype(object).where(frame.notna(), None)
    named = not all(isinstance(name, numbers.Integral) for name in frame.columns)
    return table([*([frame.columns] if named else []), *cells.itertuples(index=False, name=None)])
