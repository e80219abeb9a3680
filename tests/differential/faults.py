"""Faults to plant in the lowering, each a slip that its author might have made."""
from dataclasses import dataclass
from pathlib import Path

LOWER = Path(__file__).resolve().parents[2] / "checker" / "c" / "lower"


@dataclass(frozen=True)
class Fault:
    name: str
    file: str
    right: str  # it occurs once in the file
    wrong: str

    @property
    def path(self) -> Path:
        return LOWER / self.file


FAULTS = [
    Fault("narrowing keeps a byte's value", "machine/arithmetic.c",
          "if (is_boolean || (value->type->min", "if (is_boolean || type->size == 1 || "
          "(value->type->min"),
    Fault("signed overflow wraps", "machine/arithmetic.c",
          "if (type->min == 0 || machine_semantics", "if (type->min <= 0 || machine_semantics"),
    Fault("`>` is `>=`", "machine/arithmetic.c",
          "return term_less(terms, b, a);", "return term_at_most(terms, b, a);"),
    Fault("`^` is `|`", "machine/arithmetic.c",
          "term_bit_xor(terms, a, b)", "term_bit_or(terms, a, b)"),
    Fault("`~` is `-`", "machine/arithmetic.c", "type->min ? -1 : type->max", "type->min ? 0 : "
          "type->max"),
    Fault("`%` is never negative", "machine/arithmetic.c", ": term_remainder(terms, a, b);",
          ": term_remainder(terms, term_max(terms, a, term_negate(terms, a)), b);"),
    Fault("division by zero is defined", "machine/arithmetic.c",
          'require_defined(machine, as_boolean(terms, b), "a division by zero");', ""),
    Fault("a pointer is moved up by `-`", "machine/arithmetic.c",
          "op == OP_SUBTRACT ? term_negate(terms, offset) : offset", "offset"),
    Fault("a case range lacks its end", "machine/statement.c",
          "low, operand, high));", "low, operand, term_offset(machine->terms, high, -1)));"),
    Fault("skipped code assigns nothing", "machine/skip.c",
          "EACH(variable, effects->assigned) {", "EACH(variable, (Variables){0}) {"),
    Fault("bytes are in big-endian order", "machine/representation.c",
          "(is_big_endian ? type->size", "(!is_big_endian ? type->size"),
    Fault("`floor` is `ceil`", "libc/math.c", "? ROUND_DOWN\n", "? ROUND_UP\n"),
    Fault("a float is truncated downwards", "machine/real.c",
          "real.dyadic, ROUND_TO_ZERO)", "real.dyadic, ROUND_DOWN)"),
    Fault("`<` of floats is `<=`", "machine/real.c",
          "op != OP_LESS && op != OP_GREATER", "op != OP_GREATER"),
    Fault("a bounded draw reaches its bound", "draws/library.c",
          "term_offset(machine->terms, bound, -1));", "bound);"),
    Fault("a half-open draw is closed", "draws/library.c",
          "at_least(machine, a, term_offset(terms, b, -1))", "at_least(machine, a, b)"),
    Fault("a weight of 0 can be chosen", "draws/library.c",
          "return choice(machine, call, a, b);", "return choice(machine, call, one, one);"),
    Fault("`rand` can be negative", "draws/library.c",
          "below(machine, call, integer(machine, most + 1));",
          "most ? draw_signed(machine, call, 0) : integer(machine, 0);"),
    Fault("a fraction can be 1", "draws/library.c", "most = span - 1 - (", "most = span - ("),
    Fault("`memset` fills with 0", "libc/blocks.c",
          "call_integer(machine, call, 1), 0, 255);", "call_integer(machine, call, 1), 0, 0);"),
    Fault("`memcpy` copies from the destination", "libc/blocks.c",
          "integer(machine, 0), from, count);\n    return pointer;",
          "integer(machine, 0), to, count);\n    return pointer;"),
    Fault("`strcat` is `strcpy`", "libc/strings.c", 'strstr(call->name, "cat")',
          'strstr(call->name, "ncat")'),
    Fault("`strrchr` is `strchr`", "libc/strings.c", 'string_equal(call->name, "strrchr");',
          "false;"),
    Fault("`strchr` misses the terminator", "libc/strings.c",
          "Term *size = term_offset(terms, length, 1);", "Term *size = length;"),
    Fault("`strcmp` has the wrong sign", "libc/comparisons.c",
          "integer(machine, -1), integer(machine, 1));",
          "integer(machine, 1), integer(machine, -1));"),
    Fault("`isxdigit` takes no capitals", "libc/characters.c", '"09AFaf"', '"09af"'),
    Fault("`toupper` leaves `z`", "libc/characters.c", "raises ? 'z' : 'Z'", "raises ? 'y' : 'Z'"),
    Fault("`abs` keeps the sign", "libc/integers.c", "a, term_negate(terms, a)));", "a, a));"),
    Fault("`htons` swaps nothing", "libc/integers.c", "machine->program->types.is_big_endian ? a",
          "!machine->program->types.is_big_endian ? a"),
    Fault("`atoi` drops the sign", "libc/numerals.c", "term_negate(terms, numeral.magnitude),",
          "numeral.magnitude,"),
    Fault("`%x` prints capitals", "libc/format.c", "letter == 'X' ? 'A' : 'a'",
          "letter != 'X' ? 'A' : 'a'"),
    Fault("`snprintf` writes one too many", "libc/format.c", "term_offset(terms, size, -1));",
          "size);"),
]
