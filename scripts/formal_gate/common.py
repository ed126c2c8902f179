"""Where things are, and how a check fails."""
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ROOT / "formal"
BUILD = ROOT / "build" / "formal"
LOAD_PATH = ["-Q", str(BUILD), "Eufl"]


class Failure(Exception):
    """A target is not accepted."""

    exit_code = 1


class BadInput(Failure):
    """A target could not be read, or a tool could not be run."""

    exit_code = 2


def file_of(module: str, suffix: str) -> Path:
    """The file in the build folder for a module such as Eufl.Base.Sums."""
    return BUILD.joinpath(*module.split(".")[1:]).with_suffix(suffix)


def module_of(file: Path, folder: Path) -> str:
    return ".".join(["Eufl", *file.relative_to(folder).with_suffix("").parts])
