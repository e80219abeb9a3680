"""Small sets of integers, each with a condition that names it and a draw that should give it."""
from dataclasses import dataclass

from differential.program import Chance, claim, function, spec
from differential.sources import Source

SIGNED = ["int8_t", "short", "int", "signed char", "long"]
UNSIGNED = ["uint8_t", "unsigned char", "uint16_t", "unsigned"]


@dataclass(frozen=True)
class Scalar:
    type: str
    condition: str  # of {0}
    draw: str
    declarations: str = ""

    def holds(self, value: str) -> str:
        return f"({self.condition.format(value)})"


def interval(chance: Chance, source: Source, _: str) -> Scalar:
    lowest = chance.randint(-2, 2)
    highest = lowest + chance.randint(1, 2)
    return Scalar(chance.choice(SIGNED + UNSIGNED * (lowest >= 0)),
                  f"{{0}} >= {lowest} && {{0}} <= {highest}",
                  source.between(chance.about(lowest), chance.about(highest)))


def multiples(chance: Chance, source: Source, _: str) -> Scalar:
    step, offset = chance.randint(2, 4), chance.randint(0, 1)
    return Scalar(chance.choice(SIGNED + UNSIGNED),
                  f"{{0}} >= 0 && {{0}} < {3 * step} && {{0}} % {step} == {offset}",
                  f"({source.between(0, chance.about(2))} * {step} + {chance.about(offset)})")


def masked(chance: Chance, source: Source, _: str) -> Scalar:
    mask = chance.of(1, 3, 5, 6)
    return Scalar(chance.choice(UNSIGNED), f"({{0}} & ~{mask}) == 0",
                  f"({source.between(0, chance.about(7))} & {chance.about(mask)})")


def wrapped(chance: Chance, source: Source, _: str) -> Scalar:
    return Scalar("uint8_t", "{0} >= 254 || {0} == 0",
                  f"(uint8_t)({source.between(0, chance.about(2))} + {chance.about(254)})")


def truth(chance: Chance, source: Source, _: str) -> Scalar:
    return Scalar("bool", "{0} || !{0}", f"({source.flip(chance)} != 0)")


def from_table(chance: Chance, source: Source, name: str) -> Scalar:
    entries = chance.sample(range(6), 3)
    stored = ", ".join(str(chance.about(entry)) for entry in entries)
    return Scalar("int", " || ".join(f"{{0}} == {entry}" for entry in entries),
                  f"${name}_table[{source.between(0, chance.about(2))}]",
                  f"static const int ${name}_table[] = {{{stored}}};\n")


def enumerated(chance: Chance, source: Source, name: str) -> Scalar:
    first = chance.of(0, 0, 1, -1)
    return Scalar(f"enum ${name}", f"{{0}} != ${name}_END",
                  f"(enum ${name}){source.between(first, first + chance.slip(2, 1))}",
                  f"enum ${name} {{ ${name}_A = {first}, ${name}_B, ${name}_C, ${name}_END }};\n")


def with_hole(chance: Chance, source: Source, name: str) -> Scalar:
    hole = chance.randint(0, 2)
    body = [f"int drawn = {source.between(-1, 2)};",
            chance.of(f"if (drawn == {chance.about(hole)}) {source.discard}",
                      f"assert(drawn != {chance.about(hole)});",
                      f"if (drawn == {chance.about(hole)}) drawn = -1;"), "return drawn;"]
    return Scalar("int", f"{{0}} >= -1 && {{0}} <= 2 && {{0}} != {hole}",
                  f"${name}_draw({source.arguments()})",
                  function(f"static int ${name}_draw({source.parameters()})", body))


def behind_spec(chance: Chance, source: Source, name: str) -> Scalar:
    """The helper's spec may be false, or may name less than the helper gives."""
    inner = interval(chance, source, name)
    promised = inner.holds("result") + chance.of("", "", " && result != 1")
    helper = function(f"static {inner.type} ${name}_draw({source.parameters()})",
                      [f"return {inner.draw};"])
    return Scalar(inner.type, inner.condition, f"${name}_draw({source.arguments()})",
                  spec([claim(chance, promised)]) + helper)


def up_to_limit(chance: Chance, source: Source, name: str) -> Scalar:
    """The helper keeps its promise only for the arguments that it asks for."""
    limit = chance.slip(2, 1)
    helper = function(f"static int ${name}_draw({source.parameters('int most')})",
                      [f"if (most > {limit}) most = {limit};",
                       f"return {source.between(0, 'most')};"])
    return Scalar("int", "{0} >= 0 && {0} <= 2", f"${name}_draw({source.arguments('2')})",
                  spec([f"requires most >= 0 && most <= {limit}",
                        claim(chance, "result >= 0 && result <= most")]) + helper)


def any_scalar(chance: Chance, source: Source, name: str) -> Scalar:
    """`name` sets its declarations apart from those of the program's other scalars."""
    return chance.of(interval, interval, interval, multiples, masked, wrapped, truth, from_table,
                     enumerated, with_hole, behind_spec, up_to_limit)(chance, source, name)
