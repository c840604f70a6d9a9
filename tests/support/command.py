"""Running the command from a test.

    from support.command import CommandTest

    class Example(CommandTest):
        def test_cost(self):
            self.write("order.txt", "1\\n10\\n5 4\\n")
            self.assertEqual(self.plan("--c2", 5, "order.txt")["cost"], 7)

One file runs by hand as `PYTHONPATH=tests python3 -m unittest tests/test_x.py`. $ANLCP names the
command (build/anlcp by default), and $ANLCP_SANITIZE the sanitizers that it was built with.
"""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
ANLCP = Path(os.environ.get("ANLCP", ROOT / "build" / "anlcp")).resolve()
SANITIZED = bool(os.environ.get("ANLCP_SANITIZE"))

# Only ends a run that hangs; no test measures time with it.
PATIENCE = 300


def words(arguments):
    return [str(ANLCP), *map(str, arguments)]


def run(*arguments, stdin=b"", text=True, **popen):
    """Runs the command to its end. `stdin` is str or bytes; stderr always comes back as str."""
    popen = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **popen}
    given = stdin.encode() if isinstance(stdin, str) else stdin
    done = subprocess.run(words(arguments), input=given, timeout=PATIENCE, **popen)
    if text and done.stdout is not None:
        done.stdout = done.stdout.decode()
    if done.stderr is not None:
        done.stderr = done.stderr.decode()
    return done


class CommandTest(unittest.TestCase):
    """Gives each test an empty folder, `self.folder`, in which the command runs."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="anlcp-test-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        """Writes str (as UTF-8, line ends untouched) or bytes, and returns the path."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def anlcp(self, *arguments, status=0, **options):
        """As run(), and asserts the exit status."""
        done = run(*arguments, **{"cwd": self.folder, **options})
        self.assertEqual(done.returncode, status, f"{arguments}: {done.stderr}")
        return done

    def plan(self, *arguments, **options):
        """The JSON that the command prints."""
        return json.loads(self.anlcp(*arguments, "--format", "json", **options).stdout)

    def refused(self, *arguments, saying, status=2, **options):
        """Asserts a failure with no result, whose message has the text or each of the texts."""
        done = self.anlcp(*arguments, status=status, **options)
        self.assertFalse(done.stdout)
        for text in [saying] if isinstance(saying, str) else saying:
            self.assertIn(text, done.stderr)
        return done.stderr

    def start(self, *arguments, **popen):
        """Starts the command with piped output. It is killed if it outlives the test."""
        popen = {"cwd": self.folder, "stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE,
                 "stderr": subprocess.PIPE, **popen}
        process = subprocess.Popen(words(arguments), **popen)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process
