"""Keywords as the library's options."""
from __future__ import annotations

import ctypes
import functools
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from ._errors import BadInputError, Choice, Doubt
from ._library import COST_BY_LENGTH, UNLIMITED, Handle, c_text, call, library, new
from ._values import Stock, billionths, frame_table, is_frame, real, table, whole

_DOUBT_CALLBACK = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_void_p)


class Option(NamedTuple):
    """One keyword. `default` is a value as it would be typed, or else it is put in words."""

    name: str
    type: str
    group: str
    default: str
    choices: tuple[str, ...]
    help: str


@functools.cache
def options() -> tuple[Option, ...]:
    """The keywords that the calls take beside their own, in the order of `anlcp --help`."""
    def one(index: int) -> Option:
        name, kind, group, default, words, text = (
            getattr(library, f"anlcp_option_{field}")(index).decode()
            for field in ("name", "type", "group", "default", "default_words", "help"))
        choices = tuple(library.anlcp_option_choice(index, choice).decode()
                        for choice in range(library.anlcp_option_choices(index)))
        return Option(name.replace("-", "_"), kind, group, default or words, choices, text)

    return tuple(map(one, range(library.anlcp_option_count())))


def _add_stock(handle: Handle, stock: Stock) -> None:
    available = UNLIMITED if stock.available is None else whole(stock.available, "the count")
    cost = COST_BY_LENGTH if stock.cost is None else real(stock.cost, "the cost")
    if cost < 0 and stock.cost is not None:
        raise BadInputError(f"the cost {stock.cost!r} is negative")
    if not isinstance(stock.length, str):
        call("options_add_stock", handle, billionths(stock.length), available, cost)
        return
    count, price = "" if stock.available is None else available, "" if cost < 0 else cost
    call("options_set", handle, b"stock", c_text(f"{stock.length}:{count}:{price}".rstrip(":")))


def _set_rack(handle: Handle, content: bytes, name: bytes) -> None:
    call("options_set_stock_memory", handle, content, len(content), name)


def _kinds_of(stock: Any) -> list[Stock]:
    """A tuple is one kind of stock, and a list is several."""
    def kind(entry: Any) -> Stock:
        try:
            return Stock(**entry) if isinstance(entry, Mapping) else Stock(*entry) if isinstance(
                entry, (tuple, list)) else Stock(entry)
        except TypeError:
            raise BadInputError(f"the stock {entry!r} is not {Stock._fields}") from None

    one = not isinstance(stock, Iterable) or isinstance(stock, (str, Mapping)) or (
        isinstance(stock, tuple) and not any(isinstance(entry, tuple) for entry in stock))
    kinds = [kind(entry) for entry in ([stock] if one else stock)]
    if not kinds:
        raise BadInputError("the list of stock is empty")
    return kinds


class Options:
    """The options of one call, and the last doubt that the library raised under them."""

    def __init__(self, keywords: Mapping[str, Any]) -> None:
        self.handle = new("options")
        self.given = {name for name, value in keywords.items() if value is not None}
        doubts: list[Doubt] = []
        self._doubts = doubts
        self._on_doubt = _DOUBT_CALLBACK(lambda _, doubt: doubts.append(_doubt_of(doubt)))
        library.anlcp_options_on_doubt(self.handle, self._on_doubt, None)
        for name, value in keywords.items():
            if value is not None:
                self._set(name, value)

    def _set(self, name: str, value: Any) -> None:
        flag = c_text(name.replace("_", "-"))
        kind = next((option.type for option in options() if option.name == name), "")
        if name == "stock":
            self._set_stock(value)
        elif name == "stock_file" and is_frame(value):
            _set_rack(self.handle, frame_table(value), b"(stock frame)")
        elif isinstance(value, bool) and kind in ("switch", ""):
            call("options_set", self.handle, flag, b"yes" if value else b"no")
        elif isinstance(value, (str, os.PathLike)):
            call("options_set", self.handle, flag, c_text(value))
        elif kind == "length":
            call("options_set_length", self.handle, flag, billionths(value, name))
        elif kind in ("whole", "real", "percent"):
            call("options_set_number", self.handle, flag, real(value, name))
        else:
            words = value if isinstance(value, (list, tuple)) else [value]
            call("options_set", self.handle, flag, c_text(",".join(map(str, words))))

    def _set_stock(self, stock: Any) -> None:
        kinds = [] if is_frame(stock) or isinstance(stock, os.PathLike) else _kinds_of(stock)
        if kinds and not any(kind.material for kind in kinds):
            for kind in kinds:
                _add_stock(self.handle, kind)
        elif "stock_file" in self.given:
            raise BadInputError("stock is a table, and so is stock_file; give one")
        elif kinds:
            rows = [(kind.length, "unlimited" if kind.available is None else kind.available,
                     kind.cost, kind.material) for kind in kinds]
            _set_rack(self.handle, table([("length", "quantity", "cost", "material"), *rows]),
                      b"(stock)")
        else:
            self._set("stock_file", stock)

    @contextmanager
    def doubts(self) -> Iterator[None]:
        """Attaches the library's doubt to a refusal that is raised inside."""
        try:
            yield
        except BadInputError as refusal:
            refusal.doubt = refusal.doubt or (self._doubts[-1] if self._doubts else None)
            raise


def _doubt_of(doubt: int) -> Doubt:
    def choice(index: int) -> Choice:
        text, option, value = (
            getattr(library, f"anlcp_doubt_choice_{field}")(doubt, index).decode(errors="replace")
            for field in ("text", "option", "value"))
        return Choice(text, option.replace("-", "_"), value)

    return Doubt(library.anlcp_doubt_question(doubt).decode(),
                 tuple(map(choice, range(library.anlcp_doubt_choices(doubt)))))
