"""src/ keeps to the rules in docs/architecture.md."""
import graphlib
import re
import subprocess
import unittest
from collections import Counter, defaultdict

from support.command import ANLCP, ROOT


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

    def test_no_files_of_the_library_call_each_other_in_a_circle(self):
        folder = ANLCP.parent / "CMakeFiles" / "anlcp_objects.dir"
        sources = [path.relative_to(ROOT) for path in (ROOT / "src").rglob("*.c")]
        objects = [f"{path}.o" for path in sources if path.parts[1] != "app"]
        listing = subprocess.run(["nm", "-APg", *objects], cwd=folder, check=True, text=True,
                                 capture_output=True).stdout
        home, wanted = {}, defaultdict(set)
        for file, name, kind in (line.split()[:3] for line in listing.splitlines()):
            if kind == "U":
                wanted[file].add(name)
            elif kind == "T":
                home[name] = file
        calls = {file: {home[name] for name in names if name in home}
                 for file, names in wanted.items()}
        self.assertIn("src/methods/solve.c.o:", calls["src/api/solve.c.o:"])
        graphlib.TopologicalSorter(calls).prepare()

    def test_no_two_headers_define_one_tag(self):
        tags = Counter(tag for path in (ROOT / "src").rglob("*.h")
                       for tag in re.findall(r"\b(?:struct|enum|union) (\w+) \{", path.read_text()))
        self.assertEqual([tag for tag, count in tags.items() if count > 1], [])
