/* A quantified formula, once lowered, against the same claim written without a quantifier. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/text.h"
#include "core/evaluate.h"
#include "ocaml/load.h"

enum { SAMPLES = 300 };

static const char helpers[] =
    "let rec within l low high = match l with\n"
    "  | [] -> true | x :: rest -> low <= x && x <= high && within rest low high\n"
    "let rec subset l m = match l with [] -> true | x :: rest -> list_mem m x && subset rest m\n"
    "let rec keys = function Leaf -> [] | Node (k, l, r) -> keys l @ (k :: keys r)\n"
    "let rec adjacent l = match l with\n"
    "  | [] -> false | x :: rest -> list_mem rest (x + 1) || list_mem rest (x - 1)\n"
    "                               || adjacent rest\n"
    "let rec doubled l u = match l with\n"
    "  | [] -> false | x :: rest -> if x < 0 then doubled rest u else u = 2 * x || doubled rest u\n"
    "let g (a : int) (b : int) (l : int list) (m : int list) (t : int tree) : bool = Err\n";

/* Formulas over the parameters of `g` and the Boolean `v`. */
static const struct {
    const char *quantified, *plain;
} equivalents[] = {
    {"fun (n [@exists]) -> len l n && n <= a", "list_length l <= a"},
    {"fun n -> (depth t n) #==> (n > b)", "tree_depth t > b"},
    {"fun (k [@exists]) -> a = 2 * k + 1", "a mod 2 <> 0"},
    {"fun (k [@exists]) -> b - 3 * k = a && k < 0", "(b - a) mod 3 = 0 && b < a"},
    {"fun (k [@exists]) -> a < k && k < b", "a + 1 < b"},
    {"fun k -> k > a || k < b", "a < b"},
    {"fun (k [@exists]) -> k > a && k <> b", "true"},
    {"fun (k [@exists]) -> if v then k = a && k > 0 else k = b && k < 0",
     "v && a > 0 || not v && b < 0"},
    {"fun k -> iff (k = a) (k = b)", "a = b"},
    {"fun (c [@exists]) -> c <> v && (c || a > 0)", "not v || a > 0"},
    {"fun u -> (hd l u) #==> (a <= u)", "match l with [] -> true | x :: _ -> a <= x"},
    {"fun (x [@exists]) (r [@exists]) -> l = x :: r && r = m", "tl l m"},
    {"fun (s [@exists]) -> lch t s && not (leaf s)",
     "match t with Node (_, Node _, _) -> true | _ -> false"},
    {"fun (o [@exists]) -> match o with Some k -> k = a && k > b | None -> false", "a > b"},
    {"fun u -> (list_mem l u) #==> (a <= u && u <= b)", "within l a b"},
    {"fun u -> (list_mem l u) #==> (b - u >= 0 && 2 * u > 2 * a - 1)", "within l a b"},
    {"fun u -> (list_mem l u) #==> (u = a)", "within l a a"},
    {"fun u -> (list_mem l u) #==> (list_mem m u)", "subset l m"},
    {"fun u -> iff (list_mem l u) (tree_mem t u)", "subset l (keys t) && subset (keys t) l"},
    {"fun (u [@exists]) -> tree_mem t u && u > a", "not (within (keys t) (-9) a)"},
    {"fun (u [@exists]) -> list_mem l u && list_mem l (u + 1)", "adjacent l"},
    {"fun x y -> (list_mem l x && list_mem l y) #==> (y <> x + 1)", "not (adjacent l)"},
    {"fun u -> (doubled l u) #==> (u < 3)", "within l (-9) 1"},
    {"fun (k [@exists]) -> k = b && a / k = 0", "b <> 0 && a / b = 0"},
    {"bst t", "sorted (keys t) && uniq (keys t)"},
};

