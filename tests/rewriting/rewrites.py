"""Changes to a case's spelling that keep its meaning. Each does nothing where it does not apply."""
import copy
from collections import Counter
from collections.abc import Callable
from random import Random

from pycparser import c_ast
from pycparser.c_ast import (ID, Assignment, BinaryOp, Break, Compound, Constant, Continue, Decl,
                             DoWhile, For, FuncCall, If, UnaryOp, While)

from rewriting.source import Function, Node, Source, find, parse, printed, replace, variables_in

LOOPS = (For, While, DoWhile)
STEPS = {"p++": "+", "++": "+", "p--": "-", "--": "-"}
MIRRORED = {"<": ">", ">": "<", "<=": ">=", ">=": "<="}
OPPOSITE = {"<": ">=", ">": "<=", "<=": ">", ">=": "<"}
NAMES = "count depth total size at n i j k value left used sum index length cursor".split()
DRAWS = {
    "rand": "static int {}(void) {{ return rand(); }}\n",
    "gamut_bool": "static bool {}(gamut_source *s) {{ return gamut_bool(s); }}\n",
    "gamut_int": "static int {}(gamut_source *s) {{ return gamut_int(s); }}\n",
    "gamut_bits": "static uint64_t {}(gamut_source *s, int n) {{ return gamut_bits(s, n); }}\n",
    "gamut_range": "static int {}(gamut_source *s, int low, int high)\n"
                   "{{ return gamut_range(s, low, high); }}\n",
}
NEIGHBOURS = ("""
/* @coverage
 *   requires count >= 1;
 *   yields   result[count];
 *   covers   forall(i, 0, count, result[i] >= 1 && result[i] <= 6);
 */
int *{}(gamut_source *src, int count)
{{
    int *rolls = gamut_alloc(src, (size_t)count * sizeof *rolls);
    for (int i = 0; i < count; i++)
        rolls[i] = gamut_range(src, 1, 6);
    return rolls;
}}
""", """
/* @coverage exactly result >= 0 && result <= 9; */
int {}(gamut_source *src)
{{
    return gamut_range(src, 0, 9);
}}
""")


def some(source: Source, random: Random, *kinds: type) -> list[tuple[Function, Node]]:
    """About two in three of the nodes of these kinds, the inner ones first."""
    return [(function, node) for function in source.functions
            for node in reversed(find(function.tree.body, *kinds)) if random.random() < 2 / 3]


def statements_of(function: Function) -> list[Node]:
    found: list[Node] = []
    for node in find(function.tree.body, Compound, If, c_ast.Case, c_ast.Default, *LOOPS):
        found += (node.block_items or [] if isinstance(node, Compound)
                  else [node.iftrue, node.iffalse] if isinstance(node, If)
                  else [node.stmt] if isinstance(node, LOOPS) else node.stmts)
    return found


def declare_like(model: Node, name: str, value: Node) -> Node:
    return ID(f"__typeof__({printed(model)}) {name} = ({printed(value)})")


def rename_locals(source: Source, random: Random) -> None:
    for function in source.functions:
        body = function.tree.body
        declared = {node.name for node in find(body, Decl)} - set(function.parameters)
        taken = declared | set(function.parameters) | {node.name for node in find(body, ID)}
        free = [name for name in NAMES if name not in taken]
        random.shuffle(free)
        names = dict(zip(sorted(name for name in declared if name), free))
        for node in variables_in(body) + find(body, Decl):
            node.name = names.get(node.name, node.name)
        for node in find(body, c_ast.TypeDecl):
            node.declname = names.get(node.declname, node.declname)


def hoist_declarations(source: Source, random: Random) -> None:
    """As in C89: scalars are declared at the top, in any order, and assigned where they were."""
    for function in source.functions:
        body = function.tree.body
        uses = Counter([node.name for node in find(body, Decl)] + function.parameters)
        places = [node for node in statements_of(function) if isinstance(node, Decl)]
        places += [loop.init for loop in find(body, For)
                   if isinstance(loop.init, c_ast.DeclList) and len(loop.init.decls) == 1]
        hoisted = []
        for place in places:
            node = place if isinstance(place, Decl) else place.decls[0]
            if (uses[node.name] > 1 or node.quals or node.storage or not node.init
                    or isinstance(node.init, c_ast.InitList) or find(node.type, c_ast.ArrayDecl)):
                continue
            replace(body, place, Assignment("=", ID(node.name), node.init))
            node.init = None
            hoisted.append(node)
        random.shuffle(hoisted)
        body.block_items = hoisted + (body.block_items or [])


def own_jumps(node: Node, kind: type) -> bool:
    """Whether a `break` or `continue` in the statement belongs to the loop around it."""
    if isinstance(node, LOOPS) or (isinstance(node, c_ast.Switch) and kind is Break):
        return False
    return isinstance(node, kind) or any(own_jumps(child, kind) for _, child in node.children())


def change_loop_form(source: Source, random: Random) -> None:
    for function, loop in some(source, random, For, While):
        if not loop.cond or own_jumps(loop.stmt, Continue):
            continue
        start, step = (loop.init, loop.next) if isinstance(loop, For) else (None, None)
        body = Compound([loop.stmt, step] if step else [loop.stmt])
        leave = If(UnaryOp("!", loop.cond), Break(), None)
        forms = [While(loop.cond, body),
                 For(None, None, None, Compound([leave, body])),
                 If(copy.deepcopy(loop.cond), DoWhile(loop.cond, body), None)]
        if not own_jumps(loop.stmt, Break):
            label = source.new_name("again")
            again = If(loop.cond, Compound([body, c_ast.Goto(label)]), None)
            forms.append(c_ast.Label(label, again))
        first = start.decls if isinstance(start, c_ast.DeclList) else [start] if start else []
        replace(function.tree, loop, Compound([*first, random.choice(forms)]))


