"""Programs that fill arrays, strings and lists in loops."""
from collections.abc import Callable

from differential.program import Chance, block, claim, function, spec
from differential.scalars import Scalar, any_scalar
from differential.sources import GAMUT, THEFT, Source, any_source


def counted_loop(chance: Chance, kind: str, store: Callable[[str], list[str]]) -> list[str]:
    """Visits `items[0]` to `items[count - 1]`. A slip leaves out an end, and never passes one."""
    first, end = chance.slip(0, 0, 1), chance.slip("count", "count", "count - 1")
    return chance.of(
        block(f"for (int i = {first}; i < {end}; i++)", store("items[i]")),
        block(f"for (int i = {end}; i-- > {first};)", store("items[i]")),
        block(f"for (int i = {end} - 1; i >= {first}; --i)", store("items[i]")),
        block(f"for ({kind} *at = items; at < items + count; at++)", store("*at")),
        [f"{kind} *at = items;", f"int left = {end};",
         *block("while (left-- > 0)", store("*at++"))],
        [f"int i = {first};",
         *block("for (;;)", [f"if (i >= {end}) break;", *store("items[i]"), "i++;"])])


def fill(chance: Chance, source: Source, item: Scalar) -> tuple[list[str], str]:
    """Statements that fill `items`, and what holds of neighbours {0} and {1}."""
    relation = chance.of("", "", "", "<=", "!=")
    if not relation:
        return counted_loop(chance, item.type, lambda place: [f"{place} = {item.draw};"]), ""
    kept = chance.slip(relation, "<", "==")
    clash = f"i > 0 && !({chance.of('items[i - 1]', 'last')} {kept} drawn)"
    draw = chance.of([f"drawn = {item.draw};", f"if ({clash}) {source.discard}"],
                     [f"do drawn = {item.draw};", f"while ({clash});"])
    return [f"{item.type} last = 0;", *block("for (int i = 0; i < count; i++)", [
        f"{item.type} drawn;", *draw, "items[i] = last = drawn;"])], f"{{0}} {relation} {{1}}"


def all_valid(chance: Chance, item: Scalar, between: str, items: str,
              count: str) -> tuple[str, str]:
    """Declarations, and a condition on all elements."""
    if chance.one_in(2):
        pairs = between.format(f"{items}[i - 1]", f"{items}[i]")
        return "", (f"forall(i, 0, {count}, {item.holds(items + '[i]')})"
                    + f" && forall(i, 1, {count}, {pairs})" * bool(between))
    tests = [f"if (!{item.holds('items[i]')}) return false;"]
    if between:
        tests.append(f"if (i > 0 && !({between.format('items[i - 1]', 'items[i]')})) return false;")
    return (function(f"static bool $valid(const {item.type} *items, int count)",
                     [*block("for (int i = 0; i < count; i++)", tests), "return true;"]),
            f"$valid({items}, {count})")


def size_bound(chance: Chance, source: Source) -> str:
    return "requires n >= 0" + chance.of(" && n <= 3", " && n <= 1000", *[""] * source.is_gamut)


def buffer(chance: Chance) -> str:
    """The caller's array, filled to a given length or to a drawn one."""
    source = any_source(chance)
    item = any_scalar(chance, source, "item")
    lines, between = fill(chance, source, item)
    count = chance.of("n", "result")
    drawn = source.between(chance.slip(0, 1), chance.slip("n", "n / 2"))
    body = [f"int count = {'n' if count == 'n' else drawn};",
            "memset(items, 0, count * sizeof *items);", *lines, "return count;"]
    declarations, condition = all_valid(chance, item, between, "items", count)
    sized = "result == n" if count == "n" else "result >= 0 && result <= n"
    return (item.declarations + declarations
            + spec([size_bound(chance, source), f"yields items[{count}]",
                    claim(chance, f"{sized} && {condition}")])
            + function(f"int $gen({source.parameters(f'{item.type} *items, int n')})", body))


def vector(chance: Chance) -> str:
    """A struct with a count, and with its elements behind a pointer or in a fixed array."""
    source = any_source(chance)
    item = any_scalar(chance, source, "item")
    lines, between = fill(chance, source, item)
    most, is_fixed = chance.of(2, 3, 3, 40), chance.one_in(2)
    room = source.allocate(chance, f"count * sizeof({item.type})", is_zeroed=True)
    body = [f"int count = {source.between(chance.slip(0, 1), chance.slip(most, most - 1))};",
            "struct $vector made = {.count = count};",
            f"{item.type} *items = made.items{f' = {room}' * (not is_fixed)};", *lines,
            "return made;"]
    declarations, condition = all_valid(chance, item, between, "result.items", "result.count")
    if is_fixed:
        condition += f" && forall(i, result.count, {most}, result.items[i] == 0)"
    if is_fixed and item.type.startswith("enum"):
        return vector(chance)
    return (f"{item.declarations}struct $vector {{ uint8_t count; {item.type} "
            f"{f'items[{most}]' if is_fixed else '*items'}; }};\n{declarations}"
            + spec(["yields result.items[result.count]" * (not is_fixed),
                    claim(chance, f"result.count <= {most} && {condition}")])
            + function(f"struct $vector $gen({source.parameters()})", body))


