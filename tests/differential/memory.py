"""Random code on linked cells and on character arrays. Its spec is fitted afterwards.

The cells form no cycle and are never freed, and every call of libc stays inside its arrays, since
the compiled program would not notice otherwise.
"""
from differential.program import EMPTY_SPEC, Chance, Draft, block, function, with_helpers

LIST_HELPERS = {
    "$cell": "struct $cell { int item; struct $cell *next; };",
    "$cons": function("static struct $cell *$cons(int item, struct $cell *next)", [
        "struct $cell *cell = malloc(sizeof *cell);", "cell->item = item;", "cell->next = next;",
        "return cell;"]),
    "$some": function("static struct $cell *$some(gamut_source *src, int n)", [
        "if (n == 0 || gamut_bool(src)) return NULL;", "int item = gamut_bool(src);",
        "return $cons(item, $some(src, n - 1));"])}
RECURSIVE = {
    "$digest": function("static int $digest(const struct $cell *list)", [
        "return list ? 1 + list->item + 2 * $digest(list->next) : 0;"]),
    "$bump": function("static void $bump(struct $cell *list)", [
        "if (!list) return;", "list->item++;", "$bump(list->next);"]),
    "$last": function("static struct $cell *$last(struct $cell *list)", [
        "return list && list->next ? $last(list->next) : list;"]),
    "$onto": function("static struct $cell *$onto(struct $cell *list, struct $cell *rest)", [
        "return list ? $cons(list->item, $onto(list->next, rest)) : rest;"])}
ITERATIVE = {
    "$digest": function("static int $digest(const struct $cell *list)", [
        "int sum = 0;", "for (; list; list = list->next) sum = 2 * sum + 1 + list->item;",
        "return sum;"]),
    "$bump": function("static void $bump(struct $cell *list)", [
        "for (; list; list = list->next) list->item++;"]),
    "$last": function("static struct $cell *$last(struct $cell *list)", [
        "while (list && list->next) list = list->next;", "return list;"]),
    "$onto": function("static struct $cell *$onto(struct $cell *list, struct $cell *rest)", [
        "for (; list; list = list->next) rest = $cons(list->item, rest);", "return rest;"])}


def list_statement(chance: Chance) -> str:
    x, y = chance.choice("abc"), chance.choice("abc")
    item = chance.of("gamut_bool(src)", "2", "3")
    guard = "if (gamut_bool(src)) " * chance.one_in(4)
    return guard + chance.of(
        f"{x} = {y};", f"{x} = $cons({item}, {y});", f"{x} = $cons({item}, {y});",
        f"if ({y}) {x} = {y}->next;", f"if ({x}) {x}->item = {item};", f"{x}->item += 1;",
        f"if ({x} && {x}->next) {x}->next->item = {item};", f"if ({x}) {x}->next = NULL;",
        f"if ({x}) {x}->next = $cons({item}, {x}->next);", f"if ({x} == {y}) {x} = NULL;",
        f"{{ struct $cell **link = {x} ? &{x}->next : &{y}; *link = $cons({item}, NULL); }}",
        chance.of(f"$bump({x});", f"{x} = $last({y});", f"{x} = $onto({y}, {x});"))


def cells(chance: Chance, has_loops: bool) -> Draft:
    first = chance.of("$some(src, 2)", "$cons(gamut_bool(src), NULL)", "$cons(0, $cons(1, NULL))")
    lines = [list_statement(chance) for _ in range(chance.randint(2, 4))]
    if has_loops:
        lines += block(f"for (int i = 0; i < {chance.of('2', 'n')}; i++)", [list_statement(chance)])
    body = [f"struct $cell *a = {first};", f"struct $cell *b = {chance.of('a', '$cons(1, a)')};",
            "struct $cell *c = NULL;", *lines,
            f"return $digest(a) + 10 * $digest({chance.choice('bc')});"]
    text = EMPTY_SPEC.format(most=chance.of(0, 2) * has_loops) + function(
        "int $gen(gamut_source *src, int n)", body)
    helpers = LIST_HELPERS | (ITERATIVE if has_loops else RECURSIVE)
    return with_helpers(text, helpers), ("result",)


def text_statement(chance: Chance) -> str:
    """Both arrays have 8 characters, and the last is always NUL."""
    x, y = chance.sample("ab", 2)
    small, other = (chance.of("0", "1", "2", "3", "k", "k", "n") for _ in range(2))
    letter = chance.of("'a'", "'b'", "0", "'a' + k", "200", "'a' + gamut_bool(src)")
    return chance.of(
        f"{x}[{small}] = {letter};", f"memset({x} + {small}, {letter}, {other});",
        f"memcpy({x} + {small}, {y} + {other}, {chance.of('2', 'k')});",
        f"memmove({x} + {small}, {x} + {other}, 3);", f"strcpy({x}, {y} + {small});",
        f"k = strlen({x} + {small}) & 3;", f"k = strcmp({x}, {y} + {small}) < 0;",
        f"k = memcmp({x}, {y}, {small}) == 0;",
        f"{{ char *at = strchr({x}, {letter}); k = at ? (at - {x}) & 3 : 3; }}",
        f"for (char *at = {x}; *at; at++) *at ^= {chance.of('1', '3', 'k')};",
        f"for (int i = {small}; i < 7 && {x}[i] != {y}[i]; i++) {x}[i] = {y}[6 - i];",
        f"{{ char *copy = strdup({x}); {x}[0] = 0; k = strlen(copy) & 3; free(copy); }}")


def characters(chance: Chance, _: bool) -> Draft:
    first, second = (chance.of("", "a", "ab", "bab", "abcab") for _ in range(2))
    body = [f'char a[8] = "{first}", b[8] = "{second}";', "int k = gamut_range(src, 0, 3);",
            *(text_statement(chance) for _ in range(chance.randint(2, 4))),
            f"return {chance.of('a[k]', 'a[1]', 'k')} + 1000 * (int)strlen({chance.choice('ab')});"]
    return (EMPTY_SPEC.format(most=chance.of(0, 2))
            + function("int $gen(gamut_source *src, int n)", body)), ("result",)
