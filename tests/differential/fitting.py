"""Gives a program a spec that lies right at the edge of what its compiled form produces.

Any error in the checker's reading of the code is then likely to turn into a wrong verdict.
"""
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from differential.program import Chance, Program, file_of
from oracle.compiled import Compiled, Sample
from oracle.harness import Claim

MOST_TERMS = 16
EFFORT = 20_000

Point = tuple[int, ...]


def literal(number: int) -> str:
    if number == -2**63:
        return f"({number + 1} - 1)"
    return f"{number}u" if number >= 2**63 else str(number)


def terms_for(leaves: tuple[str, ...], points: set[Point]) -> list[str]:
    """One condition for each run of points that differ only in their last part, by steps of 1."""
    terms = []
    for *fixed, first in sorted(points):
        if (*fixed, first - 1) in points:
            continue
        last = first
        while (*fixed, last + 1) in points:
            last += 1
        tests = [f"{leaf} == {literal(number)}" for leaf, number in zip(leaves, fixed)]
        tests += ([f"{leaves[-1]} == {literal(first)}"] if first == last else
                  [f"{leaves[-1]} >= {literal(first)}", f"{leaves[-1]} <= {literal(last)}"])
        terms.append(" && ".join(tests))
    return terms


def clause_for(chance: Chance, program: Program, samples: list[Sample]) -> str:
    """Names the produced values, and at times one more or one less."""
    points: dict[int, set[Point]] = defaultdict(set)
    for arguments, value in samples:
        points[arguments[0]].add(tuple(value))
    changed = chance.choice(list(points.values()))
    *fixed, last = chance.choice(sorted(changed))
    change = chance.of("none", "none", "more", "more", "less")
    if change == "more":
        step = chance.of(-1, 1)
        while (*fixed, last) in changed and -2**63 < last < 2**64 - 1:
            last += step
        changed.add((*fixed, last))
    elif change == "less" and len(changed) > 1:
        changed.remove((*fixed, last))
    terms = [f"(n == {n} && {term})" if len(points) > 1 or n else f"({term})"
             for n, values in points.items() for term in terms_for(program.leaves, values)]
    keyword = chance.of("covers", "exactly")
    if len(terms) > MOST_TERMS:
        keyword, terms = "covers", chance.sample(terms, MOST_TERMS)
    return f"{keyword} " + " ||\n *   ".join(terms)


def fit_specs(programs: list[Program]) -> list[Program]:
    loose = [program for program in programs if program.leaves]
    if not loose:
        return programs
    with Compiled(file_of(loose), Path(), {program.name: Claim() for program in loose}) as compiled:
        surveys = compiled.survey(EFFORT, long_lists=True)
    fitted = {}
    for program in loose:
        samples = surveys[program.name].unnamed
        clause = (clause_for(Chance(f"fit {program.seed}"), program, samples) if samples
                  else f"covers {program.leaves[0]} == 0")
        fitted[program] = replace(program, leaves=(),
                                  template=program.template.replace("covers false", clause))
    return [fitted.get(program, program) for program in programs]
