"""Realistic slips, planted one at a time in the code that a generator runs and no spec uses."""
import difflib
import random
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

COMMENT = r"/\*.*?\*/|//[^\n]*"
LITERAL = r"\"(?:\\.|[^\"\\])*\"|'(?:\\.|[^'\\])*'"
TOKEN = re.compile(rf"{LITERAL}|\w+|->|\+\+|--|<<=?|>>=?|&&|\|\||[-+*/%&|^<>=!]=?|\S")
DEFINITION = re.compile(r"^#define (\w+)((?:\\\n|[^\n])*)"
                        r"|^[\w *]*?(\w+)\([^;{}]*\)\s*(\{.*?^\})"
                        r"|^[\w *]*?(\w+)(?:\[\w*\])* =([^;]*);", re.S | re.M)
MEMORY = re.compile(r"\b(?:\w*alloc|free|assert)\([^;]*")
OPERATORS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "&&": "||",
             "||": "&&", "+": "-", "-": "+", "|": "&", "|=": "=", "<<": ">>", "%": "&", "*": "+"}


class Slip(NamedTuple):
    kind: str
    start: int
    end: int
    text: str

    def planted_in(self, source: str) -> str:
        return source[:self.start] + self.text + source[self.end:]


def blanked(pattern: str | re.Pattern[str], text: str) -> str:
    """The text with spaces for each match, so that offsets stay as they are."""
    return re.sub(pattern, lambda found: re.sub(r".", " ", found[0]), text)


def tokens(source: str) -> list[str]:
    return TOKEN.findall(blanked(re.compile(COMMENT, re.S), source))


def distance(before: str, after: str) -> int:
    """The tokens that an edit replaces, adds or removes."""
    matcher = difflib.SequenceMatcher(None, tokens(before), tokens(after), autojunk=False)
    return sum(max(end - start, new_end - new_start)
               for tag, start, end, new_start, new_end in matcher.get_opcodes() if tag != "equal")


def reached(names: set[str], bodies: dict[str, str]) -> set[str]:
    more = {word for name in names for word in re.findall(r"\w+", bodies.get(name, ""))} - names
    return reached(names | more, bodies) if more else names


def own_code(source: str, generator: str) -> list[tuple[int, str]]:
    """The offset and text of each function, table and macro that only generators reach."""
    code = blanked(re.compile(COMMENT, re.S), source)
    parts = {found[last - 1]: (found.start(last), found[last])
             for found in DEFINITION.finditer(code) if (last := found.lastindex)}
    bodies = {name: text for name, (_, text) in parts.items()}
    specs = " ".join(re.findall(r"@coverage.*?\*/", source, re.S))
    names = reached({generator}, bodies) - reached(set(re.findall(r"\w+", specs)), bodies)
    return [(start, blanked(MEMORY, text)) for name, (start, text) in parts.items()
            if name in names]


def like(model: str, value: int) -> str:
    return hex(value) if model.startswith("0x") else str(value)


def others(word: str, *groups: list[str]) -> list[str]:
    return sorted({other for group in groups if word in group for other in group} - {word})


Rule = tuple[str, str, Callable[[re.Match[str]], list[str]]]


def rules(source: str, code: str) -> list[Rule]:
    """Each kind of slip, what it looks for, and what it puts there."""
    number = r"(?<![\w.'\\])(?:0x[\da-fA-F]+|[1-9]\d*|0)(?=[uUlL]*\b)"
    enums = [re.findall(r"(?:^|,)\s*(\w+)", body)
             for body in re.findall(r"enum\b[^{;()]*\{([^}]*)\}", source)]
    numbers = re.findall(r"\b(?:int|unsigned|size_t|u?int\d+_t) (\w+)\b(?![(\[])", source)
    variables = [name for name in numbers if re.search(rf"(?<![.>])\b{name}\b", code)]
    members = re.findall(r"(?:\.|->)(\w+)", code)
    return [
        ("off by one", number,
         lambda m: [like(m[0], int(m[0], 0) + step) for step in (-1, 1)
                    if int(m[0], 0) + step >= 0]),
        ("halved", number, lambda m: [like(m[0], int(m[0], 0) // 2)] * (int(m[0], 0) > 4)),
        ("character", r"'([a-zA-Z0-9])'",
         lambda m: [f"'{chr(ord(m[1]) + step)}'" for step in (-1, 1)]),
        ("operator", r"(?<= )(?:[<>=!|]=|&&|\|\||<<|[-+*%<>|])(?= )", lambda m: [OPERATORS[m[0]]]),
        ("lost offset", r" [-+] 1\b", lambda m: [""]),
        ("added offset", r"(?<=, )[A-Za-z_]\w*(?=[,)])", lambda m: [f"{m[0]} - 1", f"{m[0]} + 1"]),
        ("variable", r"(?<![.>\w])[a-z_]\w*\b(?! =[^=])", lambda m: others(m[0], variables)),
        ("member", r"(?:(?<=\.)|(?<=->))\w+", lambda m: others(m[0], members)),
        ("enumerator", r"\b[A-Z]\w+", lambda m: others(m[0], *enums)),
        ("lost break", r"\n\s*break;", lambda m: [""]),
        ("lost negation", r"!(?=[\w(])", lambda m: [""]),
        ("lost statement", r"(?<=;)\n +\w+(?:\.|->)\w+ = [^;]*;", lambda m: [""]),
        ("lost entry", r"\"(\w[^\"\\%]{5,})\"",
         lambda m: [f'"{m[1][:at]}{m[1][at + 1:]}"' for at in (1, len(m[1]) // 2)]),
        ("fixed choice", r"gamut_bool\(\w+\)", lambda m: ["false", "true"]),
        ("fixed number", r"gamut_range\(\w+, ([^,()]+), [^,()]+\)", lambda m: [m[1]]),
        ("narrow type", r"\b(?:int|unsigned|uint(?:16|32)_t)(?= \w+ = |\))",
         lambda m: ["unsigned char"] if "uint" not in m[0] else ["uint8_t"]),
    ]


def all_slips(source: str, generator: str) -> Iterator[Slip]:
    for offset, code in own_code(source, generator):
        for kind, pattern, texts in rules(source, code):
            visible = code if kind in ("character", "lost entry") else blanked(LITERAL, code)
            for found in re.finditer(pattern, visible):
                for text in texts(found):
                    yield Slip(kind, offset + found.start(), offset + found.end(), text)


def shuffled_slips(source: str, generator: str, seed: str) -> list[Slip]:
    """The kinds take turns, so that a kind with many places does not crowd the others out."""
    slips = list(all_slips(source, generator))
    random.Random(seed).shuffle(slips)
    turns = [sum(earlier.kind == slip.kind for earlier in slips[:at])
             for at, slip in enumerate(slips)]
    return [slip for _, slip in sorted(zip(turns, slips), key=lambda pair: pair[0])]
