"""One-dimensional cutting plans that minimise c1 x objects + c2 x setups.

>>> import anlcp
>>> plan = anlcp.solve([(3307, 3, "door"), (1029, 2)], stock=6000, c2=5)
>>> plan.objects, plan.setups, plan.status
(3, 1, 'optimal')

Every option of the command is a keyword, with `_` for `-`; `options()` lists them.
"""
from ._calls import check, front, generate, read, reduce, solve
from ._errors import (BadInputError, Choice, Doubt, Error, Finding, ImpossibleError, Interrupted,
                      NotFoundError, NoticeWarning, RejectedError, ShortPlanError, SystemFailure)
from ._library import library
from ._options import Option, options
from ._orders import Column, Order
from ._plans import Front, FrontPoint, Item, KeptOffcut, Material, Pattern, Plan, StockUsed
from ._search import Progress
from ._values import Cut, Row, Stock

__version__: str = library.anlcp_version().decode()

__all__ = [
    "solve", "front", "reduce", "check", "read", "generate", "options",
    "Order", "Row", "Stock", "Column", "Option", "Progress",
    "Plan", "Pattern", "Cut", "Item", "StockUsed", "Material", "KeptOffcut", "Front", "FrontPoint",
    "Error", "BadInputError", "ImpossibleError", "NotFoundError", "RejectedError", "ShortPlanError",
    "SystemFailure", "Interrupted", "NoticeWarning", "Finding", "Doubt", "Choice",
]

for _name in __all__:
    globals()[_name].__module__ = __name__
