"""Failures as exceptions, each with the message that the command would print."""
from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ._plans import Front, Plan


class Finding(NamedTuple):
    """A rule that a plan breaks, or a notice of what was passed over or assumed."""

    message: str
    kind: str
    file: str | None
    line: int | None
    pattern: int | None  # its index in the plan as it was listed


class Choice(NamedTuple):
    """An answer to a doubt: pass `value` for the keyword `option`. "" asks for your own value."""

    text: str
    option: str
    value: str


class Doubt(NamedTuple):
    question: str
    choices: tuple[Choice, ...]


class Error(Exception):
    """The base of every failure of anlcp."""


class BadInputError(Error, ValueError):
    """An argument, an option or a file is wrong. `doubt` has the choices that would settle it."""

    doubt: Doubt | None = None


class ImpossibleError(Error):
    """It is proved that no plan keeps the rules."""


class NotFoundError(Error):
    """The search ended with no plan, but one may exist."""


class RejectedError(Error):
    """The plan given breaks the rules that `findings` lists."""

    findings: tuple[Finding, ...] = ()


class ShortPlanError(Error):
    """The stock ran out. `plan` is the best partial plan; `allow_short=True` returns it instead."""

    plan: Plan


class SystemFailure(Error):
    """The system or a library failed, or memory ran out."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C under `raise_on_interrupt=True`. `result` is what the call would have returned."""

    result: Plan | Front


class NoticeWarning(UserWarning):
    """Something that could change the plan was passed over or assumed."""


def error_for(code: int, message: str) -> Error:
    kinds: dict[int, type[Error]] = {
        1: BadInputError, 2: ImpossibleError, 3: NotFoundError, 4: RejectedError}
    return kinds.get(code, SystemFailure)(message)
