"""Builds libanlcp with CMake, and packs it inside the Python package."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parent
BUILD = "build-python"
LIBRARY = "libanlcp.so.1"


class BuildWithLibrary(build_py):
    def run(self) -> None:
        super().run()
        folder = ROOT / BUILD / "cmake"
        cores = str(len(os.sched_getaffinity(0)))
        try:
            subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-DANLCP_TESTS=OFF"], check=True)
            subprocess.run(["cmake", "--build", folder, "--target", "anlcp_shared", "-j", cores],
                           check=True)
        except (OSError, subprocess.CalledProcessError) as failure:
            raise SystemExit(f"libanlcp did not build ({failure}). On Debian, `scripts/run "
                             "--version` installs what it needs; see docs/install.md.") from None
        package = ROOT / "python" if self.editable_mode else Path(self.build_lib)
        shutil.copyfile(folder / LIBRARY, package / "anlcp" / LIBRARY)


class WithBinary(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):
    """The library is reached through ctypes, so the wheel is tied to the platform alone."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


HEADER = (ROOT / "include" / "anlcp.h").read_text()

setup(version=re.findall(r'#define ANLCP_VERSION "(.+)"', HEADER)[0],
      packages=["anlcp"], package_dir={"": "python"}, package_data={"anlcp": ["py.typed"]},
      include_package_data=False, distclass=WithBinary,
      cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": WheelForAnyPython},
      options={"build": {"build_base": BUILD}})
