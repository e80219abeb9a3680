"""Writes the C that presents a file's generators to the oracle's runtime.

A generator's parameters, its result and its named outputs are fields of one static frame. Each
function of the harness copies them to locals, so that the spec's expressions compile as written.
"""
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from oracle.declarations import (Array, Declarations, Integer, Member, Opaque, Pointer, Record,
                                 Type, Unreadable)
from oracle.specs import Spec, as_c
from oracle.visitors import Visitors

NAMED_OUTPUT = re.compile(r"(.*?)(\w+)\s*=\s*\*(\w+)")
STRING = re.compile(r"string\((.*)\)")
EXTENT = re.compile(r"([^\[]*)\[(.*)\]")


@dataclass
class Claim:
    """What the checker says of a generator, in C. Both parts are empty if it found nothing."""
    example: dict[str, str] = field(default_factory=dict)
    description: str = ""


def words(text: str) -> list[str]:
    return re.findall(r"\w+", text)


def all_of(clauses: Sequence[str], joiner: str = "&&") -> str:
    return f" {joiner} ".join(f"({as_c(clause)})" for clause in clauses) or str(int(joiner == "&&"))


class SubjectWriter:
    def __init__(self, declarations: Declarations, spec: Spec) -> None:
        self.declarations, self.spec = declarations, spec
        self.function = declarations.functions[spec.name]
        self.prefix = f"oracle_{spec.name}"
        self.named = [form for text in spec.yields if (form := NAMED_OUTPUT.fullmatch(text))]
        self.yields = [text for text in spec.yields if not NAMED_OUTPUT.fullmatch(text)]
        bases = [self.base_of(text) for text in self.yields]
        self.extended = {base for base in bases if not base.startswith("*")}
        self.visitors = Visitors(declarations, self.prefix, set(spec.ignores) | {
            words(base)[-1] for base in self.extended if len(words(base)) > 1})
        roots = {words(base)[0] for base in bases} | {form[3] for form in self.named}
        self.outputs = [each.name for each in self.function.parameters if each.name in roots]
        self.is_theft = self.function.returns == "enum theft_alloc_res"
        self.made = [Member(form[2], form[1]) for form in self.named]
        if self.function.returns != "void" and not self.is_theft:
            self.made.insert(0, Member("result", self.function.returns))
        self.variables = self.function.parameters + self.made

    @staticmethod
    def base_of(text: str) -> str:
        form = STRING.fullmatch(text) or EXTENT.fullmatch(text)
        return form[1].strip() if form else text

    def type_at(self, path: str) -> Type:
        """The type of `a`, `*a`, `a.b`, `a->b` and so on."""
        root, *fields = words(path)
        kind = self.declarations.type_of(next(each for each in self.variables if each.name == root))
        for name in fields:
            record = kind.target if isinstance(kind, Pointer) else kind
            if not isinstance(record, Record):
                raise Unreadable(f"the field {name} of {path}")
            kind = self.declarations.type_of(next(m for m in record.members if m.name == name))
        return kind.target if path.startswith("*") and isinstance(kind, Pointer) else kind

    def define(self, signature: str, body: str, stores: bool = False, then: str = "") -> str:
        names = [each.name for each in self.variables]
        loads = " ".join(f"__auto_type {name} = {self.prefix}.{name};" for name in names)
        saves = " ".join(f"{self.prefix}.{name} = {name};" for name in names) if stores else ""
        returns, name = signature.split()
        return f"static {returns} {self.prefix}_{name}(void) {{ {loads} {body} {saves} {then} }}"

    def visit_argument(self, parameter: Member) -> str:
        name, kind = parameter.name, self.declarations.type_of(parameter)
        if name in self.outputs:
            return ""
        if kind == Pointer(Opaque("void")):
            cast = re.search(rf"\(([\w ]+\*)\)\s*{name}\b", " ".join(self.spec.covers))
            if not cast:
                return ""
            visit = self.visitors.visit("oracle_env", self.declarations.resolve(cast[1]))
            return f"{{ {cast[1]}oracle_env = {name}; {visit} {name} = (void *)oracle_env; }}"
        if isinstance(kind, Pointer) and (isinstance(kind.target, Opaque)
                                          or "gamut_source" in parameter.spelling):
            return f"{name} = (void *)oracle_source();"
        return self.visitors.visit(name, kind)

    def visit_yield(self, text: str) -> str:
        base = self.base_of(text)
        kind = self.type_at(base)
        if STRING.fullmatch(text):
            if isinstance(kind, Array):
                return (f"{{ char *oracle_text = oracle_visit_string(oracle_is_decoding() ? 0 : "
                        f"{base}); if (strlen(oracle_text) >= sizeof {base}) oracle_reject(); "
                        f"if (oracle_is_decoding()) strcpy({base}, oracle_text); }}")
            return f"ORACLE_VISIT({base}, oracle_visit_string);"
        extent = EXTENT.fullmatch(text)
        if not extent or not isinstance(kind, (Pointer, Array)):
            return self.visitors.visit(base, kind)
        element = kind.target if isinstance(kind, Pointer) else kind.element
        room = ""
        if isinstance(kind, Pointer):
            room = (f"if (oracle_is_decoding()) "
                    f"{base} = oracle_malloc(oracle_count * sizeof *{base});")
        elif kind.length is not None:
            room = f"if (oracle_count > {kind.length}) oracle_reject();"
        visit = self.visitors.visit_elements(base, element, "oracle_count")
        guard = f"if ({words(base)[0]})" if "->" in base else ""
        return f"{guard} {{ size_t oracle_count = oracle_extent({extent[2]}); {room} {visit} }}"

    def place_outputs(self) -> str:
        return " ".join(f"{name} = oracle_output({index});"
                        for index, name in enumerate(self.outputs))

    def visit_value(self) -> str:
        visits = [self.visitors.visit(each.name, self.declarations.type_of(each))
                  for each in self.made if each.name not in self.extended]
        visits += [self.visit_yield(text) for text in self.yields]
        return f"if (oracle_is_decoding()) {{ {self.place_outputs()} }} {' '.join(visits)}"

    def call(self) -> str:
        arguments = ", ".join(each.name for each in self.function.parameters)
        call = f"{self.prefix}_generator({arguments})"
        if self.is_theft:
            call = f"if ({call} != THEFT_ALLOC_OK) oracle_reject()"
        elif self.function.returns != "void":
            call = f"result = {call}"
        named = " ".join(f"{form[2]} = *{form[3]};" for form in self.named)
        return f"{self.place_outputs()} {call}; {named}"

    def example(self, bindings: dict[str, str]) -> str:
        return self.place_outputs() + " ".join(f"{name} = {value};"
                                               for name, value in bindings.items())

    def write(self, claim: Claim) -> str:
        spec, name = self.spec, self.spec.name
        fields = " ".join(f"__typeof_unqual__({each.spelling}) {each.name};"
                          for each in self.variables)
        arguments = " ".join(map(self.visit_argument, self.function.parameters))
        functions = [
            self.define("void arguments", arguments, stores=True),
            self.define("void value", self.visit_value(), stores=True),
            self.define("void call", self.call(), stores=True),
            self.define("bool admits", f"return {all_of(spec.requires)};"),
            self.define("bool covers", f"return {all_of(spec.covers, '||')};"),
            self.define("bool allows", f"return {all_of(spec.only)};")]
        if claim.description:
            functions += [f'#line 1 "description of {name}"',
                          self.define("bool describes", f"return {as_c(claim.description)};")]
        if claim.example:
            functions += [f'#line 1 "example of {name}"',
                          self.define("void example", self.example(claim.example), stores=True,
                                      then="oracle_take_example();")]
        return "\n".join([f'#line 1 "harness of {name}"',
                          f"static struct {{ {fields} }} {self.prefix};",
                          f"static __typeof__({name}) *const {self.prefix}_generator = {name};",
                          self.visitors.functions(), *functions])

    def entry(self, claim: Claim) -> str:
        functions = [f"{self.prefix}_{name}" if is_there else "NULL" for name, is_there in [
            ("arguments", True), ("value", True), ("call", True), ("admits", True),
            ("covers", True), ("allows", True), ("describes", claim.description),
            ("example", claim.example)]]
        return f'{{"{self.spec.name}", {", ".join(functions)}}},'


