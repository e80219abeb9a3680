"""Gives a batch of programs to the checker and to the oracle, and compares what they say."""
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from differential.program import Program, file_of
from oracle.compiled import EFFORT, Survey
from oracle.judge import judge_patches, judge_verdicts
from support.reports import UNDECIDED, Entry, run_gamut

QUICK_EFFORT = 16_000
SECONDS_PER_PROGRAM = 30


@dataclass
class Outcome:
    """`facts` are the words under which the program is counted."""
    program: Program
    status: str
    message: str
    objections: list[str] = field(default_factory=list)
    facts: list[str] = field(default_factory=list)
    seconds: float = 0.0


def facts_of(entry: Entry, survey: Survey) -> list[str]:
    facts = ["every draw walked"] * survey.exhaustive
    if entry["status"] != "incomplete":
        return facts
    facts += ["gap also found by the oracle alone"] * bool(survey.missing)
    facts += ["example too large to run"] * (not survey.example)
    if "description" in survey.rejected or not entry["missing"].get("description"):
        return facts + ["description not in C"]
    return facts + ["description partial" if survey.undescribed else "description exact"]


def entries_of(program: Program, entries: list[Entry]) -> list[Entry]:
    return [entry for entry in entries if entry["name"].startswith(program.prefix)]


def judge(programs: list[Program], entries: list[Entry], effort: int) -> list[Outcome]:
    """A helper with a spec is judged too, though only the last generator is counted."""
    owned = [entries_of(program, entries) for program in programs]
    judged = judge_verdicts(file_of(programs), Path(), sum(owned, []), effort)
    outcomes = []
    for program, own in zip(programs, owned):
        last = next(entry for entry in own if entry["name"] == program.name)
        objections = [f"{entry['name']} is called {entry['status']}, but {objection}"
                      for entry in own for objection in judged[entry["name"]][1]]
        outcomes.append(Outcome(program, last["status"], last["message"], objections,
                                facts_of(last, judged[program.name][0]),
                                last.get("stats", {}).get("seconds", 0.0)))
    return outcomes


def judge_repairs(outcomes: list[Outcome], entries: list[Entry], after: str) -> None:
    before = file_of(outcome.program for outcome in outcomes)
    qualities = {entry["name"]: entry["repair"]["quality"]
                 for entry in entries if "repair" in entry}
    judged = judge_patches(before, after, Path(), qualities, QUICK_EFFORT) if qualities else {}
    if doubted := {name: qualities[name] for name, objections in judged.items() if objections}:
        judged |= judge_patches(before, after, Path(), doubted)
    for outcome in outcomes:
        if outcome.status == "incomplete":
            outcome.facts.append(f"patch {qualities.get(outcome.program.name, 'not found')}")
        outcome.objections += [f"the {qualities[name]} patch of {name}: {objection}"
                               for name in judged if name.startswith(outcome.program.prefix)
                               for objection in judged[name]]


def compare(gamut: Path, programs: list[Program], repair: bool = False,
            budget: float = 1) -> list[Outcome]:
    """A batch that gets no full report is halved until the program at fault stands alone."""
    with tempfile.TemporaryDirectory(prefix="gamut-differential-") as folder:
        path = Path(folder) / "batch.c"
        path.write_text(file_of(programs))
        seconds = SECONDS_PER_PROGRAM * len(programs)
        options = ["--budget", str(budget), "--timeout", str(seconds), *["--write"] * repair]
        report = run_gamut(gamut, "repair" if repair else "check", Path(path.name), options,
                           Path(folder), 2 * seconds)
        after = path.read_text()
    names = {entry["name"] for entry in report.generators}
    if report.fault or "" in names or any(program.name not in names for program in programs):
        if len(programs) == 1:
            fault = report.fault or " ".join(entry["message"] for entry in report.generators)
            return [Outcome(programs[0], "no report", fault, [fault])]
        half = len(programs) // 2
        return [outcome for part in (programs[:half], programs[half:])
                for outcome in compare(gamut, part, repair, budget)]

    outcomes = judge(programs, report.generators, QUICK_EFFORT)
    if doubted := [outcome.program for outcome in outcomes if outcome.objections]:
        second = {outcome.program: outcome for outcome in judge(doubted, report.generators, EFFORT)}
        outcomes = [second.get(outcome.program, outcome) for outcome in outcomes]
    if repair:
        judge_repairs(outcomes, report.generators, after)
    return outcomes


def tally(outcomes: list[Outcome]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for outcome in outcomes:
        counts.update(["programs", outcome.status, *outcome.facts])
        counts["decided"] += outcome.status not in UNDECIDED | {"no report"}
        counts["disagreements"] += bool(outcome.objections)
    return counts
