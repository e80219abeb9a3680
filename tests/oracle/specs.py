"""Reads `@coverage` comments. It shares no code with the checker, and expects well-formed specs."""
import re
from dataclasses import dataclass, field

COMMENT = re.compile(r"/\*.*?\*/|(?:^[ \t]*//[^\n]*\n)+", re.S | re.M)
CLAUSE = re.compile(r"(\w+)\s*((?:'(?:\\.|[^'])+'|\"(?:\\.|[^\"])*\"|[^;])*);")
FORMS = {"forall": "ORACLE_ALL", "exists": "ORACLE_SOME", "implies": "ORACLE_IMPLIES"}


@dataclass
class Spec:
    name: str
    requires: list[str] = field(default_factory=list)
    covers: list[str] = field(default_factory=list)
    only: list[str] = field(default_factory=list)
    yields: list[str] = field(default_factory=list)
    ignores: list[str] = field(default_factory=list)
    is_trusted: bool = False


def as_c(expression: str) -> str:
    """The expression with the prelude's macros in place of the spec language's forms."""
    return re.sub(rf"\b({'|'.join(FORMS)})(?=\s*\()", lambda form: FORMS[form[1]], expression)


def read_clauses(name: str, text: str) -> Spec:
    spec = Spec(name)
    lists = {"requires": [spec.requires], "covers": [spec.covers], "only": [spec.only],
             "exactly": [spec.covers, spec.only], "yields": [spec.yields],
             "ignores": [spec.ignores]}
    for keyword, argument in CLAUSE.findall(text):
        spec.is_trusted |= keyword == "trusted"
        for clauses in lists.get(keyword, []):
            clauses.append(argument.strip())
    return spec


def read_specs(source: str) -> dict[str, Spec]:
    """The specs of a file by their generators' names, in source order."""
    specs = {}
    for comment in COMMENT.finditer(source):
        _, tag, clauses = comment[0].removesuffix("*/").partition("@coverage")
        function = re.compile(r"(\w+)\s*\(").search(source, comment.end())
        if tag and function:
            text = re.sub(r"\n\s*(\*|//+)?", " ", clauses)
            specs[function[1]] = read_clauses(function[1], text)
    return specs
