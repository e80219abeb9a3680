"""Random integer code with no purpose, whose spec is fitted afterwards to what it really gives.

Every variable is set before it is read, every array has a fixed size, and no full expression has
two side effects. So the compiled program stops at all undefined behaviour, and the order of
evaluation plays no part.
"""
from collections.abc import Callable

from differential.program import EMPTY_SPEC, Chance, Draft, block, function, indented, with_helpers

TYPES = ["int8_t", "uint8_t", "uint8_t", "char", "short", "uint16_t", "int", "int", "unsigned",
         "long", "uint64_t", "bool", "$narrow"]
EDGES = ["127", "128", "255", "256", "-128", "32767", "65535", "0x7fffffff", "0x80000000", "-1",
         "1u", "-1u", "3L", "'\\xff'", "100", "$LIMIT", "$SEVEN", "sizeof(short)", "0xffffffffffL"]
OPERATORS = ["+", "+", "-", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"]
COMPARISONS = ["<", "<=", "==", "!=", ">", ">="]
MOST_RUNS = 3000

DECLARATIONS = {
    "$narrow": "typedef signed char $narrow;",
    "$LIMIT": "#define $LIMIT 2 + 3",
    "$SEVEN": "enum { $SIX = 6, $SEVEN };",
    "$LARGER": "#define $LARGER(x, y) ((x) > (y) ? (x) : (y))",
    "$table": "static const int8_t $table[5] = {3, -1, 0, 100};",
    "$bits": "struct $bits { unsigned low : 3; int signed_low : 3; bool flag : 1; };",
    "$pair": "struct $pair { int8_t a; uint16_t b; };",
    "$halve": "static uint8_t $halve(uint8_t x) { return x / 2; }",
    "$bump": "static void $bump(int *x, int by) { *x += by; }",
}


class Coder:
    def __init__(self, chance: Chance, has_loops: bool, has_argument: bool) -> None:
        self.chance, self.has_loops = chance, has_loops
        self.places: list[str] = []
        self.readable = ["n"] * has_argument
        self.runs = 1    # an upper bound on the number of draw sequences
        self.passes = 1  # how often the current statement may run
        self.names = 0

    def name(self, stem: str) -> str:
        self.names += 1
        return f"{stem}{self.names}"

    def constant(self) -> str:
        chance = self.chance
        return chance.choice(EDGES) if chance.one_in(5) else str(chance.randint(0, 9))

    def variable(self) -> str:
        return self.chance.choice(self.places[-3:] + self.places + self.readable)

    def draw(self) -> str:
        count = self.chance.randint(2, 7)
        lowest = self.chance.of(0, 0, 0, 1, -3, 125, 253, 2**31 - count, 1 - 2**31)
        text, count = self.chance.of(
            (f"gamut_range(src, {lowest}, {lowest + count - 1})", count),
            (f"gamut_range(src, {lowest}, {lowest + count - 1})", count),
            ("gamut_bool(src)", 2), ("gamut_bits(src, 3)", 8), ("gamut_bits(src, 8)", 256),
            *[(f"gamut_range(src, 1, {self.variable()} & 3)", 3),
              (f"gamut_weighted(src, {self.variable()} & 1, 2)", 2)] if self.places else [])
        if self.runs * count ** self.passes > MOST_RUNS:
            return self.constant()
        self.runs *= count ** self.passes
        return text

    def expression(self, depth: int = 2) -> str:
        """It always reads a variable, since the compiler may fold undefined constants away."""
        chance = self.chance
        if depth == 0 or chance.one_in(5):
            return self.variable()
        inner = self.expression(depth - 1)
        operator = chance.choice(OPERATORS)
        other = self.constant() if chance.one_in(2) else self.expression(depth - 1)
        if operator in ("<<", ">>") and not chance.one_in(6):
            other = str(chance.of(1, 2, 3, 7, 24))
        return chance.of(
            *[f"({inner} {operator} {other})"] * 8, f"({other} - {inner})",
            f"({chance.choice(TYPES)}){inner}", f"{chance.of('-', '~', '!')}({inner})",
            f"({self.condition(depth - 1)})", f"({self.condition(depth - 1)} ? {inner} : {other})",
            chance.of(f"$table[{inner} % 5]", f"$halve({inner})", f"$LARGER({inner}, {other})",
                      f"abs((int8_t){inner})"))

    def condition(self, depth: int = 1) -> str:
        chance = self.chance
        other = self.variable() if chance.one_in(3) else self.constant()
        compared = f"{self.expression(depth)} {chance.choice(COMPARISONS)} {other}"
        if depth and chance.one_in(4):
            return f"({compared}) {chance.of('&&', '||')} ({self.condition(0)})"
        return compared

    def declaration(self) -> list[str]:
        chance, name = self.chance, self.name("v")
        first = self.draw()
        kind = chance.of(*["plain"] * 5, "bits", "heap", *["array"] * 3 * self.has_loops)
        line, places = {
            "plain": (f"{chance.choice(TYPES)} {name} = {first};", [name]),
            "bits": (f"struct $bits {name} = {{.signed_low = {first}}};",
                     [f"{name}.flag", f"{name}.low", f"{name}.signed_low"]),
            "heap": (f"short *{name} = malloc(sizeof *{name}), *same_{name} = {name}; "
                     f"*{name} = {first};", [f"(*{name})", f"same_{name}[0]"]),
            "array": (f"{chance.choice(TYPES)} {name}[3] = {{{first}, 2}};",
                      [f"{name}[0]", f"{name}[2]", f"{name}[1]"])}[kind]
        self.places += places
        return [line]

    def assignment(self) -> list[str]:
        chance, place = self.chance, self.chance.choice(self.places)
        other = chance.choice(self.places)
        forms: list[Callable[[], str]] = [
            lambda: f"{place} = {self.expression()};",
            lambda: f"{place} = {self.expression()};",
            lambda: f"{place} {chance.choice(OPERATORS)}= {self.expression(1)};",
            lambda: f"{place} {chance.of('+', '^', '|', '*')}= {self.draw()};",
            lambda: chance.of(f"{place}++;", f"--{place};"),
            lambda: f"{place} = {self.condition(0)} ? {self.draw()} : {self.variable()};",
            lambda: f"if ({self.condition(0)} && {place}++) {other} = {self.constant()};",
            lambda: f"{{ int held = {other}; $bump(&held, {self.expression(1)}); "
                    f"{place} = held; }}"]
        return [chance.choice(forms)()]

    def branch(self, depth: int) -> list[str]:
        lines = block(f"if ({self.condition()})", self.statements(depth - 1))
        return lines + (block("else", self.statements(depth - 1)) if self.chance.one_in(2) else [])

    def switch(self, depth: int) -> list[str]:
        labels = [f"case {number}:" for number in self.chance.sample(range(4), 2)] + ["default:"]
        lines = []
        for label in self.chance.sample(labels, self.chance.randint(2, 3)):
            lines += [label, *indented(self.assignment() + ["break;"] * self.chance.randint(0, 1))]
        return block(f"switch ({self.expression(depth)} % 4)", lines)

    def leave(self, _: int) -> list[str]:
        jumps = ["break;", "continue;"] * 3 * (self.passes > 1)
        jump = self.chance.of("gamut_discard(src);", "goto done;", "goto done;", *jumps)
        return [f"if ({self.condition()}) {jump}"]

    def loop(self, depth: int) -> list[str]:
        chance, index = self.chance, self.name("i")
        bound = chance.of("2", "3", f"({self.variable()} & 3)")
        head, tail = chance.of(
            (f"for (int {index} = 0; {index} < {bound}; {index}++)", ""),
            (f"for (int {index} = 2; {index} >= 0; {index}--)", ""),
            (f"int {index} = -1; while (++{index} < {bound})", ""),
            (f"int {index} = 0; do", f" while (++{index} < {bound});"))
        outer = self.places, self.readable, self.passes
        arrays = [place.replace("[2]", f"[{index}]") for place in self.places if "[2]" in place]
        self.places, self.readable = self.places + arrays, self.readable + [index]
        self.passes *= 3
        lines = block(head, self.assignment() + self.statements(depth - 1), tail)
        self.places, self.readable, self.passes = outer
        return lines

    def statements(self, depth: int) -> list[str]:
        compound = [self.branch, self.switch, self.leave, *[self.loop] * self.has_loops]
        return [line for _ in range(self.chance.randint(1, 2))
                for line in (self.chance.choice(compound)(depth)
                             if depth and self.chance.one_in(2) else self.assignment())]


def arithmetic(chance: Chance, has_loops: bool) -> Draft:
    most = chance.of(0, 0, 2)
    coder = Coder(chance, has_loops, most > 0)
    body = [line for _ in range(chance.randint(1, 3)) for line in coder.declaration()]
    body += block("", (coder.loop(2) if has_loops else []) + coder.statements(2))
    body += ["done:"] * any("goto" in line for line in body)
    returns = chance.choice(TYPES)
    leaves: tuple[str, ...] = ("result",)
    if chance.one_in(4):
        returns, leaves = "struct $pair", ("result.a", "result.b")
        body.append(f"return (struct $pair){{{coder.expression(1)}, {coder.variable()}}};")
    else:
        body.append(f"return {coder.expression()};")
    text = EMPTY_SPEC.format(most=most) + function(
        f"{returns} $gen(gamut_source *src, int n)", body)
    return with_helpers(text, DECLARATIONS), leaves
