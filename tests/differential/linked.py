"""Compares the checker with the compiled program, for the programs of effects.py.

A verdict has to hold whatever the test program did before it called the generator. Three such
starts are tried, and each on every sequence of draws.
"""
import re
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from differential.compare import Outcome
from differential.effects import SPEC_MARK, Linked
from differential.program import Chance, Program
from oracle.compiled import clang
from support.reports import Entry, run_gamut

INCLUDES = """\
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
uint32_t arc4random_uniform(uint32_t bound);
"""
STARTS = 3


@dataclass(frozen=True)
class Runs:
    """All the runs from one start."""
    values: frozenset[int]
    is_undefined: bool


@dataclass(frozen=True)
class Claim:
    named: frozenset[int]
    is_exact: bool

    @property
    def text(self) -> str:
        condition = " || ".join(f"result == {value}L" for value in sorted(self.named))
        return f"/* @coverage {'exactly' if self.is_exact else 'covers'} {condition}; */"


def write_files(folder: Path, programs: Sequence[Linked]) -> None:
    folder.mkdir(exist_ok=True)
    (folder / "shared.h").write_text(INCLUDES + "".join(each.header for each in programs))
    start = '#include "shared.h"\n'
    (folder / "main.c").write_text(start + "".join(each.main for each in programs))
    (folder / "library.c").write_text(start + "".join(each.library for each in programs))


def run_natively(folder: Path, programs: Sequence[Linked]) -> list[list[Runs]]:
    """For each program, the starts that can be reached."""
    write_files(folder, programs)
    table = "".join(f"int {each.prefix}gen(void); void {each.prefix}configure(void);\n"
                    for each in programs)
    table += "const struct { int (*generate)(void); void (*configure)(void); } subjects[] = {"
    table += "".join(f"{{{each.prefix}gen, {each.prefix}configure}}," for each in programs)
    (folder / "table.c").write_text(table + "{0, 0}};\n")
    clang("-O0", "-w", "-fsanitize=undefined", "-fsanitize-trap=all", "-o", folder / "every_run",
          *sorted(folder.glob("*.c")), Path(__file__).with_name("every_run.c"))
    lines = subprocess.run([folder / "every_run"], stdout=subprocess.PIPE, check=True, text=True,
                           stderr=subprocess.DEVNULL, timeout=600).stdout.splitlines()
    return [[Runs(frozenset(map(int, re.findall(r"-?\d+", line))), "U" in line)
             for line in lines[first:first + STARTS] if "X" not in line]
            for first in range(0, len(lines), STARTS)]


def fitted_claim(seed: int, starts: list[Runs]) -> Claim:
    """Names what one start produces, and at times one value more or less."""
    chance = Chance(f"fit {seed}")
    named = set(chance.choice(starts).values) or {0}
    change = chance.of("none", "none", "none", "more", "less")
    if change == "more":
        named.add(min(chance.choice(sorted(named)) + 1, 2**31 - 1))
    if change == "less" and len(named) > 1:
        named.remove(chance.choice(sorted(named)))
    return Claim(frozenset(named), chance.one_in(2))


def objections_to(entry: Entry, claim: Claim, starts: list[Runs]) -> list[str]:
    breaks_only = claim.is_exact and any(runs.is_undefined or runs.values - claim.named
                                         for runs in starts)
    if entry["status"] == "complete":
        missing = {value for runs in starts for value in claim.named - runs.values}
        return ([f"{sorted(missing)} is not produced"] * bool(missing)
                + ["a run breaks the `only`"] * breaks_only)
    if entry["status"] == "incomplete":
        written = entry["missing"]["example"]["result"]
        is_there = any(written == str(value) for runs in starts for value in runs.values)
        return [f"{written} is produced"] * is_there
    if entry["status"] == "unsound":
        return ["no run breaks the `only`"] * (not breaks_only)
    return [entry["message"]] * (entry["status"] == "invalid" or bool(entry.get("disputed")))


def compare_linked(gamut: Path, programs: Sequence[Linked],
                   options: Sequence[str] = ()) -> list[Outcome]:
    with tempfile.TemporaryDirectory(prefix="gamut-differential-") as name:
        folder = Path(name)
        runs = run_natively(folder / "native", programs)
        claims = [fitted_claim(each.seed, starts) for each, starts in zip(programs, runs)]
        programs = [replace(each, main=each.main.replace(SPEC_MARK, claim.text))
                    for each, claim in zip(programs, claims)]
        write_files(folder / "checked", programs)
        report = run_gamut(gamut, "check", folder / "checked", ["-j1", *options],
                           timeout=30 * len(programs))
    entries = {entry["name"]: entry for entry in report.generators}
    outcomes = []
    for each, claim, starts in zip(programs, claims, runs):
        shown = Program(each.seed, "effects", f"{each.header}{each.library}{each.main}")
        entry = entries.get(f"{each.prefix}gen")
        if entry is None:
            outcomes.append(Outcome(shown, "no report", report.fault, [report.fault or "missing"]))
            continue
        objections = [f"called {entry['status']}, but {objection}"
                      for objection in objections_to(entry, claim, starts)]
        facts = (["has undefined behaviour"] * any(one.is_undefined for one in starts)
                 + ["depends on earlier calls"] * (len(set(starts)) > 1))
        outcomes.append(Outcome(shown, entry["status"], entry["message"], objections, facts,
                                entry.get("stats", {}).get("seconds", 0.0)))
    return outcomes