def respell_operators(source: Source, random: Random) -> None:
    for function, test in some(source, random, BinaryOp):
        if test.op in MIRRORED and not find(test, FuncCall):
            replace(function.tree, test, random.choice([
                BinaryOp(MIRRORED[test.op], test.right, test.left),
                UnaryOp("!", BinaryOp(OPPOSITE[test.op], test.left, test.right))]))
    for function in source.functions:
        for step in statements_of(function) + [loop.next for loop in find(function.tree, For)]:
            if isinstance(step, UnaryOp) and step.op in STEPS and isinstance(step.expr, ID):
                replace(function.tree, step,
                        Assignment(STEPS[step.op] + "=", step.expr, Constant("int", "1")))


def changes(node: Node, name: str) -> bool:
    targets = [each.lvalue for each in find(node, Assignment)]
    targets += [each.expr for each in find(node, UnaryOp) if each.op in STEPS or each.op == "&"]
    return (any(printed(target) == name for target in targets)
            or any(each.name == name for each in find(node, Decl)))


def walk_with_pointer(source: Source, function: Function, loop: Node) -> None:
    """`for (int i = 0; ...; i++) a[i]` gets a pointer that moves along with `i`."""
    if not (isinstance(loop.init, c_ast.DeclList) and printed(loop.init).endswith(" = 0")
            and printed(loop.next) == (index := loop.init.decls[-1].name) + "++"):
        return
    uses = [use for use in find(loop.stmt, c_ast.ArrayRef)
            if isinstance(use.name, ID) and printed(use.subscript) == index]
    if not uses or changes(loop.stmt, index) or changes(loop, array := uses[0].name.name):
        return
    pointer = source.new_name("place")
    for use in uses:
        if use.name.name == array:
            replace(loop, use, UnaryOp("*", ID(pointer)))
    loop.next = c_ast.ExprList([loop.next, UnaryOp("p++", ID(pointer))])
    declaration = declare_like(ID(f"&{array}[0]"), pointer, ID(array))
    replace(function.tree, loop, Compound([declaration, loop]))


def use_pointers(source: Source, random: Random) -> None:
    for function, loop in some(source, random, For):
        walk_with_pointer(source, function, loop)
    for function, use in some(source, random, c_ast.ArrayRef):
        replace(function.tree, use, UnaryOp("*", BinaryOp("+", use.name, use.subscript)))


def add_temporaries(source: Source, random: Random) -> None:
    for function in source.functions:
        for store in statements_of(function):
            if isinstance(store, Assignment) and store.op == "=" and random.random() < 2 / 3:
                name = source.new_name("next")
                replace(function.tree, store,
                        Compound([declare_like(store.lvalue, name, store.rvalue),
                                  Assignment("=", store.lvalue, ID(name))]))


def wrap_draws(source: Source, random: Random) -> None:
    for function, call in some(source, random, FuncCall):
        if (draw := printed(call.name)) in DRAWS:
            call.name = ID(source.new_name("draw"))
            source.put_before(function, DRAWS[draw].format(call.name.name))


def forwarding(function: Function, name: str, callee: str) -> Node:
    """A function with the same parameters, which only calls `callee`."""
    tree = copy.deepcopy(function.tree)
    tree.decl.name = find(tree.decl.type.type, c_ast.TypeDecl)[0].declname = name
    call = FuncCall(ID(callee), c_ast.ExprList([ID(each) for each in function.parameters]))
    is_void = printed(tree.decl).removeprefix("static ").startswith(f"void {name}")
    tree.body = Compound([call if is_void else c_ast.Return(call)])
    return tree


def move_body_to_helper(source: Source, random: Random) -> None:
    generator, name = source.generator, source.new_name("fill")
    if any(use.name == generator.name for use in find(generator.tree.body, ID)):
        return
    helper = forwarding(generator, name, name)
    helper.body, helper.decl.storage = generator.tree.body, ["static"]
    generator.tree = forwarding(generator, generator.name, name)
    source.put_before(generator, Function("", helper))


def add_other_functions(source: Source, random: Random) -> None:
    generator = source.generator
    neighbour = random.choice(NEIGHBOURS).format(source.new_name("neighbour"))
    source.put_before(generator, "#include <gamut.h>\n" + neighbour)
    if random.random() < 1 / 2:
        source.parts.append(printed(forwarding(generator, source.new_name("call"), generator.name)))


def name_the_generator(source: Source, random: Random) -> None:
    source.options += ["--generator", source.generator.name]


# Those that print a part of the tree as text come after those that would have to look into it.
REWRITES: tuple[Callable[[Source, Random], None], ...] = (
    rename_locals, wrap_draws, use_pointers, hoist_declarations, respell_operators,
    change_loop_form, add_temporaries, move_body_to_helper, add_other_functions, name_the_generator)


def rewritten(text: str, random: Random) -> tuple[Source, list[str]]:
    """The case after about a third of the rewrites, and their names. Its text is not the same."""
    while True:
        source = parse(text)
        chosen = [rewrite for rewrite in REWRITES if random.random() < 1 / 3]
        for rewrite in chosen:
            rewrite(source, random)
        if source.text() != parse(text).text():
            return source, [rewrite.__name__ for rewrite in chosen]
