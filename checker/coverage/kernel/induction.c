#include "coverage/kernel/induction.h"

#include <assert.h>

#include "core/rewrite.h"
#include "coverage/witness/eliminate.h"
#include "solver/tighten.h"

Annotation *annotation_at(const Induction *induction, const Cutpoint *cutpoint)
{
    return &induction->annotations[cutpoint ? cutpoint->number : induction->cut->cutpoints.count];
}

Edges edges_from(const Cut *cut, const Cutpoint *cutpoint)
{
    Arena *arena = cut->arena;
    Terms *terms = cut->terms;
    Edges edges = {0};
    Edge way = {.is_taken = term_bool(terms, true)};
    for (size_t i = cutpoint ? cutpoint->head + 1 : 0; i < cut->items.count; i++) {
        const Item *item = &cut->items.items[i];
        if (item->kind == ITEM_DRAW)
            PUSH(arena, way.draws, item->step.variable);
        if (!item->cutpoint) {
            PUSH(arena, way.required, term_implies(terms, item->guard, item->holds));
            continue;
        }
        Edge edge = {item->cutpoint, item->kind == ITEM_BACK,
                     term_and(terms, way.is_taken, item->guard), VECTOR_COPY(arena, way.draws),
                     VECTOR_COPY(arena, way.required)};
        PUSH(arena, edge.required, item->holds);
        PUSH(arena, edges, edge);
        way.is_taken = term_and(terms, way.is_taken, term_not(terms, item->guard));
        i = item->cutpoint->back;
    }
    PUSH(arena, edges, way);
    return edges;
}

/* The variables before the head keep their values for as long as the loop runs. So all that held
 * on the way there still does. */
Term *known_at(const Induction *induction, const Cutpoint *cutpoint)
{
    const Cut *cut = induction->cut;
    Terms *terms = cut->terms;
    if (!cutpoint)
        return term_and(terms, cut->named, cut->lemmas);
    Term *is_here = cut->items.items[cutpoint->head].guard;
    Term *known = term_and(terms, cut->named, is_here);
    for (size_t i = 0; i <= cutpoint->head; i++) {
        const Item *item = &cut->items.items[i];
        Term *holds = item->kind == ITEM_BACK ? term_bool(terms, false) : item->holds;
        if (item->kind == ITEM_HEAD)
            holds = term_and(terms, item->cutpoint->lemmas,
                             term_all(terms, annotation_at(induction, item->cutpoint)->invariant));
        known = term_and(terms, known,
                         term_implies(terms, term_assuming(terms, item->guard, is_here), holds));
    }
    return known;
}

Term *on_arrival(const Cut *cut, const Edge *edge, Term *term)
{
    const Cutpoint *to = edge->to;
    return term_replace_all(cut->terms, term, to->variables,
                            edge->goes_round ? to->next : to->entry);
}

/* All that must be true of a run along the edge. */
static TermList obligations_of(const Induction *induction, const Edge *edge)
{
    const Cut *cut = induction->cut;
    Arena *arena = cut->arena;
    Terms *terms = cut->terms;
    TermList goals = VECTOR_COPY(arena, edge->required);
    if (!edge->to) {
        PUSH(arena, goals, term_equal(terms, cut->result, cut->target));
        return goals;
    }
    const Annotation *there = annotation_at(induction, edge->to);
    EACH(conjunct, there->invariant)
        PUSH(arena, goals, on_arrival(cut, edge, *conjunct));
    if (edge->goes_round)
        PUSH(arena, goals, term_less(terms, on_arrival(cut, edge, there->rank), there->rank));
    return goals;
}

/* Preservation: all draws that the guide allows meet the obligations. Gives one that fails, or
 * NULL. */
static Term *broken_obligation(const Induction *induction, Term *guided, const Edge *edge)
{
    Solver *solver = induction->cut->checker->solver;
    if (term_is_false(guided))
        return NULL;
    TermList goals = obligations_of(induction, edge);
    TermList proved = solver_sift(solver, guided, goals);
    EACH(goal, goals)
        if (!term_list_contains(proved, *goal) && !solver_entails(solver, guided, *goal))
            return *goal;
    return NULL;
}

/* Progress: there are draws that some guide allows. Gives the condition for that if it is not
 * proved, or NULL. The witnesses are sought with the ranges that `known` gives the variables, since
 * those rid the formula of most wraps. */
static Term *unmet_precondition(Checker *checker, Term *known, Term *guided, TermList draws)
{
    Terms *terms = checker->terms;
    Narrowing narrowing = narrowing_by(terms, known);
    guided = with_equals_merged(terms, term_assuming(terms, guided, known), known);
    guided = narrowed(terms, guided, narrowing);
    Term *possible = widened(terms, eliminate_by_digits(checker, guided, draws), narrowing);
    return solver_entails(checker->solver, known, possible) ? NULL : possible;
}

static bool holds_from(const Induction *induction, const Cutpoint *cutpoint, Failure *failure)
{
    Terms *terms = induction->cut->terms;
    Edges edges = edges_from(induction->cut, cutpoint);
    TermList guides = annotation_at(induction, cutpoint)->guides;
    assert(guides.count == edges.count);

    Term *known = known_at(induction, cutpoint), *some_edge = term_bool(terms, false);
    if (term_is_false(known))
        return true;
    for (size_t i = 0; i < edges.count; i++) {
        Term *guided = term_and(terms, edges.items[i].is_taken, guides.items[i]);
        *failure = (Failure){cutpoint, term_and(terms, known, guided), .edge = i};
        if ((failure->goal = broken_obligation(induction, failure->given, &edges.items[i])))
            return false;
        some_edge = term_or(terms, some_edge, guided);
    }
    *failure = (Failure){cutpoint, known, .is_progress = true};
    failure->goal = unmet_precondition(induction->cut->checker, known, some_edge,
                                       edges.items[edges.count - 1].draws);
    return !failure->goal;
}

/* What is proposed for a cutpoint may not speak of draws that are still to come. */
static bool is_well_scoped(const Induction *induction, const Cutpoint *cutpoint)
{
    const Cut *cut = induction->cut;
    const Annotation *annotation = annotation_at(induction, cutpoint);
    bool holds = wide_is_finite(annotation->rank->min) &&
                 is_in_scope(cut, annotation->rank, cutpoint->head + 1);
    EACH(conjunct, annotation->invariant)
        holds = holds && is_in_scope(cut, *conjunct, cutpoint->head + 1);
    EACH(value, cutpoint->entry)
        holds = holds && is_in_scope(cut, *value, cutpoint->head);
    EACH(value, cutpoint->next)
        holds = holds && is_in_scope(cut, *value, cutpoint->back);
    return holds;
}

bool induction_holds(const Induction *induction, Failure *failure)
{
    Cutpoints cutpoints = induction->cut->cutpoints;
    *failure = (Failure){0};
    EACH(cutpoint, cutpoints)
        if (!is_well_scoped(induction, *cutpoint))
            return false;
    for (size_t i = cutpoints.count; i--;)
        if (!holds_from(induction, cutpoints.items[i], failure))
            return false;
    return holds_from(induction, NULL, failure);
}
