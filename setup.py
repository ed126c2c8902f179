"""Lets pip build the package's compiled module with CMake. pyproject.toml has the rest."""

import importlib
import importlib.util
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

setuptools: Any = importlib.import_module("setuptools")
build_ext: Any = importlib.import_module("setuptools.command.build_ext").build_ext

ROOT = Path(__file__).resolve().parent
ADVICE = (
    "eufl: CMake could not configure the build. It needs C++ libraries that pip cannot install.\n"
    "On Debian 12, run `scripts/install-packages python` from a checkout; elsewhere that command\n"
    "names the packages."
)


def project_version() -> str:
    return str(re.findall(r"project\(eufl VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0])


def configure(build: Path) -> None:
    command = ["cmake", "--fresh", "-S", str(ROOT), "-B", str(build), "-G", "Ninja"]
    command += ["-DEUFL_TESTS=OFF", "-DEUFL_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}"]
    if importlib.util.find_spec("pybind11"):
        command.append(f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}")
    if shutil.which("cmake") is None or subprocess.run(command).returncode != 0:
        sys.exit(ADVICE)


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Any) -> None:
        build = Path(self.build_temp).resolve()
        configure(build)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(
            ["cmake", "--build", str(build), "--target", "eufl_python", "--parallel", jobs],
            check=True,
        )
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(build / "python" / "eufl" / module.name, module)


setuptools.setup(
    version=project_version(),
    ext_modules=[setuptools.Extension("eufl._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
)
