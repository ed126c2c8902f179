"""The command: export each target, compile what it needs, audit, and report."""
import argparse
import fcntl
import os
import shutil
import sys
from concurrent.futures import Executor, ThreadPoolExecutor

from .audit import audit
from .build import compile_all, forget_removed, requirements, write_sources
from .common import BUILD, BadInput, Failure
from .targets import BUILT_IN, THEOREMS, Target, library, module_names, prepare

HELP = f"""\
Has Coq check the theorems and the exported claims, and confirms that the proofs rest on the allowed
axioms alone. The compiled files stay in build/formal, under the logical name Eufl.

A target is one of:
  a parameter set or .params file   its ledger, and the theorems with its constants
  a .claims file                    a proof or a refutation of each claim
  an exported .v file               its theorems
  {THEOREMS}                          all of formal/, up to Eufl.Main
The default is every built-in set that passes, and {THEOREMS}.

Exits 0 if Coq accepts every target, 1 if not, 2 on bad input.
Example: ./run formal mine.params"""


class Sources:
    """The modules of one run: the library, and the targets as they are asked for."""

    def __init__(self, names: list[str]) -> None:
        self.modules = module_names(names)
        self.library = library()
        self.texts = dict(self.library.sources)
        self.failures: dict[str, Failure] = {}
        forget_removed(self.texts)
        write_sources(self.texts)

    def add(self, name: str) -> Target | Failure:
        if name == THEOREMS:
            return self.library
        try:
            target = prepare(name, self.modules[name])
        except Failure as failure:
            return failure
        except OSError as error:
            return BadInput(f"{error.filename}: {error.strerror}")
        write_sources(target.sources)
        self.texts.update(target.sources)
        return target

    def requirements(self, module: str) -> list[str]:
        """Exports a built-in set when a module first needs it, never trusting an earlier run's."""
        for name in BUILT_IN:
            if module == f"Eufl.Sets.{self.modules[name]}" and module not in self.texts:
                if isinstance(outcome := self.add(name), Failure):
                    self.failures[module] = Failure(f"it needs the set {name}, and {outcome}")
        if module not in self.texts:
            self.failures.setdefault(module, Failure(f"it needs {module}, which has no source"))
            return []
        return requirements(module)


def check(names: list[str], pool: Executor) -> dict[str, list[str] | Failure]:
    sources = Sources(names)
    prepared = dict(zip(names, pool.map(sources.add, names)))
    outcomes: dict[str, list[str] | Failure] = {
        name: failure for name, failure in prepared.items() if isinstance(failure, Failure)}
    targets = [target for target in prepared.values() if isinstance(target, Target)]

    needs: dict[str, list[str]] = {}
    waiting = [module for target in targets for module in target.sources]
    while waiting:
        if (module := waiting.pop()) not in needs:
            needs[module] = sources.requirements(module)
            waiting += needs[module]
    compile_all(needs, sources.failures, pool)
    for target in targets:
        if failed := [module for module in target.sources if module in sources.failures]:
            outcomes[target.name] = sources.failures[failed[0]]

    def audit_together(group: list[Target]) -> None:
        try:
            outcomes.update(audit(group))
        except Failure as failure:
            if len(group) == 1:
                outcomes[group[0].name] = failure
            else:
                list(pool.map(audit_together, [[target] for target in group]))

    if compiled := [target for target in targets if target.name not in outcomes]:
        audit_together(compiled)
    return outcomes


def report(names: list[str], outcomes: dict[str, list[str] | Failure]) -> int:
    worst = 0
    for name in names:
        if isinstance(outcome := outcomes[name], Failure):
            print(f"{name}: FAILED: {outcome}", file=sys.stderr, flush=True)
            worst = max(worst, outcome.exit_code)
        else:
            print(*outcome, sep="\n", flush=True)
    return worst


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="./run formal", description=HELP,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("targets", nargs="*", metavar="TARGET")
    parser.add_argument("--threads", type=int, default=len(os.sched_getaffinity(0)), metavar="N",
                        help="files to compile at once (default: one for each core)")
    options = parser.parse_args(arguments)
    if options.threads < 1:
        parser.error("--threads must be at least 1")
    if not all(map(shutil.which, ["coqc", "coqtop", "coqdep"])):
        parser.error("Coq is missing; install it and its Interval library (coq, libcoq-interval)")
    names = list(dict.fromkeys(options.targets or [*BUILT_IN, THEOREMS]))

    pool = ThreadPoolExecutor(options.threads)
    try:
        BUILD.mkdir(parents=True, exist_ok=True)
        with open(BUILD / ".lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)  # runs share the folder, so they take turns
            return report(names, check(names, pool))
    except (Failure, OSError) as error:
        print(f"formal: {error}", file=sys.stderr)
        return error.exit_code if isinstance(error, Failure) else BadInput.exit_code
    except KeyboardInterrupt:
        return 130
    finally:
        pool.shutdown(cancel_futures=True)