def theft_callback(chance: Chance) -> str:
    item = any_scalar(chance, THEFT, "item")
    lines, between = fill(chance, THEFT, item)
    bits, most = chance.of((2, 2), (2, 3), (6, 50))
    body = [f"int count = (int)theft_random_bits(t, {chance.slip(bits, bits - 1)});",
            f"if (count > {chance.about(most)}) return THEFT_ALLOC_SKIP;",
            f"struct $packet *packet = calloc(1, sizeof *packet + count * sizeof({item.type}));",
            "if (!packet) return THEFT_ALLOC_ERROR;", "packet->count = count;",
            f"{item.type} *items = packet->items;", *lines, "*instance = packet;",
            "return THEFT_ALLOC_OK;"]
    declarations, condition = all_valid(chance, item, between, "made->items", "made->count")
    return (f"{item.declarations}struct $packet {{ uint8_t count; {item.type} items[]; }};\n"
            + declarations
            + spec(["yields struct $packet *made = *instance", "yields made->items[made->count]",
                    claim(chance, f"made->count <= {most} && {condition}")])
            + function("enum theft_alloc_res $gen(struct theft *t, void *env, void **instance)",
                       body))


def string(chance: Chance) -> str:
    source = any_source(chance)
    letters = chance.of("ab", "abc", "012")
    stored = chance.slip(letters, letters[0] * len(letters), letters[:-1] + "z")
    letter = chance.of(f'"{stored}"[{source.between(0, chance.slip(len(letters) - 1, 0))}]',
                       source.between(chance.about(ord(letters[0])), ord(letters[-1])))
    text = chance.of("result", "items")
    body = [f"char *items = {source.allocate(chance, '(size_t)n + 1')};"] * (text == "result")
    if chance.one_in(2):
        body += [f"int count = {source.between(chance.slip(0, 1), 'n')};",
                 f"memset(items, '{letters[0]}', count);",
                 *counted_loop(chance, "char", lambda place: [f"{place} = {letter};"])]
    else:
        body += ["int count = 0;", f"while (count < {chance.slip('n', 'n - 1')} && "
                 f"{source.flip(chance)}) items[count++] = {letter};"]
    body += ["items[count] = '\\0';", *["return items;"] * (text == "result")]
    is_letter = chance.of(f"{{0}} >= '{letters[0]}' && {{0}} <= '{letters[-1]}'",
                          f'strchr("{letters}", {{0}}) != NULL')
    valid = function("static bool $valid(const char *text)", [
        f"for (; *text; text++) if (!({is_letter.format('*text')})) return false;", "return true;"])
    condition = chance.of(f"$valid({text})",
                          f"forall(i, 0, strlen({text}), {is_letter.format(text + '[i]')})")
    signature = (f"char *$gen({source.parameters('int n')})" if text == "result"
                 else f"void $gen({source.parameters('char *items, int n')})")
    return (valid + spec([size_bound(chance, source), f"yields string({text})",
                          claim(chance, f"strlen({text}) <= (size_t)n && {condition}")])
            + function(signature, body))


def grown_list(chance: Chance) -> str:
    source = any_source(chance)
    item = any_scalar(chance, source, "item")
    sizing = chance.of("<=", "==")
    start, link = chance.of(
        (["/* The list grows at its front. */"], ["node->next = head;", "head = node;"]),
        (["struct $node **end = &head;"], ["*end = node;", "end = &node->next;"]),
        (["struct $node *last = NULL;"],
         ["if (last) last->next = node; else head = node;", chance.slip("last = node;", "")]))
    stop = [f"if ({source.flip(chance)}) {chance.of('break', 'continue')};"] * (sizing == "<=")
    body = ["struct $node *head = NULL;", *start,
            *block(f"for (int i = {chance.slip(0, 1)}; i < n; i++)", [
                *stop, f"struct $node *node = {source.allocate(chance, 'sizeof *node', True)};",
                f"node->item = {item.draw};", *link]), "return head;"]
    valid = chance.of([f"return !list || ({item.holds('list->item')} && $valid(list->next));"],
                      [f"for (; list; list = list->next) if (!{item.holds('list->item')}) "
                       "return false;", "return true;"])
    length = chance.of(["return list ? 1 + $length(list->next) : 0;"],
                       ["int count = 0;", "for (; list; list = list->next) count++;",
                        "return count;"])
    return (f"{item.declarations}struct $node {{ {item.type} item; struct $node *next; }};\n"
            + function("static bool $valid(const struct $node *list)", valid)
            + function("static int $length(const struct $node *list)", length)
            + spec([size_bound(chance, source),
                    claim(chance, f"$valid(result) && $length(result) {sizing} n")])
            + function(f"struct $node *$gen({source.parameters('int n')})", body))


