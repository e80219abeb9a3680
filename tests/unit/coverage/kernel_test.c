/* The loop rule takes a right annotation, and none with a flaw. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "c/load.h"
#include "coverage/kernel/induction.h"

static const char source[] = "int rand(void);\n"
                             "/* @coverage\n"
                             " *   covers result >= 0 && result <= 1000;\n"
                             " *   covers result >= 0 && result <= 1001;\n"
                             " */\n"
                             "int heads(void)\n"
                             "{\n"
                             "    int n = 0;\n"
                             "    while (n < 1000 && rand() % 2)\n"
                             "        n++;\n"
                             "    return n;\n"
                             "}\n";

enum { TRUE_CLAUSE, FALSE_CLAUSE };
enum { GOING_ROUND, LEAVING };

typedef struct Proof {
    Unit *unit;
    Terms *terms;
    Induction induction;
    Annotation *loop;
    Term *n, *coin;
} Proof;

static Schedule pass_by_pass(Terms *terms, Arena *arena, const Function *loop)
{
    (void)terms;
    (void)arena;
    (void)loop;
    return (Schedule){.passes = 1};
}

/* The loop goes round until `n` is the target. */
static Proof proof_of(size_t clause)
{
    SourceFile file = {.path = "/heads.c", .bytes = source, .size = strlen(source)};
    Unit *unit = c_load(&(Request){file.path, .header_directory = GAMUT_SOURCE_DIR "/include",
                                   .overlays = {&file, 1, 0}});
    Terms *terms = unit->terms;
    Arena *arena = unit->arena;
    Spec *spec = unit->specs.items[0];
    Checker *checker = checker_new(unit, 1);
    checker_solver(checker, spec);
    Cut *cut = cut_generator(checker, arena, spec, named_by(checker, spec, clause), pass_by_pass,
                             &(Specs){0});
    assert_int_equal(cut->cutpoints.count, 1);

    const Cutpoint *head = cut->cutpoints.items[0];
    Term *n = head->variables.items[0], *always = term_bool(terms, true);
    Edges edges = edges_from(cut, head);
    Term *required = term_all(terms, edges.items[GOING_ROUND].required);
    Induction induction = {cut, NEW_ARRAY(arena, Annotation, 2)};
    annotation_at(&induction, NULL)->guides = VECTOR_COPY(arena, TERM_LIST(always, always));
    *annotation_at(&induction, head) = (Annotation){
        VECTOR_COPY(arena, TERM_LIST(term_at_most(terms, n, cut->target))), term_negate(terms, n),
        VECTOR_COPY(arena,
                    TERM_LIST(term_and(terms, required, term_less(terms, n, cut->target)),
                              term_and(terms, required, term_equal(terms, n, cut->target))))};
    return (Proof){unit,      terms,
                   induction, annotation_at(&induction, head),
                   n,         edges.items[GOING_ROUND].draws.items[0]};
}

static bool is_accepted(Proof proof)
{
    Failure failure;
    bool holds = induction_holds(&proof.induction, &failure);
    unit_free(proof.unit);
    return holds;
}

static void a_right_annotation_proves_only_what_is_true(void **state)
{
    (void)state;
    assert_true(is_accepted(proof_of(TRUE_CLAUSE)));
    assert_false(is_accepted(proof_of(FALSE_CLAUSE)));
}

static void the_invariant_must_hold_on_entry(void **state)
{
    (void)state;
    Proof proof = proof_of(FALSE_CLAUSE);
    proof.loop->invariant.items[0] = term_bool(proof.terms, false);
    assert_false(is_accepted(proof));
}

static void the_rank_must_fall(void **state)
{
    (void)state;
    Proof proof = proof_of(TRUE_CLAUSE);
    proof.loop->rank = proof.n;
    assert_false(is_accepted(proof));
}

static void some_draws_must_follow_the_guides(void **state)
{
    (void)state;
    Proof proof = proof_of(TRUE_CLAUSE);
    proof.loop->guides.items[GOING_ROUND] = term_bool(proof.terms, false);
    assert_false(is_accepted(proof));
}

static void a_run_must_end_with_the_target(void **state)
{
    (void)state;
    Proof proof = proof_of(FALSE_CLAUSE);
    proof.loop->guides.items[LEAVING] = term_bool(proof.terms, true);
    assert_false(is_accepted(proof));
}

static void an_invariant_cannot_speak_of_a_draw_to_come(void **state)
{
    (void)state;
    Proof proof = proof_of(TRUE_CLAUSE);
    Term *harmless = term_or(proof.terms, proof.loop->invariant.items[0],
                             term_equal(proof.terms, proof.coin, proof.n));
    PUSH(proof.unit->arena, proof.loop->invariant, harmless);
    assert_false(is_accepted(proof));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_right_annotation_proves_only_what_is_true),
        cmocka_unit_test(the_invariant_must_hold_on_entry),
        cmocka_unit_test(the_rank_must_fall),
        cmocka_unit_test(some_draws_must_follow_the_guides),
        cmocka_unit_test(a_run_must_end_with_the_target),
        cmocka_unit_test(an_invariant_cannot_speak_of_a_draw_to_come),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
