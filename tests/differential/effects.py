"""Random programs of two files, whose helpers have effects: on statics, through aliases, in logging
code, and by undefined behaviour. A full expression has one effect at most, and every variable is
set before it is read, so the compiled program shows all that happens.
"""
from collections.abc import Callable
from dataclasses import dataclass

from differential.program import Chance, block, function

MOST_RUNS = 200
SPEC_MARK = "/* SPEC */"
TYPES = ["int", "int", "unsigned", "uint8_t", "short"]

SHARED = """\
extern int $setting, $verbosity;
extern const int $table[4];
union $word { uint32_t whole; uint8_t bytes[4]; int16_t halves[2]; };
struct $box { int item; int *link; };
void $configure(void);
void $say(const char *format, ...);
"""
LIBRARY = """\
int $setting = 2, $verbosity;
const int $table[4] = {3, 0, -1, 7};
void $say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if ($verbosity)
        vfprintf(stderr, format, arguments);
    va_end(arguments);
}
"""
STATICS = "static int $limit = 3, $count, $scratch[2], *$kept = &$limit;\n"


@dataclass(frozen=True)
class Helper:
    name: str
    runs: int  # an upper bound on its draw sequences


@dataclass(frozen=True)
class Linked:
    """A header, the generator's file and another. The second has a SPEC_MARK above `$gen`.

    `$configure` stands for all that a test program may do before it calls the generator.
    """
    seed: int
    header: str
    main: str
    library: str

    @property
    def prefix(self) -> str:
        return f"p{self.seed}_"


class Writer:
    """Writes one function, which has the integers `a` and `b` and the pointers `p` and `q`."""

    def __init__(self, chance: Chance, statics: list[str], helpers: list[Helper]) -> None:
        self.chance, self.statics, self.helpers = chance, statics, helpers
        self.runs, self.passes = 1, 1

    def affords(self, runs: int) -> bool:
        if self.runs * runs ** self.passes > MOST_RUNS:
            return False
        self.runs *= runs ** self.passes
        return True

    def draw(self) -> str:
        count = self.chance.randint(2, 4)
        return f"(int)arc4random_uniform({count})" if self.affords(count) else "1"

    def place(self) -> str:
        if self.statics and self.chance.one_in(4):
            return self.chance.choice(self.statics)
        return self.chance.of("a", "b", "*p", "*q")

    def address(self) -> str:
        return self.chance.of("p", "q", "&a", "&b", f"&{self.place()}")

    def value(self) -> str:
        x, y, small = self.place(), self.place(), self.chance.randint(0, 3)
        plain = [x, x, f"{x} + {y}", f"{x} - {small}", f"{x} ^ {y}", f"{x} < {y}", str(small),
                 f"$table[{x} & 3]", f"({self.chance.choice(TYPES)})({x} - 1) % 7"]
        risky = [f"6 / {x}", f"$table[{x}]", f"(1 << ({x} + 28)) >> 28",
                 f"({x} + 2147483645) % 5", f"{x} % ({y} - 1)"]
        return self.chance.choice(risky if self.chance.one_in(10) else plain)

    def call(self) -> str:
        helper = self.chance.choice(self.helpers) if self.helpers else None
        if not helper or not self.affords(helper.runs):
            return f"a = {self.draw()};"
        target = self.chance.of("", "a = ", "b = ", "*p = ")
        return f"{target}{helper.name}({self.address()}, {self.address()}, {self.value()});"

    def pun(self) -> str:
        x, y, byte = self.place(), self.place(), self.chance.randint(0, 3)
        return self.chance.of(
            f"{{ union $word w = {{.whole = (uint32_t){x}}}; w.bytes[{byte}] = (uint8_t){y}; "
            f"a = w.halves[{byte // 2}] % 9; }}",
            f"{{ union $word w; w.halves[0] = (int16_t){x}; w.halves[1] = (int16_t){y}; "
            f"b = w.bytes[{byte}] % 5 + (int)(w.whole >> 30); }}",
            f"((unsigned char *){self.address()})[0] = (unsigned char){y};",
            f"a = ((signed char *){self.address()})[{byte}];",
            f"memmove({self.address()}, {self.address()}, sizeof(int));",
            f"memset({self.address()}, 0, sizeof(int));",
            f"{{ struct $box box = {{{x}, {self.address()}}}, copy = box; *copy.link += 1; "
            f"b = *(int *)&box; }}")

    def log(self) -> str:
        shown = self.value()
        printed = self.chance.of(f'fprintf(stderr, "%d", {shown});', f'$say("%d", {shown});',
                                 f'fprintf(stderr, "ab%n", {self.address()});',
                                 *[f'$say("%d", {shown});'] * 3)
        inside = self.chance.of(printed, printed, printed, self.assignment(),
                                f"if ({self.place()} == 2) abort();")
        return self.chance.of(printed, f"if ($verbosity) {{ {inside} }}")

    def assignment(self) -> str:
        return self.chance.of(f"{self.place()} = {self.value()};",
                              f"{self.place()} += {self.value()};", f"++{self.place()};")

    def statement(self, depth: int) -> list[str]:
        kind = self.chance.of("assign", "assign", "draw", "call", "call", "call", "alias", "pun",
                              "log", *["if", "loop"] * (depth > 0))
        if kind == "if":
            return block(f"if ({self.value()})", self.statement(depth - 1))
        if kind == "loop":
            self.passes *= 2
            lines = block("for (int i = 0; i < 2; i++)", self.statement(depth - 1))
            self.passes //= 2
            return lines
        writers: dict[str, Callable[[], str]] = {
            "assign": self.assignment, "call": self.call, "pun": self.pun, "log": self.log,
            "draw": lambda: f"{self.place()} = {self.draw()};",
            "alias": lambda: f"{self.chance.choice('pq')} = {self.address()};"}
        return [writers[kind]()]

    def statements(self, most: int) -> list[str]:
        return [line for _ in range(self.chance.randint(1, most)) for line in self.statement(1)]


