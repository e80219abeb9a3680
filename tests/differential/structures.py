"""Programs without loops that make structs, tagged unions, lists and trees."""
from differential.program import Chance, block, claim, function, spec
from differential.scalars import any_scalar
from differential.sources import Source, any_source


def size_bound(chance: Chance, least: int = 0) -> str:
    return f"requires n >= {least}" + chance.of("", "", f" && n <= {least + 2}")


def new_node(chance: Chance, source: Source, fields: dict[str, str]) -> list[str]:
    """Statements that leave a node with these fields in `node`."""
    lines = [f"struct $node *node = {source.allocate(chance, 'sizeof *node')};"]
    if chance.one_in(3):
        lines.append("if (!node) abort();")
    if chance.one_in(4):
        return lines + ["*node = (struct $node){"
                        + ", ".join(f".{name} = {value}" for name, value in fields.items()) + "};"]
    return lines + [f"node->{name} = {value};"
                    for name, value in chance.sample(list(fields.items()), len(fields))]


def record(chance: Chance) -> str:
    source = any_source(chance)
    first, second = any_scalar(chance, source, "first"), any_scalar(chance, source, "second")
    form = chance.of("value", "pointer", "output")
    at = {"value": "result.", "pointer": "result->", "output": "out->"}[form]
    made = {"value": "made.", "pointer": "made->", "output": "out->"}[form]
    body = {"value": ["struct $pair made = {0};"], "output": ["out->extra = NULL;"], "pointer": [
        f"struct $pair *made = {source.allocate(chance, 'sizeof *made', is_zeroed=True)};"]}[form]
    reach = chance.of("n", "2", f"({made}first & 1)")
    body += [f"{made}first = {first.draw};",
             f"{made}small = {source.between(chance.about(0), reach)};",
             *block(f"if ({source.flip(chance)})", [
                 f"{second.type} *extra = {source.allocate(chance, 'sizeof *extra')};",
                 f"{made}extra = extra;", f"*extra = {second.draw};"]),
             "return;" if form == "output" else "return made;"]
    ignored = chance.one_in(5)
    condition = " && ".join([first.holds(at + "first"),
                             *[f"{at}small <= {reach.replace(made, at)}"] * (not ignored),
                             f"(!{at}extra || {second.holds(f'*{at}extra')})"])
    clauses = ["requires n >= 0 && n <= 3", "yields *out" * (form == "output"),
               "ignores struct $pair.small" * ignored, claim(chance, condition)]
    returns = {"value": "struct $pair ", "pointer": "struct $pair *", "output": "void "}[form]
    parameters = source.parameters("int n", "struct $pair *out" * (form == "output"))
    return (f"{first.declarations}{second.declarations}struct $pair {{ {first.type} first; "
            f"unsigned small : {chance.slip(2, 1)}; {second.type} *extra; }};\n"
            + spec(clauses) + function(f"{returns}$gen({parameters})", body))


def linked_list(chance: Chance) -> str:
    source = any_source(chance)
    item = any_scalar(chance, source, "item")
    sizing = chance.of("<=", "<=", "==", "")
    stop = {"<=": f"n {chance.slip('== 0', '<= 1')} || {source.flip(chance)}",
            "==": f"n {chance.slip('== 0', '<= 1')}", "": source.flip(chance)}[sizing]
    rest = source.arguments(chance.slip("n - 1", "n / 2", "n - 2", "0") * bool(sizing))
    stalled = f"n == 0 ? NULL : $gen({source.arguments('n')})" if sizing == "<=" else "NULL"
    body = [f"if ({stop}) return {chance.slip('NULL', stalled)};", *chance.sample([
        f"{item.type} item = {item.draw};", f"struct $node *next = $gen({rest});"], 2)]
    related = chance.of("", "", "<=", "!=")
    if related:
        kept = chance.slip(related, "<", ">=")
        body.append(f"if (next && !(item {kept} next->item)) {source.discard}")
    body += new_node(chance, source, {"item": "item", "next": chance.slip("next", "NULL")})
    each = item.holds("list->item") + (
        f" && (!list->next || list->item {related} list->next->item)" if related else "")
    valid = chance.of([f"return !list || ({each} && $valid(list->next));"],
                      ["if (list == NULL) return true;", f"if (!({each})) return false;",
                       "return $valid(list->next);"])
    count, length = chance.of(
        (function("static int $length(const struct $node *list)",
                  ["return list ? 1 + $length(list->next) : 0;"]), "$length(result)"),
        (function("static int $length(const struct $node *list, int before)",
                  ["return list ? $length(list->next, before + 1) : before;"]),
         "$length(result, 0)"))
    condition = "$valid(result)" + f" && {length} {sizing} n" * bool(sizing)
    return (f"{item.declarations}struct $node {{ {item.type} item; struct $node *next; }};\n"
            + function("static bool $valid(const struct $node *list)", valid) + count
            + spec([size_bound(chance) * bool(sizing), claim(chance, condition)])
            + function(f"struct $node *$gen({source.parameters('int n' * bool(sizing))})",
                       [*body, "return node;"]))


