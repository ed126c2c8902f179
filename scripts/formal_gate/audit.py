"""Asks Coq what compiled modules contain and assume. An answer that is not understood fails."""
import re
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from fnmatch import fnmatchcase
from typing import IO

from .common import BUILD, LOAD_PATH, ROOT, Failure
from .targets import Target

ALLOWED = ROOT / "verify" / "coq" / "allowed-axioms.txt"
NAME = r"[\w.']+"


class Coq:
    """A running coqtop. Each command's answer is read by itself, and no line is wrapped."""

    def __init__(self, commands: IO[str], answers: IO[str]) -> None:
        self.commands, self.answers = commands, answers

    def ask(self, command: str) -> list[str]:
        self.commands.write(f"{command}\nLocate end_of_answer.\n")
        self.commands.flush()
        lines: list[str] = []
        for line in self.answers:
            if line.strip() == "No object of basename end_of_answer":
                return lines
            if line.strip():
                lines.append(line.rstrip())
        raise Failure(f"Coq ended without answering: {command[:200]}")

    def full_name(self, name: str) -> str:
        """Coq prints the shortest name, which a file can choose to look like another's."""
        for line in self.ask(f"About {name}.")[-1:]:
            if found := re.fullmatch(f"Expands to: (?:Constant|Inductive) ({NAME})", line):
                return found[1]
        raise Failure(f"Coq knows no constant {name}")

    def search(self, query: str, module: str) -> list[str]:
        """Leaves out an export's checker and certificates: they are audited where they are used."""
        names = set(self.ask(f"{query} inside {module}."))
        for part in ("Theory", "Certificates"):
            names -= set(self.ask(f"{query} inside {module}.{part}."))
        return sorted(names)


@contextmanager
def coqtop(modules: list[str]) -> Iterator[Coq]:
    with tempfile.TemporaryFile() as prompts, subprocess.Popen(
            ["coqtop", "-q", *LOAD_PATH], cwd=BUILD, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=prompts, encoding="utf-8", errors="replace") as process:
        assert process.stdin and process.stdout
        coq = Coq(process.stdin, process.stdout)
        coq.ask(f"Require {' '.join(modules)}.")
        coq.ask("Set Silent. Set Printing Width 1000000000. Set Printing Depth 1000000000. "
                "Set Search Output Name Only.")
        yield coq


def is_allowed(axiom: str) -> bool:
    lines = (line.strip() for line in ALLOWED.read_text().splitlines())
    return any(fnmatchcase(axiom, line) for line in lines if not line.startswith("#"))


def check_assumptions(coq: Coq, names: list[str]) -> None:
    """One question for all names, as most of its time goes on the libraries that they share."""
    # A chain of small definitions, as one that nests thousands of names overflows Coq's stack.
    last = "Coq.Init.Logic.I"
    for start in range(0, len(names), 100):
        uses = "".join(f"let _ := @{name} in\n" for name in names[start:start + 100])
        coq.ask(f"Definition audited_{start} := {uses} {last}.")
        last = f"Top.audited_{start}"
    answer = coq.ask(f"Print Assumptions {last}.")
    if answer == ["Closed under the global context"]:
        return
    if len(answer) < 2 or answer[0] != "Axioms:":
        raise Failure("\n  ".join(["Coq does not list the assumptions as expected", *answer[:5]]))
    # An axiom is "name : type". Any other line tells of a check that was switched off.
    axioms = [(line, re.match(f"({NAME}) : ", line)) for line in answer[1:]]
    refused = [line for line, axiom in axioms if not axiom]
    refused += [name for name in (coq.full_name(axiom[1]) for _, axiom in axioms if axiom)
                if not is_allowed(name)]
    if refused:
        raise Failure("\n  ".join(["admitted, or assumed but not allowed:", *refused]))


def contents(coq: Coq, target: Target) -> list[str]:
    """All that the target declares, used or not."""
    for name in target.expected:
        if coq.full_name(name) != name:
            raise Failure(f"{name} stands for something else")
    if target.export:
        # The export states a claim that it has not decided as a definition of type Prop.
        for name in coq.search("SearchPattern Prop", target.export):
            if re.search(r"_statement'*$", name):
                raise Failure(f"a claim is neither proved nor refuted: {name}")
    declared = [name for module in target.sources for name in coq.search("Search _", module)]
    return target.expected + declared


def summary(coq: Coq, target: Target) -> list[str]:
    """What was accepted, with the results as Coq states them."""
    if target.export:
        theorems = coq.search("Search is:Theorem", target.export)
        refutations = sum(bool(re.search(r"_refuted'*$", name)) for name in theorems)
        accepted = f"{len(theorems)} theorems ({refutations} refutations)"
    else:
        accepted = f"all {len(target.sources)} modules of formal/"
    lines = [f"{target.name}: Coq accepts {accepted}, on the allowed axioms alone"]
    for name in coq.search("Search _", target.results) if target.results else []:
        short = name.rpartition(".")[2]
        if re.match(r"(theorem|lemma)_\d", short):
            statement = " ".join(coq.ask(f"Check {name}.")).partition(" : ")[2]
            lines.append(f"  {short} : {re.sub(r'^[A-Za-z.]*[.]', '', statement)}")
    return lines


def audit(targets: list[Target]) -> dict[str, list[str]]:
    """The lines to print for each target, if all of them pass."""
    with coqtop(sorted({module for target in targets for module in target.sources})) as coq:
        check_assumptions(coq, [name for target in targets for name in contents(coq, target)])
        coq.ask("Require Import Coq.Reals.Rdefinitions. Open Scope R_scope.")
        return {target.name: summary(coq, target) for target in targets}