def helper_text(writer: Writer, name: str, is_static: bool) -> tuple[str, str]:
    """The declaration and the definition. A spec tells the result, and nothing of the effects."""
    chance = writer.chance
    signature = f"{'static ' * is_static}int {name}(int *p, int *q, int a)"
    body, spec = ["int b = 1;", *writer.statements(2)], ""
    kind = chance.of("plain", "plain", "spec", "recursive")
    if kind == "recursive" and writer.affords(writer.runs):
        body = ["int depth = a;", *body, f"if (depth == 1) b += {name}(q, p, 0);"]
    if kind == "spec" and writer.affords(2):
        spec = ("/* @coverage requires p != NULL && q != NULL; "
                "exactly result == 0 || result == 1; */\n")
    body.append("return (int)arc4random_uniform(2);" if spec else f"return {writer.value()};")
    return f"{spec}{signature};\n", function(signature, body)


def linked_program(seed: int) -> Linked:
    chance = Chance(f"effects {seed}")
    own = chance.sample(["$limit", "$count", "$scratch[1]", "*$kept", "$setting"],
                        chance.of(0, 1, 1, 2))
    header, main, library = SHARED, STATICS, LIBRARY
    helpers: list[Helper] = []
    near = chance.randint(0, 2)
    for index in range(chance.randint(1, 3)):
        is_near = index >= near
        writer = Writer(chance, own if is_near else [each for each in own if each == "$setting"],
                        list(helpers))
        declaration, definition = helper_text(writer, f"$help{index}", is_near)
        if is_near:
            main += declaration + definition
        else:
            header, library = header + declaration, library + definition
        helpers.append(Helper(f"$help{index}", writer.runs))

    writer = Writer(chance, own, helpers)
    body = [f"int a = {writer.draw()}, b = {writer.draw()};",
            f"int *p = &{chance.choice('ab')}, *q = &{chance.choice('ab')};",
            *(f"{each} = {chance.of('a', '1', '2')};" for each in own if not chance.one_in(3)),
            *writer.statements(4), f"return {writer.value()} + 10 * {writer.place()};"]
    changes = [chance.of(f"{each} = 1;", f"{{ int *at = &{each}; *at += 1; }}")
               for each in [*own, "$verbosity"] if chance.one_in(2)]
    main += function("void $configure(void)", changes)
    main += f"{SPEC_MARK}\n" + function("int $gen(void)", body)
    prefix = f"p{seed}_"
    return Linked(seed, *(text.replace("$", prefix) for text in (header, main, library)))
