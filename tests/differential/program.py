"""What the makers of random programs share.

A program's text writes `$` before each name that it declares, so that many programs fit in one
file. Its last generator is `$gen`.
"""
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")

HEADER = """\
#include <assert.h>
#include <gamut.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct theft;
enum theft_alloc_res { THEFT_ALLOC_OK, THEFT_ALLOC_SKIP, THEFT_ALLOC_ERROR };
uint64_t theft_random_bits(struct theft *t, uint8_t bits);
uint64_t theft_random_choice(struct theft *t, uint64_t ceil);
uint32_t arc4random_uniform(uint32_t bound);

struct rng;
/* @coverage trusted; requires bound > 0; exactly result >= 0 && result < bound; */
int rng_below(struct rng *rng, int bound);
"""
EMPTY_SPEC = "/* @coverage requires n >= 0 && n <= {most}; covers false; */\n"

Draft = tuple[str, tuple[str, ...]]  # a program with an EMPTY_SPEC, and the parts of its value


@dataclass(frozen=True)
class Program:
    seed: int
    family: str
    template: str
    leaves: tuple[str, ...] = ()  # the parts of the value, if its spec is yet to be fitted

    @property
    def prefix(self) -> str:
        return f"p{self.seed}_"

    @property
    def name(self) -> str:
        return self.prefix + "gen"

    @property
    def text(self) -> str:
        return self.template.replace("$", self.prefix)


def file_of(programs: Iterable[Program]) -> str:
    return "\n".join([HEADER, *(program.text for program in programs)])


class Chance(random.Random):
    """Random choices, and the slips that make a generator differ from its spec."""

    def __init__(self, seed: int | str) -> None:
        super().__init__(seed)
        self.slip_rate = self.choice([0, 0.2, 0.3])

    def one_in(self, count: int) -> bool:
        return self.randrange(count) == 0

    def of(self, *options: T) -> T:
        return self.choice(options)

    def slip(self, right: T, *wrong: T) -> T:
        return self.choice(wrong) if self.random() < self.slip_rate else right

    def about(self, number: int) -> int:
        return self.slip(number, number - 1, number + 1)


def indented(lines: Iterable[str]) -> list[str]:
    return ["    " + line for line in lines]


def block(head: str, lines: Iterable[str], tail: str = "") -> list[str]:
    return [f"{head} {{".lstrip(), *indented(lines), "}" + tail]


def function(signature: str, lines: Iterable[str]) -> str:
    return "\n".join([signature, *block("", lines), ""])


def with_helpers(text: str, helpers: dict[str, str]) -> str:
    """The text after the declarations that it needs. A helper may use those before it."""
    for name, helper in reversed(helpers.items()):
        if name in text:
            text = f"{helper}\n{text}"
    return text


def spec(clauses: Sequence[str]) -> str:
    return "".join(["/* @coverage\n", *(f" *   {each};\n" for each in clauses if each), " */\n"])


def claim(chance: Chance, condition: str) -> str:
    return f"{chance.of('covers', 'covers', 'exactly')} {condition}"
