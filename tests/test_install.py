"""What `cmake --install` and the Debian package deliver, used from outside the checkout."""
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from support.command import ANLCP, EXAMPLES, ROOT, SANITIZED, CommandTest

BUILD = ANLCP.parent
ORDER = "2\n6000\n3307.5 3\n1029 2\n"


def output(*words, **options):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, **options)
    assert done.returncode == 0, f"{words}: {done.stdout}{done.stderr}"
    return done.stdout + done.stderr


@unittest.skipIf(SANITIZED, "a sanitized library does not load into other programs")
class Installed(CommandTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="anlcp-test-")
        cls.addClassCleanup(folder.cleanup)
        output("cmake", "--install", BUILD, "--prefix", Path(folder.name, "first"))
        cls.prefix = Path(folder.name, "first").rename(Path(folder.name, "moved"))
        cls.libraries = next(cls.prefix.rglob("libanlcp.so")).parent
        cls.environment = {**os.environ, "LD_LIBRARY_PATH": str(cls.libraries),
                           "PYTHONPATH": str(ROOT / "python"),
                           "PKG_CONFIG_PATH": str(cls.libraries / "pkgconfig")}

    def run_here(self, *words, **variables):
        return output(*words, cwd=self.folder, env={**self.environment, **variables})

    def test_the_library_exports_what_the_header_declares(self):
        library = self.libraries / "libanlcp.so"
        header = (self.prefix / "include" / "anlcp.h").read_text()
        declared = set(re.findall(r"^ANLCP_API [^(]*\b(anlcp_\w+)\(", header, re.M))
        exported = output("nm", "-D", "--defined-only", "--just-symbols", library).split()
        self.assertEqual(set(exported), declared)
        self.assertIn("[libanlcp.so.1]", output("readelf", "-d", library))

    def test_no_name_of_ours_hides_one_of_a_dependency(self):
        ours = output("nm", "-g", "--defined-only", "--just-symbols", BUILD / "libanlcp_core.a")
        theirs = output("nm", "-D", "--defined-only", "--just-symbols", "--without-symbol-versions",
                        *re.findall(r"=> (/\S+)", output("ldd", ANLCP)))
        self.assertIn("glp_simplex", theirs.split())
        self.assertIn("anlcp_solve", ours.split())
        self.assertEqual(set(ours.split()) & set(theirs.split()), set())

    def test_the_library_has_no_way_to_print_or_exit(self):
        needed = output("nm", "-D", "--undefined-only", "--just-symbols",
                        self.libraries / "libanlcp.so")
        names = {re.sub(r"^__|_chk$", "", line.partition("@")[0]) for line in needed.split()}
        self.assertIn("calloc", names)
        self.assertEqual(names & {"stdout", "stderr", "printf", "puts", "putchar", "perror", "exit",
                                  "_exit", "abort", "assert_fail", "setlocale",
                                  "signal", "sigaction", "fork"}, set())

    def test_the_c_example_builds_with_find_package_and_with_pkg_config(self):
        source = self.prefix / "share" / "doc" / "anlcp" / "examples" / "c"
        self.run_here("cmake", "-S", source, "-B", "out", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.run_here("cmake", "--build", "out")
        flags = self.run_here("pkg-config", "--cflags", "--libs", "anlcp").split()
        self.run_here("cc", "-std=c99", "-pedantic", "-Wall", "-Werror", source / "plan.c", *flags)
        for program in ("out/plan", "./a.out"):
            self.assertEqual(self.run_here(program),
                             "3 times: 1 x 3307 1 x 1029\ncost 8, lower bound 8\n")

    def test_the_python_example_plans_on_the_installed_library(self):
        self.write("order.txt", ORDER)
        example = EXAMPLES / "python" / "plan.py"
        self.assertEqual(self.run_here(sys.executable, example, "order.txt", "c2=2.5"),
                         "3 times: 1 x 3307.5 1 x 1029\ncost 5.5, lower bound 5.5\n")
        with self.assertRaisesRegex(AssertionError, "did you mean 'kerf'"):
            self.run_here(sys.executable, example, "order.txt", "kref=3")

    def test_a_decimal_comma_changes_nothing_in_the_command_or_the_library(self):
        self.write("order.txt", ORDER)
        self.run_here("localedef", "-i", "de_DE", "-f", "ISO-8859-1", "./comma")
        adopt = ("import locale, runpy, sys; locale.setlocale(locale.LC_ALL, '');"
                 "print(locale.localeconv()['decimal_point']);"
                 "runpy.run_path(sys.argv.pop(1), run_name='__main__')")
        for words, mark in (
            ([self.prefix / "bin" / "anlcp", "--c2", "2.5", "--kerf", "0.5", "order.txt"], ""),
            ([sys.executable, "-c", adopt, EXAMPLES / "python" / "plan.py", "order.txt", "c2=2.5",
              "kerf=0.5", "method=anlcp"], ","),
        ):
            plain = self.run_here(*words, LC_ALL="C")
            comma = self.run_here(*words, LC_ALL="comma", LOCPATH=str(self.folder))
            self.assertEqual(comma, mark + plain[len(mark):])

    def test_the_manual_page_has_every_option_and_no_fault(self):
        page = self.prefix / "share" / "man" / "man1" / "anlcp.1"
        self.assertEqual(output("groff", "-man", "-ww", "-z", page), "")
        text = output("groff", "-man", "-Tascii", "-P-cbou", page)
        for command in ("solve", "reduce", "gen", "batch", "report"):
            for flag in re.findall(r"^  (--\S+)", self.anlcp(command, "--help").stdout, re.M):
                self.assertRegex(text, rf"(?m)^ +{flag}\b")

    def test_bash_completes_commands_options_choices_and_files(self):
        self.write("order.txt", ORDER)
        script = self.prefix / "share" / "bash-completion" / "completions" / "anlcp"
        for line, wanted in (("fr", "front"), ("--max-p", "--max-pieces"), ("gen --cl", "--class"),
                             ("--method ko", "kombi"), ("--format = js", "json"),
                             ("check --plan or", "order.txt"), ("check --time", "")):
            self.assertEqual(self.run_here("bash", "-c", f"""
                source '{script}'; COMP_WORDS=(anlcp {line}); COMP_CWORD={len(line.split())}
                _anlcp; printf %s "${{COMPREPLY[*]}}" """), wanted)

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs dpkg-dev")
    def test_the_debian_package_names_its_needs_and_runs(self):
        self.run_here("cpack", "--config", BUILD / "CPackConfig.cmake")
        package = next(self.folder.glob("anlcp_*.deb"))
        needs = self.run_here("dpkg-deb", "--field", package, "Depends")
        for name in ("ipopt", "glpk", "openblas", "jansson", "csv", "zip", "expat", "uchardet"):
            self.assertIn(name, needs)
        self.run_here("dpkg-deb", "--extract", package, "root")
        self.write("order.txt", ORDER)
        self.assertEqual(self.run_here("root/usr/bin/anlcp", "order.txt"),
                         self.anlcp("order.txt").stdout)
        self.assertNotIn(str(ROOT).encode(), (self.folder / "root/usr/bin/anlcp").read_bytes())
