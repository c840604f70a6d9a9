"""libanlcp through ctypes, which releases the GIL for every call."""
from __future__ import annotations

import ctypes
import os
import weakref
from ctypes import c_char_p, c_double, c_int, c_int64, c_size_t, c_void_p
from pathlib import Path
from typing import Any

from ._errors import BadInputError, Finding, SystemFailure, error_for

UNLIMITED = 2**63 - 1
COST_BY_LENGTH = -1.0
BY_RULES = -1
MESSAGE_BYTES = 1024

_TYPES: dict[str, Any] = {"v": None, "i": c_int, "l": c_int64, "d": c_double, "z": c_size_t,
                          "s": c_char_p, "p": c_void_p}

# Each function's result, and then its arguments, in the letters of _TYPES.
_SIGNATURES = {
    "s": "version",
    "i": "option_count",
    "p": "options_new order_new plan_new",
    "vp": "free options_free order_free plan_free front_free findings_free",
    "si": "option_name option_help option_group option_type option_default option_default_words",
    "ii": "option_choices",
    "sii": "option_choice",
    "ip": "findings_count doubt_choices front_plans",
    "dp": "plan_seconds",
    "sp": "doubt_question",
    "pp": "order_notices plan_order",
    "ppi": "front_plan",
    "dpi": "front_ratio_from front_ratio_to front_material_bound",
    "spi": "findings_message findings_kind findings_file doubt_choice_text doubt_choice_option "
           "doubt_choice_value",
    "lpi": "findings_line",
    "ipi": "findings_pattern",
    "ipp": "plan_require_whole",
    "ippp": "options_on_stop options_on_progress options_on_log options_on_plan options_on_doubt "
            "plan_copy",
    "ipssp": "options_set plan_write_file front_write_file order_write_file",
    "ipsdp": "options_set_number",
    "ipslp": "options_set_length",
    "iplldp": "options_add_stock",
    "ipszsp": "options_set_stock_memory",
    "ipllsp": "order_add_row",
    "ipisp": "order_set_row_material",
    "ipillp": "order_set_row_range",
    "ipilp": "order_set_row_priority",
    "isppp": "order_read_file",
    "iszsppp": "order_read_memory",
    "iillpp": "order_generate_class",
    "illddlllpp": "order_generate",
    "ipppp": "order_with_stock solve solve_front plan_write_stock_memory",
    "ippppp": "solve_from reduce",
    "ipppppp": "check",
    "ispppp": "plan_read_file",
    "iszspppp": "plan_read_memory",
    "iplslppip": "plan_add_pattern",
    "ipsppp": "plan_write_memory front_write_memory order_write_memory",
    "ipsp": "plan_write_stock_file",
}


def _load() -> ctypes.CDLL:
    """$ANLCP_LIBRARY, or the copy inside this package, or the one that the system has."""
    packed = Path(__file__).with_name("libanlcp.so.1")
    path = os.environ.get("ANLCP_LIBRARY") or (str(packed) if packed.exists() else packed.name)
    try:
        loaded = ctypes.CDLL(path)
        for letters, names in _SIGNATURES.items():
            for name in names.split():
                function = getattr(loaded, f"anlcp_{name}")
                function.restype, *function.argtypes = (_TYPES[letter] for letter in letters)
    except (OSError, AttributeError) as failure:
        raise ImportError(f"anlcp cannot use {path}: {failure}") from None
    return loaded


library = _load()


def call(name: str, *arguments: object) -> None:
    """Calls a function that ends in an anlcp_error, and raises its failure."""
    error = ctypes.create_string_buffer(MESSAGE_BYTES)
    code = getattr(library, f"anlcp_{name}")(*arguments, error)
    if code != 0:
        raise error_for(code, error.value.decode(errors="replace"))


class Handle:
    """Owns one of the library's objects, and stands for it in a call."""

    def __init__(self, kind: str, address: int | None) -> None:
        if not address:
            raise SystemFailure("out of memory")
        self._as_parameter_ = c_void_p(address)
        # A search may still use it while the interpreter ends.
        weakref.finalize(self, getattr(library, f"anlcp_{kind}_free"), address).atexit = False


def new(kind: str) -> Handle:
    return Handle(kind, getattr(library, f"anlcp_{kind}_new")())


def make(kind: str, name: str, *arguments: object) -> Handle:
    """As call(), for a function whose result is a new object of that kind."""
    result = c_void_p()
    call(name, *arguments, ctypes.byref(result))
    return Handle(kind, result.value)


def render(name: str, *arguments: object) -> bytes:
    """As call(), for a function that writes into memory."""
    memory, size = c_void_p(), c_size_t()
    call(name, *arguments, ctypes.byref(memory), ctypes.byref(size))
    try:
        return ctypes.string_at(memory, size.value)
    finally:
        library.anlcp_free(memory)


def c_text(text: str | os.PathLike[str] | None) -> bytes | None:
    encoded = None if text is None else os.fsencode(text) if isinstance(
        text, os.PathLike) else text.encode(errors="surrogateescape")
    if encoded and b"\0" in encoded:
        raise BadInputError(f"{text!r} contains a NUL character")
    return encoded


def findings_of(findings: object) -> tuple[Finding, ...]:
    def one(index: int) -> Finding:
        message, kind, file = (getattr(library, f"anlcp_findings_{field}")(findings, index)
                               for field in ("message", "kind", "file"))
        pattern = library.anlcp_findings_pattern(findings, index)
        return Finding(message.decode(), kind.decode(), os.fsdecode(file) if file else None,
                       library.anlcp_findings_line(findings, index) or None,
                       pattern if pattern >= 0 else None)

    return tuple(map(one, range(library.anlcp_findings_count(findings))))