static Unit *load(Arena *arena, const char *first, const char *second)
{
    Text text = {.arena = arena};
    text_add(&text, helpers);
    const char *formulas[] = {first, second};
    for (size_t i = 0; i < COUNT_OF(formulas); i++)
        text_format(&text,
                    "let[@assert] g = let a = (true : [%%v: int]) [@over] in\n"
                    "  let b = (true : [%%v: int]) [@over] in\n"
                    "  let l = (true : [%%v: int list]) [@over] in\n"
                    "  let m = (true : [%%v: int list]) [@over] in\n"
                    "  let t = (true : [%%v: int tree]) [@over] in\n"
                    "  (%s : [%%v: bool]) [@under]\n",
                    formulas[i]);
    Request request = {.path = "/formulas.ml"};
    PUSH(arena, request.overlays, (SourceFile){request.path, text.bytes, text.size});
    Unit *unit = ocaml_load(&request);
    EACH(spec, unit->specs)
        if ((*spec)->state != SPEC_READY)
            fail_msg("%s\n%s\n%s", first, second, (*spec)->fault.message);
    return unit;
}

static unsigned next_below(uint64_t *seed, size_t bound)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)((*seed >> 33) % bound);
}

static Term *random_value(Terms *terms, Type *type, unsigned depth, uint64_t *seed)
{
    if (type->kind == TYPE_BOOL)
        return term_bool(terms, next_below(seed, 2));
    if (type->kind == TYPE_INTEGER)
        return term_integer(terms, (Wide)next_below(seed, 7) - 3);
    Constructor *constructor = type->constructors.items[depth > 0 && next_below(seed, 3) > 0];
    TermList fields = {0};
    EACH(field, constructor->fields)
        PUSH(terms_arena(terms), fields, random_value(terms, (*field)->type, depth - 1, seed));
    return term_construct(terms, constructor, fields);
}

static void assert_equivalent(Arena *arena, const char *first, const char *second)
{
    Unit *unit = load(arena, first, second);
    const Spec *spec = unit->specs.items[0];
    uint64_t seed = 1;
    for (int sample = 0; sample < SAMPLES; sample++) {
        Map values = {.arena = arena};
        EACH(parameter, spec->generator->parameters)
            map_put(&values, *parameter, random_value(unit->terms, (*parameter)->type, 3, &seed));
        map_put(&values, spec->value, random_value(unit->terms, spec->value->type, 0, &seed));
        Budget budget = {1000000};
        Term *answer = evaluate(unit->terms, spec->covers.items[0].holds, &values, &budget);
        assert_non_null(answer);
        if (answer != evaluate(unit->terms, spec->covers.items[1].holds, &values, &budget))
            fail_msg("these differ:\n%s\n%s", first, second);
    }
    unit_free(unit);
}

static void quantifiers_are_removed_exactly(void **state)
{
    (void)state;
    Arena *arena = arena_new();
    for (size_t i = 0; i < COUNT_OF(equivalents); i++)
        assert_equivalent(arena, equivalents[i].quantified, equivalents[i].plain);
    arena_free(arena);
}

static void a_printed_formula_means_the_same(void **state)
{
    (void)state;
    Arena *arena = arena_new();
    for (size_t i = 0; i < COUNT_OF(equivalents); i++) {
        Unit *unit = load(arena, equivalents[i].quantified, equivalents[i].plain);
        const Spec *spec = unit->specs.items[0];
        EACH(clause, spec->covers)
            assert_equivalent(arena, equivalents[i].plain,
                              unit->language->print_term(unit, spec, clause->holds));
        unit_free(unit);
    }
    arena_free(arena);
}

static void the_same_claim_about_other_terms_shares_its_function(void **state)
{
    (void)state;
    Arena *arena = arena_new();
    Unit *unit = load(arena, "bst t", "fun u -> (tree_mem t u) #==> (a < u && b + 2 >= u)");
    const Spec *spec = unit->specs.items[0];
    Functions of_bst = term_reachable(arena, spec->covers.items[0].holds);
    Functions of_bounds = term_reachable(arena, spec->covers.items[1].holds);
    assert_int_equal(of_bounds.count, 2);
    EACH(function, of_bounds)
        assert_true(functions_contain(of_bst, *function));
    unit_free(unit);
    arena_free(arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quantifiers_are_removed_exactly),
        cmocka_unit_test(a_printed_formula_means_the_same),
        cmocka_unit_test(the_same_claim_about_other_terms_shares_its_function),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
