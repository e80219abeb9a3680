#include "repair/synthesis/guard.h"

#include "core/rewrite.h"
#include "repair/synthesis/expression.h"
#include "repair/synthesis/grammar.h"

/* The conditions that hold at every positive and can be tested at the site, cheapest first. Those
 * on what the `covers` clauses speak of come before those on mere fuel. */
static Expressions candidates(Evidence *evidence)
{
    Search *search = evidence->search;
    const Goal *goal = evidence->task->goal;
    Expressions conditions = grammar_conditions(search, goal->scope), kept = {0};
    EACH(condition, conditions)
        if (evidence_admits(evidence, (*condition)->meaning) &&
            search_implies(search, goal->given, (*condition)->defined))
            PUSH(search->arena, kept, *condition);
    Term *names = spec_names(search->terms, search->spec, search->parameters, search->spec->value);
    TermList meant = term_collect(search->arena, names, TERM_VARIABLE);
    EACH(condition, kept)
        (*condition)->cost += !term_mentions_any((*condition)->meaning, meant);
    expressions_sort(kept);
    return kept;
}

static Term *conjunction(Search *search, Expressions conditions)
{
    return term_all(search->terms, expressions_meanings(search->terms, conditions));
}

/* The first condition that rules out `fault`, or NULL. */
static Expression *cheapest_against(Search *search, Expressions conditions, const Point *fault)
{
    EACH(condition, conditions)
        if (!search_holds(search, (*condition)->meaning, fault))
            return *condition;
    return NULL;
}

static Expressions without(Search *search, Expressions list, size_t index)
{
    Expressions rest = {0};
    for (size_t i = 0; i < list.count; i++)
        if (i != index)
            PUSH(search->arena, rest, list.items[i]);
    return rest;
}

/* The last guard answered a fault that the others let through, so it is needed. */
static Expressions drop_needless(Search *search, Expressions guards, Term *given, Term *is_safe)
{
    for (size_t i = 0; i + 1 < guards.count;) {
        Expressions rest = without(search, guards, i);
        if (search_implies(search, term_and(search->terms, given, conjunction(search, rest)),
                           is_safe))
            guards = rest;
        else
            i++;
    }
    return guards;
}

Expressions guards_for(Evidence *evidence, Term *is_safe, Point **fault)
{
    Search *search = evidence->search;
    Terms *terms = search->terms;
    Term *given = evidence->task->goal->given;
    Term *is_faulty = term_and(terms, given, term_not(terms, is_safe));
    Expressions guards = {0}, conditions = {0};
    Point *point = NULL;
    while (search_solve(search, term_and(terms, is_faulty, conjunction(search, guards)), &point) ==
           ANSWER_YES) {
        if (guards.count == 0)
            conditions = candidates(evidence);
        /* A fault that no guard can prevent is the producers', and no guard should hide it. */
        Point *inner = NULL;
        if (guards.count == 0 &&
            search_solve(search, term_and(terms, is_faulty, conjunction(search, conditions)),
                         &inner) == ANSWER_YES)
            point = inner;
        Expression *guard = cheapest_against(search, conditions, point);
        if (!guard) {
            *fault = point;
            return guards;
        }
        PUSH(search->arena, guards, guard);
    }
    guards = drop_needless(search, guards, given, is_safe);
    expressions_sort(guards);
    return guards;
}
