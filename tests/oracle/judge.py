"""Holds the checker's verdicts and patches against the compiled generators.

Each judgement is a list of objections, and is empty if the runs bear the checker out.
"""
from pathlib import Path

from oracle.compiled import EFFORT, Compiled, Sample, Survey
from oracle.harness import Claim
from oracle.specs import read_specs
from support.reports import Entry


def shown(sample: Sample) -> str:
    return f"arguments {sample[0]}, value {sample[1][:40]}"


def claim_of(entry: Entry) -> Claim:
    finding = entry.get("missing") or entry.get("forbidden") or {}
    return Claim(finding.get("example") or {}, finding.get("description") or "")


def verdict_of(survey: Survey) -> set[str]:
    """The verdicts that the runs support."""
    if not survey.admitted:
        return {"invalid"}
    faults = {"incomplete": survey.missing, "unsound": survey.forbidden}
    return {status for status, samples in faults.items() if samples} or {"complete"}


def against_complete(survey: Survey) -> list[str]:
    doubt = "" if survey.exhaustive else " by a search"
    return ([f"not produced{doubt}: {shown(sample)}" for sample in survey.missing[:1]]
            + [f"produced against `only`: {shown(sample)}" for sample in survey.forbidden[:1]])


def against_example(survey: Survey, wanted: dict[str, bool]) -> list[str]:
    if "example" in survey.rejected:
        return [f"the example does not compile: {survey.rejected['example']}"]
    return [f"the example is {'not ' if truth else ''}{quality}"
            for quality, truth in wanted.items() if survey.example.get(quality, truth) != truth]


def against_verdict(entry: Entry, survey: Survey) -> list[str]:
    status = entry["status"]
    if status == "complete":
        return against_complete(survey)
    if status in ("incomplete", "unsound") and not claim_of(entry).example:
        return ["there is no example"]
    if status == "incomplete":
        wanted = {"admitted": True, "named": True, "produced": False, "described": True}
        return against_example(survey, wanted) + [
            f"`{claim_of(entry).description}` fits a produced value: {shown(sample)}"
            for sample in survey.misdescribed[:1]]
    if status == "unsound" and "undefined behaviour" in entry.get("message", ""):
        return against_example(survey, {"admitted": True})  # such a run has no value to look for
    if status == "unsound":
        return against_example(survey, {"admitted": True, "allowed": False, "produced": True})
    if status == "invalid" and survey.named:
        return [f"the spec names {survey.named} values or more"]
    return []


def judge_verdicts(source: str, folder: Path, entries: list[Entry],
                   effort: int = EFFORT) -> dict[str, tuple[Survey, list[str]]]:
    """The survey of each entry's generator, and the objections to the entry."""
    with Compiled(source, folder, {entry["name"]: claim_of(entry) for entry in entries}) as program:
        surveys = program.survey(effort)
    return {entry["name"]: (surveys[entry["name"]], against_verdict(entry, surveys[entry["name"]]))
            for entry in entries}


def judge_patches(before: str, after: str, folder: Path, qualities: dict[str, str],
                  effort: int = EFFORT) -> dict[str, list[str]]:
    """Judges the generators in `qualities` by what the quality of each one's patch promises."""
    claims = {name: Claim() for name in qualities}
    with Compiled(after, folder, claims) as program:
        surveys = program.survey(effort)
    objections = {name: [] if quality == "safe" else against_complete(surveys[name])
                  for name, quality in qualities.items()}
    unnamed = [(name, sample) for name, quality in qualities.items() if quality in ("exact", "safe")
               for sample in surveys[name].unnamed]
    if unnamed:
        with Compiled(before, folder, claims) as program:
            answers = program.produces(unnamed, effort)
        added = {name: sample for (name, sample), was_produced in zip(unnamed, answers)
                 if not was_produced}
        for name, sample in added.items():
            objections[name].append(f"adds a value that the spec does not name: {shown(sample)}")
    old_specs, new_specs = read_specs(before), read_specs(after)
    for name in qualities:
        if old_specs[name] != new_specs[name]:
            objections[name].append("the spec has changed")
    return objections


def judge_patch(case: Path, patched: str, quality: str = "exact") -> list[str]:
    """Judges the last generator of `case`, given the file's text after the patch."""
    before = case.read_text()
    name = list(read_specs(before))[-1]
    return judge_patches(before, patched, case.parent, {name: quality})[name]