def stand_in(declarations: Declarations, spec: Spec) -> str:
    """A body for a trusted source of integers, which gives just what its spec covers."""
    function = declarations.functions[spec.name]
    if not isinstance(declarations.resolve(function.returns), Integer):
        raise Unreadable(f"the trusted source {spec.name}")
    parameters = ", ".join(f"{each.spelling} {each.name}" for each in function.parameters)
    return (f"{function.returns} {spec.name}({parameters}) {{ "
            f"{function.returns} result = oracle_draw(INT32_MIN, INT32_MAX); "
            f"if (!({all_of(spec.requires)} && {all_of(spec.covers, '||')})) oracle_reject(); "
            f"return result; }}")


def constants_in(source: str) -> list[int]:
    numbers = {int(text, 0) for text in re.findall(r"\b(0x[\da-fA-F]+|[1-9]\d*)[uUlL]*\b", source)}
    characters = {ord(text) for text in re.findall(r"'([^\\'])'", source)}
    return sorted({0} | characters | {number for number in numbers if number < 2**63})


def write_harness(source: str, declarations: Declarations, specs: dict[str, Spec],
                  claims: dict[str, Claim]) -> str:
    """The source, and then a subject for each generator in `claims`, in that order."""
    writers = [(SubjectWriter(declarations, specs[name]), claim) for name, claim in claims.items()]
    return "\n".join([
        '#include "prelude.h"', '#line 1 "source"', source,
        *(stand_in(declarations, spec) for spec in specs.values()
          if spec.is_trusted and not declarations.functions[spec.name].has_body),
        *(writer.write(claim) for writer, claim in writers), '#line 1 "tables"',
        "const oracle_subject oracle_subjects[] = {",
        *(writer.entry(claim) for writer, claim in writers), "};",
        f"const size_t oracle_subject_count = {len(writers)};",
        f"const long long oracle_constants[] = {{{str(constants_in(source))[1:-1]}}};",
        "const size_t oracle_constant_count = sizeof oracle_constants / sizeof(long long);", ""])
