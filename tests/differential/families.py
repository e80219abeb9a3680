"""The program that each seed stands for."""
from collections.abc import Callable, Iterable

from differential import memory, sequences, structures
from differential.arithmetic import arithmetic
from differential.fitting import fit_specs
from differential.program import Chance, Draft, Program

Maker = Callable[[Chance], str]
Drafter = Callable[[Chance, bool], Draft]

DRAFTERS: list[Drafter] = [*[arithmetic] * 7, memory.cells]
WITHOUT_LOOPS: list[Maker] = [structures.record, structures.linked_list, structures.tree,
                              structures.syntax_tree, structures.alternating_list]
WITH_LOOPS: list[Maker] = [sequences.buffer, sequences.buffer, sequences.vector, sequences.string,
                           sequences.theft_callback, sequences.grown_list, sequences.table,
                           sequences.rearranged, sequences.carried]


def program_for(seed: int, has_loops: bool) -> Program:
    chance = Chance(f"{seed} {has_loops}")
    if chance.one_in(3 if has_loops else 2):
        drafter = chance.choice([*DRAFTERS, *[memory.characters] * 2 * has_loops])
        return Program(seed, drafter.__name__, *drafter(chance, has_loops))
    maker = chance.choice(WITH_LOOPS if has_loops else WITHOUT_LOOPS)
    return Program(seed, maker.__name__, maker(chance))


def programs_for(seeds: Iterable[int], has_loops: bool, family: str | None = None) -> list[Program]:
    programs = (program_for(seed, has_loops) for seed in seeds)
    return fit_specs([program for program in programs if family in (None, program.family)])
