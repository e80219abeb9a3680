"""Runs `gamut check` or `gamut repair` and reads its JSON report."""
import json
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

EXIT_CODES = {"invalid": 2, "incomplete": 1, "unsound": 1, "rare": 1, "unknown": 3,
              "unsupported": 3, "complete": 0}
UNDECIDED = frozenset({"unknown", "unsupported"})
PROVER_ALONE = ("--disable", "executor")

Entry = dict[str, Any]


@dataclass(frozen=True)
class Report:
    """`fault` says why there is no report to trust, and is empty otherwise."""
    generators: list[Entry] = field(default_factory=list)
    exit_code: int = 0
    seconds: float = 0.0
    fault: str = ""


def exit_code_of(generators: Sequence[Entry]) -> int:
    """The first code that applies, in the order of EXIT_CODES."""
    statuses = {entry["status"] for entry in generators}
    return next((code for status, code in EXIT_CODES.items() if status in statuses), 2)


def run_gamut(gamut: Path, command: str, source: Path, options: Sequence[str] = (),
              folder: Path | None = None, timeout: float = 120) -> Report:
    """Runs in `folder`, with stored verdicts off so that the program itself answers."""
    arguments = [str(gamut), command, str(source), "--format", "json", "--no-cache", *options]
    started = time.monotonic()
    try:
        run = subprocess.run(arguments, cwd=folder, capture_output=True, timeout=timeout)
    except subprocess.TimeoutExpired:
        return Report(seconds=timeout, fault=f"no answer in {timeout:g} s")
    seconds = time.monotonic() - started
    try:
        generators = json.loads(run.stdout)["generators"]
    except (ValueError, KeyError):
        complaint = run.stderr.decode(errors="replace").strip()[-400:]
        return Report([], run.returncode, seconds,
                      f"no readable report (exit {run.returncode}): {complaint}")
    fault = ""
    if command == "check" and run.returncode != exit_code_of(generators):
        fault = f"exit {run.returncode} instead of {exit_code_of(generators)}"
    for entry in generators:
        if entry.get("disputed"):
            fault = f"the prover and the executor disagree: {entry['message']}"
    return Report(generators, run.returncode, seconds, fault)
