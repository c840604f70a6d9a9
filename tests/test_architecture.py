"""The includes of src/ keep to the table in docs/architecture.md."""
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def allowed_uses():
    allowed = {}
    text = (ROOT / "docs/architecture.md").read_text()
    for folder, uses in re.findall(r"^\| `(\w+)` \|[^|]*\|([^|]*)\|$", text, re.MULTILINE):
        named = set(allowed) if "all above" in uses else set(re.findall(r"`(\w+)`", uses))
        allowed[folder] = named | {"base", folder}
    return allowed


class Architecture(unittest.TestCase):
    def test_the_table_has_every_folder(self):
        self.assertEqual(set(allowed_uses()), {path.name for path in (ROOT / "src").iterdir()})

    def test_no_folder_uses_one_below_it(self):
        above = set()
        for folder, uses in allowed_uses().items():
            above.add(folder)
            self.assertLessEqual(uses, above, folder)

    def test_includes_keep_to_the_table(self):
        allowed = allowed_uses()
        for path in (ROOT / "src").rglob("*.[ch]"):
            used = set(re.findall(r'^#include "(\w+)/', path.read_text(), re.MULTILINE))
            self.assertLessEqual(used, allowed[path.relative_to(ROOT / "src").parts[0]], path)
