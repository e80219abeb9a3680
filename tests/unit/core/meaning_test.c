/* The builders, the evaluator and both encodings for Z3 agree with plain arithmetic. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "core/notation.h"
#include "core/rewrite.h"
#include "random_terms.h"
#include "solver/shrink.h"
#include "solver/solver.h"

enum { BUILT_COUNT = 6000, SOLVED_COUNT = 240 };

static int make_terms(void **state)
{
    *state = terms_new(arena_new());
    return 0;
}

static int free_terms(void **state)
{
    arena_free(terms_arena(*state));
    return 0;
}

static void check_known(Terms *terms, const Term *found, Known known)
{
    if (!found || !term_is_constant(found, known.value))
        fail_msg("%s should be %s", term_notation(terms_arena(terms), known.term),
                 wide_decimal(terms_arena(terms), known.value));
}

static void simplifying_keeps_values(void **state)
{
    Terms *terms = *state;
    for (uint64_t seed = 1; seed <= BUILT_COUNT; seed++) {
        Dice dice = dice_new(terms, seed);
        Known known = (seed % 2 ? random_integer : random_formula)(&dice, (int)(seed % 5));
        assert_true(known.term->min <= known.value && known.value <= known.term->max);
        check_known(terms, value_in(terms, known.term, &dice.values), known);

        Term *term = known.term;
        for (size_t i = 0; i < VARIABLE_COUNT; i++)
            term = term_replace(terms, term, dice.variables[i],
                                map_get(&dice.values, dice.variables[i]));
        check_known(terms, value_in(terms, term, NULL), known);
    }
}

static void assuming_keeps_values(void **state)
{
    Terms *terms = *state;
    for (uint64_t seed = 1; seed <= BUILT_COUNT; seed++) {
        Dice dice = dice_new(terms, seed);
        Known fact = random_formula(&dice, 1), known = random_formula(&dice, 3);
        Term *truth = fact.value ? fact.term : term_not(terms, fact.term);
        Term *both = term_and(terms, truth, known.term);
        check_known(terms, value_in(terms, term_assuming(terms, known.term, truth), &dice.values),
                    known);
        check_known(terms, value_in(terms, term_propagate(terms, both), &dice.values), known);
    }
}

/* Wide unknowns whose bits are combined make the solver take bit-vectors. */
static Term *asks_for_vectors(Terms *terms)
{
    Type *word = type_integer(terms, "word", 0, 65535);
    Term *mixed =
        term_bit_xor(terms, term_variable(terms, "a", word), term_variable(terms, "b", word));
    return term_equal(terms, mixed, term_integer(terms, 5));
}

static void solver_agrees(void **state)
{
    Terms *terms = *state;
    Budget budget = {INT64_MAX};
    Solver *solver = solver_new(terms, &budget);
    size_t decided = 0;
    for (uint64_t seed = 1; seed <= SOLVED_COUNT; seed++) {
        Dice dice = dice_new(terms, seed);
        Known known = random_integer(&dice, 3);
        Term *given = seed % 2 ? asks_for_vectors(terms) : term_bool(terms, true);
        for (size_t i = 0; i < VARIABLE_COUNT; i++)
            given = term_and(
                terms, given,
                term_equal(terms, dice.variables[i], map_get(&dice.values, dice.variables[i])));
        Term *is_right = term_equal(terms, known.term, term_integer(terms, known.value));
        Answer right = solver_solve(solver, term_and(terms, given, is_right), NULL);
        Answer wrong =
            solver_solve(solver, term_and(terms, given, term_not(terms, is_right)), NULL);
        if (right == ANSWER_NO || wrong == ANSWER_YES)
            check_known(terms, NULL, known);
        decided += right == ANSWER_YES && wrong == ANSWER_NO;
    }
    assert_in_range(decided, SOLVED_COUNT * 9 / 10, SOLVED_COUNT);
}

static void wide_products_wrap_exactly(void **state)
{
    Terms *terms = *state;
    Wide most = wide_power(64) - 1;
    Term *x = term_variable(terms, "x", type_integer(terms, "u64", 0, most));
    Term *square = term_wrap(terms, term_multiply(terms, x, x), 0, most);
    Map values = {.arena = terms_arena(terms)};
    map_put(&values, x, term_integer(terms, most - 2));
    assert_true(term_is_constant(value_in(terms, square, &values), 9));
    assert_true(term_is_constant(term_replace(terms, square, x, map_get(&values, x)), 9));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(simplifying_keeps_values, make_terms, free_terms),
        cmocka_unit_test_setup_teardown(assuming_keeps_values, make_terms, free_terms),
        cmocka_unit_test_setup_teardown(solver_agrees, make_terms, free_terms),
        cmocka_unit_test_setup_teardown(wide_products_wrap_exactly, make_terms, free_terms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
