"""Random generators whose odds are hard to tell from their text: they branch, loop, retry, recur
and discard on their draws."""
from collections.abc import Sequence
from random import Random
from typing import NamedTuple

MEMBERS = ("a", "b", "c")

XORSHIFT = """static uint64_t state = 88172645463325252u;
static uint64_t next(void)
{
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return state;
}
"""


class Source(NamedTuple):
    preamble: str
    below: Sequence[str]  # each draws from 0 to {0} - 1
    coins: Sequence[str]  # each is true about {0} times for each {1} times that it is false


SOURCES = {
    "gamut.h": Source("", ["gamut_range(src, 0, {0} - 1)", "(int)(gamut_bits(src, 10) % {0})",
                           "(int)((unsigned)gamut_int(src) % {0})"],
                      ["gamut_weighted(src, {0}, {1})", "gamut_bool(src)"]),
    "rand": Source("", ["rand() % {0}", "rand() / (RAND_MAX / {0} + 1)",
                        "(int)(rand() / (RAND_MAX + 1.0) * {0})"],
                   ["rand() % ({0} + {1}) < {0}", "(rand() & 4)"]),
    "own PRNG": Source(XORSHIFT, ["(int)(next() % {0})", "(int)((next() >> 32) * {0} >> 32)"],
                       ["next() % ({0} + {1}) < {0}", "(next() >> 63)"]),
}


class Generator(NamedTuple):
    source: str
    head: str
    definition: str
    size: int
    tests: list[str]  # of `result`

    @property
    def call(self) -> str:
        return f"make({'src, ' * (self.source == 'gamut.h')}{self.size})"

    def with_spec(self, clauses: Sequence[str]) -> str:
        spec = " ".join([f"requires size >= 0 && size <= 8; given size = {self.size};", *clauses])
        return f"{self.head}/* @coverage {spec} */\n{self.definition}"


class Writer:
    def __init__(self, dice: Random, source: str) -> None:
        self.dice, self.source = dice, SOURCES[source]
        self.has_src = source == "gamut.h"

    def below(self) -> str:
        limit = self.dice.choice([2, 3, 4, 6, 10, 17, 100, 1000])
        return self.dice.choice(self.source.below).format(limit)

    def coin(self) -> str:
        return self.dice.choice(self.source.coins).format(self.dice.randint(1, 3),
                                                          self.dice.randint(2, 9))

    def test(self, record: str) -> str:
        one, other = (f"{record}.{member}" for member in self.dice.sample(MEMBERS, 2))
        return self.dice.choice([
            f"{one} < {other}", f"{one} == {other}", f"{one} % 3 == 1",
            f"{one} > {self.dice.choice([0, 1, 3, 10, 50, 500])}",
            f"{one} + {other} == {self.dice.randint(0, 5)}"])

    def statement(self, depth: int) -> str:
        member = f"made.{self.dice.choice(MEMBERS)}"
        forms = [f"{member} = {self.below()};", f"{member} += {self.below()};",
                 f"while ({self.coin()}) {member}++;",
                 f"do {member} = {self.below()}; while ({member} == 1);",
                 f"{member} += branching({'src, ' * self.has_src}size);"]
        if self.has_src:
            forms.append(f"if ({self.test('made')} && {self.coin()}) gamut_discard(src);")
        if depth == 0 or self.dice.random() < 0.5:
            return self.dice.choice(forms)
        one, other = self.statement(depth - 1), self.statement(depth - 1)
        return self.dice.choice([
            f"if ({self.coin()}) {{ {one} }} else {{ {other} }}",
            f"if ({self.test('made')}) {{ {one} {other} }}",
            f"for (int i = 0; i < size; i++) {{ {one} }}",
            f"switch ({self.below()}) {{ case 0: {one} case 1: {other} break; }}"])


def random_generator(dice: Random) -> Generator:
    source = dice.choice(["gamut.h", *SOURCES])
    writer = Writer(dice, source)
    parameter, argument = ("gamut_source *src, ", "src, ") if writer.has_src else ("", "")
    head = f"""#include <gamut.h>
#include <stdint.h>
#include <stdlib.h>
{writer.source.preamble}
struct made {{ int {', '.join(MEMBERS)}; }};

static int branching({parameter}int depth)
{{
    if (depth == 0 || {writer.coin()})
        return 0;
    int left = branching({argument}depth - 1);
    return 1 + left + branching({argument}depth / 2);
}}

"""
    body = "".join(f"    {writer.statement(2)}\n" for _ in range(dice.randint(2, 5)))
    definition = (f"struct made make({parameter}int size)\n"
                  f"{{\n    struct made made = {{0}};\n{body}    return made;\n}}\n")
    return Generator(source, head, definition, dice.randint(1, 4),
                     [writer.test("result") for _ in range(8)])
