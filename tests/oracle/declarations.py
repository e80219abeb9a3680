"""The types and function signatures of a C file, read from clang's dump of its syntax tree."""
import re
from dataclasses import dataclass, field

NODE = re.compile(r"^([| `]*)-(Record|Field|Enum|EnumConstant|Typedef|Function|ParmVar)Decl (.*)",
                  re.M)
NAMED_AND_TYPED = re.compile(r"> \S+(?: implicit[ \w]*|(?: (\w+))*) '([^']*)'")
QUALIFIERS = re.compile(r"\b(const|volatile|restrict)\b ?")
INTEGER = re.compile(r"((un)?signed|char|short|int|long|_Bool|bool| )+")


class Unreadable(Exception):
    """The oracle has no way to list the values of something."""


@dataclass(frozen=True)
class Integer:
    spelling: str


@dataclass(frozen=True)
class Opaque:
    """`void`, or a struct without a definition."""
    spelling: str


@dataclass(frozen=True)
class Pointer:
    target: "Type"


@dataclass(frozen=True)
class Array:
    element: "Type"
    length: int | None


@dataclass(eq=False)
class Enum:
    spelling: str
    enumerators: list[str] = field(default_factory=list)


@dataclass
class Member:
    """A field or a parameter. An anonymous struct or union has no name."""
    name: str
    spelling: str
    unnamed: "Record | Enum | None" = None  # the definition that `spelling` may refer to
    bits: int | None = None


@dataclass(eq=False)
class Record:
    spelling: str
    is_union: bool
    members: list[Member] = field(default_factory=list)


@dataclass
class Function:
    returns: str
    parameters: list[Member] = field(default_factory=list)
    has_body: bool = False


Type = Integer | Opaque | Pointer | Array | Enum | Record


class Declarations:
    def __init__(self, dump: str) -> None:
        self.functions: dict[str, Function] = {}
        self._tags: dict[str, Record | Enum] = {}
        self._typedefs: dict[str, str] = {}
        self._unnamed: dict[int, Record | Enum] = {}
        parents: dict[int, object] = {}
        nodes = list(NODE.finditer(dump))
        for node, end in zip(nodes, [node.start() for node in nodes[1:]] + [len(dump)]):
            depth = len(node[1])
            parents[depth] = self._read(node[2], dump[node.start(3):end], depth,
                                        parents.get(depth - 2))
            function = parents[depth if node[2] == "Function" else depth - 2] if (
                node[2] in ("Function", "ParmVar")) and depth <= 3 else None
            if isinstance(function, Function) and "-CompoundStmt" in dump[node.end():end]:
                function.has_body = True

    def _read(self, kind: str, text: str, depth: int, parent: object) -> object:
        """`text` runs to the next declaration, so it includes a bit-field's width."""
        line = text.partition("\n")[0]
        if kind in ("Record", "Enum"):
            return self._read_tag(kind, line, depth)
        typed = NAMED_AND_TYPED.search(line)
        name, spelling = (typed[1] or "", typed[2]) if typed else ("", "")
        if kind == "Typedef":
            self._read_typedef(name, spelling, depth)
        elif kind == "Function":
            self.functions[name] = Function(spelling.partition("(")[0].strip())
            return self.functions[name]
        elif kind == "ParmVar" and isinstance(parent, Function):
            parent.parameters.append(Member(name, spelling))
        elif kind == "Field" and isinstance(parent, Record):
            width = re.match(r".*\n.*-ConstantExpr.*\n.*-value: Int (\d+)", text)
            parent.members.append(Member(name, spelling, self._unnamed.get(depth),
                                         int(width[1]) if width else None))
        elif kind == "EnumConstant" and isinstance(parent, Enum):
            parent.enumerators.append(name)
        return None

    def _read_tag(self, kind: str, line: str, depth: int) -> Record | Enum | None:
        tag: Record | Enum
        if kind == "Enum":
            named = re.search(r" (\w+)$", line)
            tag = Enum(f"enum {named[1]}" if named else "")
        elif named := re.search(r" (struct|union)( \w+)? definition$", line):
            tag = Record(named[1] + named[2] if named[2] else "", named[1] == "union")
        else:
            return None
        if tag.spelling:
            self._tags[tag.spelling] = tag
        else:
            self._unnamed[depth] = tag
        return tag

    def _read_typedef(self, name: str, spelling: str, depth: int) -> None:
        """Clang spells an unnamed struct after the typedef that defines it."""
        self._typedefs[name] = spelling
        if re.fullmatch(rf"(struct|union|enum) {name}", spelling) and depth in self._unnamed:
            if spelling not in self._tags and not self._unnamed[depth].spelling:
                self._tags[spelling] = self._unnamed[depth]
                self._tags[spelling].spelling = name

    def type_of(self, member: Member) -> Type:
        return self.resolve(member.spelling, member.unnamed)

    def resolve(self, spelling: str, unnamed: Record | Enum | None = None) -> Type:
        spelling = QUALIFIERS.sub("", spelling).strip()
        if array := re.fullmatch(r"([^\[]*)\[(\d*)\](.*)", spelling):
            element = self.resolve(array[1] + array[3], unnamed)
            return Array(element, int(array[2]) if array[2] else None)
        if spelling.endswith("*"):
            return Pointer(self.resolve(spelling[:-1], unnamed))
        if unnamed and re.search(r"\((unnamed|anonymous) ", spelling):
            return unnamed
        if INTEGER.fullmatch(spelling):
            return Integer(spelling)
        if spelling in self._typedefs:
            return self.resolve(self._typedefs[spelling])
        if re.fullmatch(r"void|(struct|union|enum) \w+", spelling):
            return self._tags.get(spelling, Opaque(spelling))
        raise Unreadable(f"values of the type {spelling}")