def tree(chance: Chance) -> str:
    """The keys' bounds narrow on the way down as in a search tree or a heap, or not at all."""
    source = any_source(chance)
    left, right = chance.of(("lo, {0} - 1", "{0} + 1, hi"), ("{0}, hi", "{0}, hi"),
                            ("lo, {0}", "{0}, hi"), ("lo, hi", "lo, hi"))
    is_full = chance.one_in(4) and "1" not in left
    depths = [chance.slip("n - 1", "n / 2", "0") for _ in range(2)]
    keys = [chance.slip("key", "key + 1", "key - 1") for _ in range(2)]
    body = [f"if (n <= {chance.slip(0, 1)} || lo > hi) return NULL;",
            *[f"if ({source.flip(chance)}) return NULL;"] * (not is_full),
            f"int key = {source.between(chance.slip('lo', 'hi'), 'hi')};",
            f"struct $node *left = $gen({source.arguments(depths[0], left.format(keys[0]))});",
            f"struct $node *right = $gen({source.arguments(depths[1], right.format(keys[1]))});",
            *new_node(chance, source, {"key": "key", "left": "left",
                                       "right": chance.slip("right", "left")})]
    valid = [f"if (!tree) return {'n == 0' if is_full else 'true'};",
             "return n > 0 && lo <= tree->key && tree->key <= hi &&",
             f"       $valid(tree->left, n - 1, {left.format('tree->key')}) &&",
             f"       $valid(tree->right, n - 1, {right.format('tree->key')});"]
    return ("struct $node { int8_t key; struct $node *left, *right; };\n"
            + function("static bool $valid(const struct $node *tree, int n, int lo, int hi)", valid)
            + spec([size_bound(chance), "requires lo >= 0 && lo <= 3 && hi >= -1 && hi <= 2",
                    "decreases n" * chance.one_in(5), claim(chance, "$valid(result, n, lo, hi)")])
            + function(f"struct $node *$gen({source.parameters('int n, int lo, int hi')})",
                       [*body, "return node;"]))


def syntax_tree(chance: Chance) -> str:
    source = any_source(chance)
    leaf = any_scalar(chance, source, "leaf")
    union = chance.of("", "as")
    at = "node->" + "as." * bool(union)
    is_sized = not chance.one_in(4)

    def smaller() -> str:
        return f"$gen({source.arguments(chance.slip('n - 1', '0') * is_sized)})"

    arms = {"$LEAF": [f"{at}leaf = {leaf.draw};"], "$INNER": [f"{at}inner = {smaller()};"],
            "$PAIR": [f"{at}pair.left = {smaller()};",
                      f"{at}pair.right = {chance.slip(smaller(), at + 'pair.left')};"]}
    kind = source.between(chance.slip(0, 1) if is_sized else 0, chance.slip(2, 1))
    body = [f"struct $node *node = {source.allocate(chance, 'sizeof *node')};",
            f"node->kind = {'n == 0 ? $LEAF : ' * is_sized}(enum $kind){kind};"]
    if chance.one_in(2):
        body += block("switch (node->kind)", [line for tag, arm in arms.items()
                                              for line in (f"case {tag}:", *arm, "break;")])
    else:
        body += [line for tag, arm in arms.items()
                 for line in block(f"if (node->kind == {tag})", arm)]
    below, fuel = ", n - 1" * is_sized, "n > 0 && " * is_sized
    valid = ["if (!node) return false;",
             f"if (node->kind == $LEAF) return {leaf.holds(at + 'leaf')};",
             f"if (node->kind == $INNER) return {fuel}$valid({at}inner{below});",
             f"return {fuel}$valid({at}pair.left{below}) && $valid({at}pair.right{below});"]
    return (f"{leaf.declarations}enum $kind {{ $LEAF, $INNER, $PAIR }};\n"
            f"struct $node {{ enum $kind kind; union {{ {leaf.type} leaf; struct $node *inner; "
            f"struct {{ struct $node *left, *right; }} pair; }} {union}; }};\n"
            + function(f"static bool $valid(const struct $node *node{', int n' * is_sized})", valid)
            + spec([size_bound(chance) * is_sized,
                    claim(chance, f"$valid(result{', n' * is_sized})")])
            + function(f"struct $node *$gen({source.parameters('int n' * is_sized)})",
                       [*body, "return node;"]))


def alternating_list(chance: Chance) -> str:
    """Two generators that call each other, and two predicates that do."""
    source = any_source(chance)
    signature = f"struct $node *${{}}({source.parameters('int n')})"
    bound, has_spec = size_bound(chance), {"gen": True, "other": not chance.one_in(3)}
    text = ("struct $node { int item; struct $node *next; };\n"
            "static bool $is_gen(const struct $node *list, int n);\n"
            + signature.format("gen") + ";\n")
    generators = ""
    for this, that in ("other", "gen"), ("gen", "other"):
        item = any_scalar(chance, source, f"{this}_item")
        drawn = item.holds("list->item") + " && list->item >= 0 && list->item <= 1" * (
            item.type == "bool") + f" && list->item >= ${this}_item_A && list->item < " \
            f"${this}_item_END" * item.type.startswith("enum")
        text += item.declarations + function(
            f"static bool $is_{this}(const struct $node *list, int n)",
            [f"return !list || (n > 0 && {drawn} && $is_{that}(list->next, n - 1));"])
        body = [f"if (n <= {chance.slip(0, 1)} || {source.flip(chance)}) return NULL;",
                f"int item = {item.draw};",
                f"struct $node *next = ${that}({source.arguments(chance.slip('n - 1', 'n / 2'))});",
                *new_node(chance, source, {"item": "item", "next": "next"}), "return node;"]
        generators += (spec([bound, claim(chance, f"$is_{this}(result, n)")]) * has_spec[this]
                       + function(signature.format(this), body))
    return text + generators
