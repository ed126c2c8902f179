"""Turns what the user names into Coq sources, by eufl's export and its JSON verdicts."""
import json
import os
import re
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .common import ROOT, SOURCES, BadInput, Failure, module_of

THEOREMS = "theorems"
MAIN = "Eufl.Main"
CHECKER = "Eufl.Exports.Checker"
BUILT_IN = ["repaired", "tuned-bifactor", "tuned-unifactor",
            "sharp-bifactor", "sharp-any", "sharp-unifactor", "sharp-clustering"]

# The files of formal/Joins that every set of a proof needs, and those for each certified theorem.
COMMON_JOINS = {"paper": ["PaperArm"], "sharp": ["Clustering"]}
JOINS = {
    ("paper", "bifactor"): ["PaperBifactor"],
    ("paper", "unifactor"): ["PaperUnifactor"],
    ("sharp", "bifactor"): ["Trade", "AgainstLp"],
    ("sharp", "bifactor_any"): ["Trade", "AgainstAny"],
    ("sharp", "unifactor"): ["SideBySide"],
    ("sharp", "clustering"): ["PrintedGain"],
}


@dataclass
class Target:
    """The modules that must compile and pass the audit, with their sources."""

    name: str
    sources: dict[str, bytes]
    export: str | None = None  # the module of the exported claims
    results: str | None = None  # the module whose theorems are printed
    expected: list[str] = field(default_factory=list)  # full names that Coq must know


def library() -> Target:
    files = [file for file in sorted(SOURCES.rglob("*.v")) if file.parent != SOURCES / "Joins"]
    sources = {module_of(file, SOURCES): file.read_bytes() for file in files}
    expected = [f"{MAIN}.theorem_1_1", f"{MAIN}.theorem_1_1_any"]
    return Target(THEOREMS, sources, results=MAIN, expected=expected)


def module_names(names: list[str]) -> dict[str, str]:
    """SharpAny for the built-in sharp-any, and File_mine_params for mine.params."""
    modules = {name: name.title().replace("-", "") for name in BUILT_IN}
    for name in names:
        if name not in modules:
            module = "File_" + re.sub(r"[^A-Za-z0-9]", "_", Path(name).name)[:100]
            while module in modules.values():
                module += "_"
            modules[name] = module
    return modules


def run_eufl(arguments: list[str]) -> tuple[dict[str, Any], bytes]:
    """The verdicts and the Coq export of `eufl verify`, if every claim is decided and exported."""
    eufl = os.environ.get("EUFL", str(ROOT / "build" / "eufl"))
    with tempfile.TemporaryDirectory() as folder:
        export = Path(folder) / "Claims.v"
        run = subprocess.run([eufl, "verify", "--json", "--export-coq", str(export), *arguments],
                             capture_output=True, text=True, errors="replace")
        if run.returncode == 2:
            raise BadInput(run.stderr.strip())
        try:
            report = json.loads(run.stdout)
        except ValueError:
            raise Failure(f"eufl ended with status {run.returncode}\n{run.stderr}") from None
        for claim in report["claims"]:
            if claim["verdict"] not in ("proved", "refuted"):
                raise Failure(f"the claim {claim['id']} is neither proved nor refuted")
            if "obstacle" in claim["coq"]:
                raise Failure(f"{claim['id']} is not exported: {claim['coq']['obstacle']}")
        if run.returncode not in (0, 1):
            raise Failure(f"eufl ended with status {run.returncode}\n{run.stderr}")
        return report, export.read_bytes()


def with_shared_checker(export: str, text: bytes) -> dict[str, bytes]:
    """Every export opens with the same checker, which is slow to compile: do that once."""
    checker, end, claims = text.partition(b"\nEnd Theory.\n")
    if not end:
        return {export: text}
    imports = checker.partition(b"\nDefinition ")[0]
    imports += f"\nRequire Import {CHECKER}.\n".encode()
    return {CHECKER: checker + end, export: imports + claims}


def joined(export: str, report: dict[str, Any]) -> bytes:
    """The module that proves a set's theorems from its export."""
    proof = report["proof"]
    parts = COMMON_JOINS[proof] + [
        part for theorem in report["certified"] for part in JOINS[proof, theorem]]
    header = ("(* Made by scripts/formal from the files of formal/Joins. *)\n"
              f"Require {export}.\nModule Claims := {export}.\n")
    texts = [(SOURCES / "Joins" / f"{part}.v").read_bytes() for part in dict.fromkeys(parts)]
    return b"\n".join([header.encode(), *texts])


def prepare(name: str, module: str) -> Target:
    export = f"Eufl.Exports.{module}"
    if name.endswith(".v"):
        return Target(name, {export: Path(name).read_bytes()}, export,
                      expected=[f"{export}.all_theorems"])

    is_set = not name.endswith(".claims")
    report, text = run_eufl(["--params", name] if is_set else [name])
    expected = [f"{export}.{theorem}"
                for claim in report["claims"] for theorem in claim["coq"]["theorems"]]
    target = Target(name, with_shared_checker(export, text), export, expected=expected)
    # In a user's claim file a refutation is a theorem like any other.
    if is_set:
        if not (report["ok"] and report["complete"] and report["certified"]):
            refuted = [claim["id"] for claim in report["claims"]
                       if claim["required"] and claim["verdict"] != "proved"]
            raise Failure(f"eufl does not prove every required claim: {', '.join(refuted)}")
        target.results = f"Eufl.Sets.{module}"
        target.sources[target.results] = joined(export, report)
    return target
