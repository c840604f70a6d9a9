"""Plans an order file with the Python package: python3 plan.py inst.txt c2=5 kerf=3"""
import sys
from typing import Any

import anlcp


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    settings = (setting.partition("=") for setting in sys.argv[2:])
    options: dict[str, Any] = {name.replace("-", "_"): value or True for name, _, value in settings}
    try:
        plan = anlcp.solve(sys.argv[1], **options)
    except anlcp.Error as failure:
        sys.exit(str(failure))
    for pattern in plan.patterns:
        cuts = " ".join(f"{cut.pieces} x {cut.length}" for cut in pattern.cuts)
        print(f"{pattern.count} times: {cuts}")
    print(f"cost {plan.cost:g}, lower bound {plan.lower_bound:g}")


if __name__ == "__main__":
    main()