def table(chance: Chance) -> str:
    source = any_source(chance)
    rows, columns = chance.of((2, 2), (2, 3), (3, 2), (12, 12))
    is_symmetric = rows == columns and chance.one_in(2)
    end = chance.slip("i + 1", "i") if is_symmetric else chance.slip(columns, columns - 1)
    body = ["memset(out, 0, sizeof *out);",
            f"for (int i = {chance.slip(0, 1)}; i < {rows}; i++)",
            f"    for (int j = 0; j < {end}; j++)",
            f"        out->cell[i][j] = {'out->cell[j][i] = ' * is_symmetric}"
            f"{source.between(0, 1)};"]
    cell = "out->cell[i][j] <= 1" + " && out->cell[i][j] == out->cell[j][i]" * is_symmetric
    return (f"struct $table {{ uint8_t cell[{rows}][{columns}]; }};\n"
            + spec(["yields *out",
                    claim(chance, f"forall(i, 0, {rows}, forall(j, 0, {columns}, {cell}))")])
            + function(f"void $gen({source.parameters('struct $table *out')})", body))


def rearranged(chance: Chance) -> str:
    """An array that is sorted or shuffled after it is filled."""
    if chance.one_in(2):
        last = chance.slip("i", "i - 1")
        return (spec([f"requires n >= 0 && n <= {chance.randint(2, 4)}", "yields items[n]",
                      claim(chance, "forall(i, 0, n, exists(j, 0, n, items[j] == i))")])
                + function("void $gen(gamut_source *src, int *items, int n)", [
                    "for (int i = 0; i < n; i++) items[i] = i;",
                    *block(f"for (int i = n - 1; i > {chance.slip(0, 1)}; i--)", [
                        f"int j = gamut_range(src, 0, {last}), held = items[i];",
                        "items[i] = items[j];", "items[j] = held;"])]))
    order = chance.slip("x - y", "y - x")
    return (function("static int $compare(const void *a, const void *b)",
                     ["int x = *(const int8_t *)a, y = *(const int8_t *)b;", f"return {order};"])
            + spec([size_bound(chance, GAMUT), "yields items[n]",
                    "covers forall(i, 0, n, items[i] >= 0 && items[i] <= 2) && "
                    "forall(i, 1, n, items[i - 1] <= items[i])"])
            + function("void $gen(gamut_source *src, int8_t *items, int n)", [
                f"for (int i = 0; i < n; i++) items[i] = gamut_range(src, 0, {chance.about(2)});",
                "qsort(items, n, sizeof *items, $compare);"]))


def carried(chance: Chance) -> str:
    """A loop of any length whose passes depend on each other in random ways."""
    def known() -> str:
        return chance.of("i", "held", "held", "(i ? items[i - 1] : 0)", "items[i / 2]", "1", "n")

    def condition() -> str:
        return f"{known()} {chance.of('==', '<', '>')} {chance.randint(0, 3)}"

    stored = chance.of("drawn", "drawn", "2 - drawn", f"(drawn + {known()} % 3) % 3",
                       f"{condition()} ? drawn : {chance.slip('2 - drawn', 'drawn / 2', '0')}")
    updates = ["held = drawn;", "held = items[i];", "held ^= drawn & 1;", "held = i;",
               f"if ({condition()}) held = 0;", "if (held < 3) held += drawn;"]
    spoiler = chance.of("break;", "gamut_discard(src);", "items[i / 2] = drawn;", "i++;",
                        "items[i] = items[0];", "items[n - 1] = drawn;")
    lines = [f"int drawn = gamut_range(src, 0, {chance.slip('2', 'held < 2 ? 2 : 1')});",
             f"items[i] = {stored};", *chance.sample(updates, chance.randint(0, 2)),
             *[f"if ({condition()}) {spoiler}"] * chance.one_in(3)]
    return (spec([size_bound(chance, GAMUT), "yields items[n]",
                  claim(chance, "forall(i, 0, n, items[i] <= 2)")])
            + function("void $gen(gamut_source *src, uint8_t *items, int n)", [
                "memset(items, 0, n);", "int held = 0;",
                *block("for (int i = 0; i < n; i++)", lines)]))
