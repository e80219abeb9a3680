"""A case as text with its function definitions parsed, so that they can be rewritten."""
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from pycparser import CParser, c_ast, c_generator

Node = Any

# A definition as the cases lay it out, with the comment above it and its braces in column 1.
DEFINITION = re.compile(r"^(?P<comment>/\*(?:(?!\*/).)*\*/\n)?"
                        r"(?P<code>\w[^;{}#]*\)\n\{\n.*?^\})\n", re.M | re.S)
COMMENT = re.compile(r"""("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|/\*.*?\*/|//[^\n]*""", re.S)
TYPE_NAME = re.compile(r"\b(?:bool|gamut_source|\w+_t)\b|(?<=\} )\w+(?=;)")
TYPEDEF = re.compile(r"^typedef [^{;]*?(\w+);", re.M)


@dataclass
class Function:
    comment: str
    tree: Node

    @property
    def name(self) -> str:
        return str(self.tree.decl.name)

    @property
    def parameters(self) -> list[str]:
        declared = self.tree.decl.type.args
        return [each.name for each in (declared.params if declared else []) if each.name]


@dataclass
class Source:
    parts: list[str | Function]
    options: list[str] = field(default_factory=list)
    names_made: int = 0

    @property
    def functions(self) -> list[Function]:
        return [part for part in self.parts if isinstance(part, Function)]

    @property
    def generator(self) -> Function:
        return [each for each in self.functions if "@coverage" in each.comment][-1]

    def new_name(self, stem: str) -> str:
        self.names_made += 1
        return f"{stem}_{self.names_made}"

    def put_before(self, function: Function, part: str | Function) -> None:
        self.parts.insert(next(i for i, each in enumerate(self.parts) if each is function), part)

    def text(self) -> str:
        return "".join(part if isinstance(part, str) else part.comment + printed(part.tree)
                       for part in self.parts)


def printed(node: Node) -> str:
    return str(c_generator.CGenerator().visit(node))


def parse(text: str) -> Source:
    """The headers are not read, so the names of types are told by their spelling."""
    types = {*TYPE_NAME.findall(text), *TYPEDEF.findall(text)}
    prelude = "".join(f"typedef int {name};" for name in sorted(types))
    parts: list[str | Function] = []
    end = 0
    for match in DEFINITION.finditer(text):
        code = COMMENT.sub(lambda found: found[1] or " ", match["code"])
        parts += [text[end:match.start()],
                  Function(match["comment"] or "", CParser().parse(prelude + code).ext[-1])]
        end = match.end()
    return Source([*parts, text[end:]])


def walk(node: Node) -> Iterator[Node]:
    yield node
    for _, child in node.children():
        yield from walk(child)


def find(node: Node, *kinds: type) -> list[Node]:
    return [each for each in walk(node) if isinstance(each, kinds)]


def replace(root: Node, old: Node, new: Node) -> None:
    for parent in list(walk(root)):
        for label, child in parent.children():
            if child is old:
                name, _, index = label.partition("[")
                if index:
                    getattr(parent, name)[int(index[:-1])] = new
                else:
                    setattr(parent, name, new)
                return


def variables_in(node: Node) -> list[Node]:
    """The identifiers that are not the names of members."""
    members = [each.field for each in find(node, c_ast.StructRef)]
    members += [name for each in find(node, c_ast.NamedInitializer) for name in each.name]
    return [each for each in find(node, c_ast.ID) if not any(each is name for name in members)]
