/* What the solver must get right about data, and about questions that it has to break off. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "core/rewrite.h"
#include "solver/query.h"
#include "solver/shrink.h"

typedef struct Bench {
    Terms *terms;
    Budget budget;
    Solver *solver;
    Type *tree; /* a leaf, a bud, or a fork of two trees */
    Constructor *leaf, *bud, *fork;
    Field *left, *right;
} Bench;

static int set_up(void **state)
{
    Terms *terms = terms_new(arena_new());
    Bench *bench = *state = NEW(terms_arena(terms), Bench);
    *bench = (Bench){terms, {INT64_MAX}, .tree = type_data(terms, "tree")};
    bench->solver = solver_new(terms, &bench->budget);
    bench->leaf = type_add_constructor(terms, bench->tree, "leaf", false);
    bench->bud = type_add_constructor(terms, bench->tree, "bud", false);
    bench->fork = type_add_constructor(terms, bench->tree, "fork", true);
    bench->left = type_add_field(terms, bench->fork, "left", bench->tree);
    bench->right = type_add_field(terms, bench->fork, "right", bench->tree);
    return 0;
}

static int tear_down(void **state)
{
    arena_free(terms_arena(((Bench *)*state)->terms));
    return 0;
}

static Term *all_differ(Terms *terms, TermList list)
{
    Term *differ = term_bool(terms, true);
    EACH(a, list)
        for (Term **b = list.items; b < a; b++)
            differ = term_and(terms, differ, term_not(terms, term_equal(terms, *a, *b)));
    return differ;
}

static TermList variables_of(Terms *terms, Type *type, size_t count)
{
    TermList list = {0};
    while (list.count < count)
        PUSH(terms_arena(terms), list, term_variable(terms, "x", type));
    return list;
}

static void no_tree_is_part_of_itself(void **state)
{
    Bench *bench = *state;
    Terms *terms = bench->terms;
    Term *tree = term_variable(terms, "tree", bench->tree);
    Term *left = term_field(terms, bench->left, tree);
    Term *cycle = term_all(
        terms, TERM_LIST(term_is(terms, bench->fork, tree), term_is(terms, bench->fork, left),
                         term_equal(terms, term_field(terms, bench->right, left), tree)));
    assert_int_equal(solver_solve(bench->solver, cycle, NULL), ANSWER_NO);
}

static void trees_that_differ_get_different_values(void **state)
{
    Bench *bench = *state;
    Term *differ = all_differ(bench->terms, variables_of(bench->terms, bench->tree, 4));
    Map model = {.arena = terms_arena(bench->terms)};
    assert_int_equal(solver_solve(bench->solver, differ, &model), ANSWER_YES);
    assert_true(holds_in(bench->terms, differ, &model));
}

static void only_two_trees_have_no_fork(void **state)
{
    Bench *bench = *state;
    Terms *terms = bench->terms;
    TermList trees = variables_of(terms, bench->tree, 3);
    Term *three = all_differ(terms, trees);
    EACH(tree, trees)
        three = term_and(terms, three, term_not(terms, term_is(terms, bench->fork, *tree)));
    assert_int_equal(solver_solve(bench->solver, three, NULL), ANSWER_NO);
}

/* If Z3 is stopped while it simplifies, it goes on taking the facts of earlier checks as given. */
static void a_question_that_is_broken_off_leaves_nothing_behind(void **state)
{
    Bench *bench = *state;
    Terms *terms = bench->terms;
    TermList numbers = variables_of(terms, type_integer(terms, "int", -1000, 1000), 30);
    Term *is_large = term_less(terms, term_integer(terms, 500), numbers.items[0]);
    Term *always = term_bool(terms, true), *rises = always;
    size_t broken_off = 0;
    for (size_t i = 1; i < numbers.count; i++) {
        rises = term_and(terms, rises, term_less(terms, numbers.items[i - 1], numbers.items[i]));
        bench->budget.steps = INT64_MAX;
        Term *is_small = term_and(terms, term_not(terms, is_large), rises);
        assert_int_equal(solver_glance(bench->solver, is_small, NULL), ANSWER_YES);

        Query query =
            query_open(bench->solver, &bench->solver->integers, OPEN_NOTHING, is_large, is_large);
        assert_int_equal(query_decide(&query, always, 1, NULL), ANSWER_YES);
        query_assert(&query, rises);
        query.terms_paid_for = terms_work(terms);
        bench->budget.steps = 1400;
        broken_off += query_decide(&query, always, 1, NULL) == ANSWER_UNKNOWN;
        query_close(&query);
    }
    assert_true(broken_off > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(no_tree_is_part_of_itself, set_up, tear_down),
        cmocka_unit_test_setup_teardown(trees_that_differ_get_different_values, set_up, tear_down),
        cmocka_unit_test_setup_teardown(only_two_trees_have_no_fork, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_question_that_is_broken_off_leaves_nothing_behind, set_up,
                                        tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
