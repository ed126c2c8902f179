"""Compiles modules into build/formal, in parallel, and only those whose inputs have changed."""
import hashlib
import os
import re
import subprocess
import sys
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from .common import BUILD, LOAD_PATH, Failure, file_of, module_of


def toolchain() -> bytes:
    """Changes when Coq or one of its libraries is replaced."""
    version = subprocess.check_output(["coqc", "--version"])
    home = Path(subprocess.check_output(["coqc", "-where"], text=True).strip())
    times = [(path.name, path.stat().st_mtime_ns) for path in sorted(home.glob("user-contrib/*"))]
    return version + repr(times).encode()


def write_sources(sources: dict[str, bytes]) -> None:
    for module, text in sources.items():
        file = file_of(module, ".v")
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(text)


def forget_removed(library: dict[str, bytes]) -> None:
    """Deletes what was built from files that formal/ no longer has."""
    for file in list(BUILD.rglob("*.v")):
        module = module_of(file, BUILD)
        if module not in library and not module.startswith(("Eufl.Exports.", "Eufl.Sets.")):
            for suffix in (".v", ".vo", ".stamp"):
                file_of(module, suffix).unlink(missing_ok=True)


def requirements(module: str) -> list[str]:
    """The modules of Eufl that this one loads, by coqdep."""
    file = str(file_of(module, ".v").relative_to(BUILD))
    rule = subprocess.run(["coqdep", "-Q", ".", "Eufl", file], cwd=BUILD, capture_output=True,
                          text=True, errors="replace").stdout.partition("\n")[0].partition(":")[2]
    return [module_of(Path(path), Path()) for path in re.findall(r"\S+\.vo\b", rule)
            if not os.path.isabs(path)]


def compile_module(module: str, required: list[str], tools: bytes) -> None:
    source, compiled, stamp = (file_of(module, suffix) for suffix in (".v", ".vo", ".stamp"))

    def fingerprint() -> str:
        digest = hashlib.sha256(tools)
        for file in [source, compiled, *(file_of(other, ".vo") for other in required)]:
            digest.update(hashlib.sha256(file.read_bytes()).digest())
        return digest.hexdigest()

    if compiled.exists() and stamp.exists() and stamp.read_text() == fingerprint():
        return
    compiled.unlink(missing_ok=True)
    print(f"formal: compiling {module}\n", end="", file=sys.stderr, flush=True)
    run = subprocess.run(["coqc", "-q", "-noglob", *LOAD_PATH, str(source)], cwd=BUILD,
                         capture_output=True, text=True, errors="replace")
    if run.returncode != 0:
        raise Failure(f"Coq rejects {module}\n{run.stderr.strip()}")
    stamp.write_text(fingerprint())


def compile_all(needs: dict[str, list[str]], failures: dict[str, Failure], pool: Executor) -> None:
    """Compiles each module after those that it needs, and adds to `failures` those that fail."""
    order = TopologicalSorter(needs)
    try:
        order.prepare()
    except CycleError as cycle:
        raise Failure(f"these modules require each other: {', '.join(cycle.args[1])}") from None
    tools = toolchain()
    running: dict[Future[None], str] = {}
    while order.is_active():
        for module in order.get_ready():
            inherited = [failures[other] for other in [module, *needs[module]] if other in failures]
            if inherited:
                failures[module] = inherited[0]
                # No result of an earlier run may outlive the failure.
                file_of(module, ".vo").unlink(missing_ok=True)
                order.done(module)
            else:
                running[pool.submit(compile_module, module, needs[module], tools)] = module
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            module = running.pop(future)
            try:
                future.result()
            except Failure as failure:
                failures[module] = failure
            order.done(module)
