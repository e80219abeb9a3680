"""The cases in this folder, and whether a report gives a case its verdict.

Line 1 of a case, `// expect: VERDICT`, is the verdict of its last generator. `not VERDICT` allows
the opposite verdict or none, and `undecided.txt` lists the cases that may get no verdict.
"""
import re
from pathlib import Path

from support.reports import UNDECIDED, Report

ROOT = Path(__file__).resolve().parent

ALLOWED = {
    "not complete": UNDECIDED | {"incomplete"},
    "not incomplete": UNDECIDED | {"complete"},
    "not sound": UNDECIDED | {"unsound"},
}


def cases_in(path: Path) -> list[Path]:
    return sorted(path.rglob("*.c")) if path.is_dir() else [path]


def expectation(case: Path) -> str:
    first = re.match(r"// expect: ([a-z ]+)", case.read_text())
    if not first:
        raise ValueError(f"{case}:1: a case starts with `// expect: VERDICT`")
    return first[1].strip()


def listed(name: str) -> set[Path]:
    """The cases in a list of this folder: one a line, with `#` before a comment."""
    lines = (line.partition("#")[0].strip() for line in (ROOT / name).read_text().splitlines())
    return {ROOT / line for line in lines if line}


def mismatch(case: Path, report: Report, may_be_undecided: bool = False) -> str:
    """How the report falls short of line 1; empty if it does not."""
    if report.fault or not report.generators:
        return report.fault or "no generator in the report"
    wanted, last = expectation(case), report.generators[-1]
    if last["status"] in ALLOWED.get(wanted, {wanted}):
        return ""
    if last["status"] not in UNDECIDED:
        return f"WRONG: {last['status']}, expected {wanted}: {last['message']}"
    return "" if may_be_undecided else f"{last['status']}, expected {wanted}: {last['message']}"
