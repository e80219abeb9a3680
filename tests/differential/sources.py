"""The random sources that a program may draw from, and how each is written."""
from dataclasses import dataclass

from differential.program import Chance


@dataclass(frozen=True)
class Source:
    parameter: str
    below: str  # an int from 0 up to, but without, {0}
    flips: tuple[str, ...]
    discard: str = "abort();"

    @property
    def is_gamut(self) -> bool:
        return "gamut_source" in self.parameter

    def between(self, lowest: int | str, highest: int | str) -> str:
        if self.is_gamut:
            return f"gamut_range(src, {lowest}, {highest})"
        if isinstance(lowest, int) and isinstance(highest, int):
            count = str(max(highest - lowest + 1, 1))
        else:
            count = f"({highest} + 1)" if lowest == 0 else f"({highest} - ({lowest}) + 1)"
        draw = self.below.format(count)
        return f"({draw})" if lowest == 0 else f"({lowest} + {draw})"

    def flip(self, chance: Chance) -> str:
        return chance.slip(chance.choice(self.flips), *self.flips * 3, self.between(1, 1))

    def allocate(self, chance: Chance, size: str, is_zeroed: bool = False) -> str:
        forms = [f"calloc(1, {size})", *[f"malloc({size})"] * (not is_zeroed),
                 *[f"gamut_alloc(src, {size})"] * self.is_gamut]
        return chance.choice(forms)

    def parameters(self, *others: str) -> str:
        return ", ".join(each for each in (self.parameter, *others) if each) or "void"

    def arguments(self, *others: str) -> str:
        return ", ".join(each for each in (self.parameter.partition("*")[2], *others) if each)


GAMUT = Source("gamut_source *src", "gamut_range(src, 0, {0} - 1)",
               ("gamut_bool(src)", "gamut_weighted(src, 1, 3)", "gamut_bits(src, 1)"),
               "gamut_discard(src);")
THEFT = Source("struct theft *t", "(int)theft_random_choice(t, {0})", ("theft_random_bits(t, 1)",))
OTHERS = [Source("", "rand() % {0}", ("(rand() & 1)", "(rand() % 3 == 0)")),
          Source("", "(int)(random() % {0})", ("(random() % 2)",), "exit(1);"),
          Source("", "(int)arc4random_uniform({0})", ("arc4random_uniform(2)",)),
          Source("struct rng *rng", "rng_below(rng, {0})", ("rng_below(rng, 2)",))]


def any_source(chance: Chance) -> Source:
    return chance.choice([GAMUT] * 10 + [THEFT] + OTHERS)
