"""Writes the C that visits a value of a given type, as runtime/subject.h describes."""
from pathlib import Path

from oracle.declarations import (Array, Declarations, Enum, Integer, Member, Pointer, Record, Type,
                                 Unreadable)

MEMBER_OF_TAG = dict(
    line.split() for line in Path(__file__).with_name("union_members.txt").read_text().splitlines()
    if not line.startswith("#"))


class Visitors:
    """The visitors of one generator. `skipped` has `field` for a field that an extent visits, and
    `struct tag.field` for an ignored one."""

    def __init__(self, declarations: Declarations, prefix: str, skipped: set[str]) -> None:
        self._declarations = declarations
        self._prefix = prefix
        self._skipped = skipped
        self._names: dict[Record, str] = {}
        self._definitions: list[str] = []
        self._loops = 0

    def functions(self) -> str:
        """The functions that the visits so far call."""
        prototypes = [f"static void {name}(void *);" for name in self._names.values()]
        return "\n".join(prototypes + self._definitions)

    def visit(self, place: str, kind: Type, bits: int | None = None, is_tag: bool = False) -> str:
        if isinstance(kind, Integer):
            width = bits or ("1" if "ool" in kind.spelling else f"8 * sizeof({kind.spelling})")
            return (f"ORACLE_VISIT({place}, oracle_visit_number, {width}, "
                    f"({kind.spelling})-1 < 0);")
        if isinstance(kind, Enum):
            return (f"{{ static const long long oracle_all[] = {{{', '.join(kind.enumerators)}}}; "
                    f"ORACLE_VISIT({place}, oracle_visit_enum, oracle_all, "
                    f"{len(kind.enumerators)}, {int(is_tag)}); }}")
        if isinstance(kind, Array) and kind.length is not None:
            return self.visit_elements(place, kind.element, str(kind.length))
        if isinstance(kind, Record) and not kind.is_union:
            return self._visit_struct(f"({place}).", kind)
        if isinstance(kind, Pointer):
            return (f"ORACLE_VISIT({place}, oracle_visit_pointer, {self.size_of(place, kind)}); "
                    f"if ({place}) {{ {self._visit_target(place, kind.target)} }}")
        raise Unreadable(f"the value of {place}")

    def visit_elements(self, place: str, element: Type, count: str) -> str:
        self._loops += 1
        index = f"oracle_{self._loops}"
        return (f"for (size_t {index} = 0; {index} < {count}; {index}++) "
                f"{{ {self.visit(f'({place})[{index}]', element)} }}")

    def size_of(self, place: str, pointer: Pointer) -> str:
        """The bytes to set aside behind a pointer, with room for the longest flexible array."""
        size = f"sizeof *({place})"
        if isinstance(pointer.target, Record) and pointer.target.members:
            last = pointer.target.members[-1]
            if last.spelling.endswith("[]"):
                size += f" + ORACLE_LONGEST_ARRAY * sizeof *({place})->{last.name}"
        return size

    def _visit_target(self, place: str, target: Type) -> str:
        if not isinstance(target, Record) or not target.spelling:
            return self.visit(f"*({place})", target)
        if target not in self._names:
            self._names[target] = f"{self._prefix}_visit_{len(self._names)}"
            body = self.visit(f"*({target.spelling} *)oracle_at", target)
            self._definitions.append(
                f"static void {self._names[target]}(void *oracle_at) {{ {body} }}")
        return f"{self._names[target]}((void *){place});"

    def _visit_struct(self, access: str, record: Record) -> str:
        members = [(member, self._declarations.type_of(member)) for member in record.members
                   if not {member.name, f"{record.spelling}.{member.name}"} & self._skipped]
        unions = [(member, kind) for member, kind in members
                  if isinstance(kind, Record) and kind.is_union]
        tags = [(member, kind) for member, kind in members if isinstance(kind, Enum)]
        if unions and not tags:
            raise Unreadable(f"a union without a tag in {record.spelling}")
        visits = [self._visit_member(access, member, bool(unions) and member is tags[0][0])
                  for member, kind in members if (member, kind) not in unions]
        for member, union in unions:
            inner = f"{access}{member.name}." if member.name else access
            visits.append(self._visit_union(inner, union, access + tags[0][0].name, tags[0][1]))
        return " ".join(visits)

    def _visit_member(self, access: str, member: Member, is_tag: bool = False) -> str:
        kind = self._declarations.type_of(member)
        if member.name:
            return self.visit(access + member.name, kind, member.bits, is_tag)
        return self._visit_struct(access, kind) if isinstance(kind, Record) else ""

    def _visit_union(self, access: str, union: Record, tag: str, tags: Enum) -> str:
        cases = [f"if ({tag} == {enumerator}) {{ {self._visit_member(access, member)} }}"
                 for enumerator in tags.enumerators for member in union.members
                 if MEMBER_OF_TAG.get(enumerator, enumerator.lower()).endswith(self._name(member))]
        return " ".join(cases)

    def _name(self, member: Member) -> str:
        kind = self._declarations.type_of(member)
        return member.name or (self._name(kind.members[0]) if isinstance(kind, Record) else "")
