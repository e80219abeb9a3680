/* Lemmas about a total that a spec's loop keeps, which hold only of the values that the spec names.
 * Where each element is positive and small,
 *
 *     for (i = 0; i < count; i++)
 *         total += sizes[i];
 *
 * never wraps, and so it ends with at least the total that it has at any pass.
 */
#include "core/rewrite.h"
#include "coverage/lemmas/lemmas.h"

typedef struct Fold {
    Checker *checker;
    Function *function;
    TermList start;
    TermList totals; /* the integer parameters that change */
    Term *given;     /* what the spec names */
} Fold;

static Term *after_pass(const Fold *fold, Term *term)
{
    return term_replace_all(fold->checker->terms, term, fold->function->parameters,
                            fold->function->loop->next);
}

static Term *gain_of(const Fold *fold, Term *total)
{
    Terms *terms = fold->checker->terms;
    return term_subtract(terms, total,
                         term_replace_all(terms, total, fold->function->parameters, fold->start));
}

/* Bounds that each pass keeps: a total only rises, and by less than 2^32 for each step of another.
 */
static Term *growth_of(const Fold *fold, Map *fixed)
{
    Checker *checker = fold->checker;
    Terms *terms = checker->terms;
    const Loop *loop = fold->function->loop;
    TermList bounds = {0};
    EACH(total, fold->totals) {
        PUSH(checker->arena, bounds,
             term_at_most(terms, term_integer(terms, 0), gain_of(fold, *total)));
        EACH(counter, fold->totals)
            if (after_pass(fold, *total)->op == TERM_WRAP && *counter != *total)
                PUSH(checker->arena, bounds,
                     term_at_most(terms, gain_of(fold, *total),
                                  term_multiply(terms, term_integer(terms, wide_power(32)),
                                                gain_of(fold, *counter))));
    }
    Term *goes_on = term_substitute(terms, term_and(terms, loop->pass.returns, loop->again), fixed);
    for (size_t before = 0; before != bounds.count;) {
        TermList goals = VECTOR_COPY(checker->arena, bounds);
        EACH(goal, goals)
            *goal = term_substitute(terms, after_pass(fold, *goal), fixed);
        TermList proved = solver_sift(
            checker->solver,
            term_all(terms, TERM_LIST(fold->given, goes_on, term_all(terms, bounds))), goals);
        before = bounds.count;
        bounds.count = 0;
        for (size_t i = 0; i < before; i++)
            if (term_list_contains(proved, goals.items[i]))
                bounds.items[bounds.count++] = bounds.items[i];
    }
    return term_all(terms, bounds);
}

/* Fixed-point induction: `total <= result` is assumed of the rest of the loop, and shown of the
 * whole. The rest is called within `growth`, or nothing is assumed. */
static bool never_falls(const Fold *fold, Term *total, Term *growth, Map *fixed)
{
    Terms *terms = fold->checker->terms;
    const Loop *loop = fold->function->loop;
    Term *rest = term_variable(terms, "rest", fold->function->result_type);
    Term *applies = term_and(terms, after_pass(fold, growth),
                             function_accepts(terms, fold->function, loop->next));
    Term *assumed = term_implies(terms, term_and(terms, loop->again, applies),
                                 term_at_most(terms, after_pass(fold, total), rest));
    Term *given = term_all(terms, TERM_LIST(growth, loop->pass.returns, assumed));
    Term *goal = term_at_most(terms, total, term_if(terms, loop->again, rest, loop->pass.result));
    goal = term_and(terms, goal,
                    term_or(terms, loop->again, term_fits(terms, loop->pass.result, rest->type)));
    return solver_sift(fold->checker->solver,
                       term_and(terms, fold->given, term_substitute(terms, given, fixed)),
                       TERM_LIST(term_substitute(terms, goal, fixed)))
        .count;
}

Totals study_totals(Checker *checker, Term *named, const Term *call)
{
    Terms *terms = checker->terms;
    Function *function = call->function;
    Fold fold = {checker, function, term_operands(call), .given = named};
    Map fixed = {.arena = checker->arena};
    for (size_t i = 0; i < call->count; i++) {
        Term *parameter = function->parameters.items[i];
        if (function->loop->next.items[i] == parameter)
            map_put(&fixed, parameter, call->operands[i]);
        else if (parameter->type->kind == TYPE_INTEGER)
            PUSH(checker->arena, fold.totals, parameter);
    }
    Term *total = function->loop->pass.result, *always = term_bool(terms, true);
    Term *growth = term_list_contains(fold.totals, total) ? growth_of(&fold, &fixed) : NULL;
    if (!growth || !never_falls(&fold, total, growth, &fixed))
        return (Totals){always, always};

    Term *applies =
        term_all(terms, TERM_LIST(term_returns(terms, function, function->parameters), growth));
    Term *lemma =
        term_implies(terms, applies,
                     term_at_most(terms, total, term_apply(terms, function, function->parameters)));
    Term *next = term_implies(terms, function_accepts(terms, function, function->loop->next),
                              after_pass(&fold, lemma));
    return (Totals){growth, term_and(terms, lemma, next)};
}
