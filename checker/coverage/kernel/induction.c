#include "coverage/kernel/induction.h"

#include <assert.h>

#include "core/rewrite.h"
#include "coverage/diagnose.h"
#include "coverage/witness/eliminate.h"
#include "solver/tighten.h"

Annotation *annotation_at(const Induction *induction, const Cutpoint *cutpoint)
{
    return map_get(&induction->annotations, cutpoint ? (const void *)cutpoint : induction->cut);
}

Edges edges_from(const Cut *cut, const Cutpoint *cutpoint)
{
    Arena *arena = cut->checker->arena;
    Terms *terms = cut->checker->terms;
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
        PUSH(arena, edges,
             (Edge){item->cutpoint, item->kind == ITEM_BACK,
                    term_and(terms, way.is_taken, item->guard), VECTOR_COPY(arena, way.draws),
                    VECTOR_COPY(arena, way.required)});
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
    Terms *terms = cut->checker->terms;
    Term *known = induction->named;
    if (!cutpoint)
        return known;
    known = term_and(terms, known, cut->items.items[cutpoint->head].guard);
    for (size_t i = 0; i <= cutpoint->head; i++) {
        const Item *item = &cut->items.items[i];
        Term *holds = item->kind == ITEM_BACK ? term_bool(terms, false) : item->holds;
        if (item->kind == ITEM_HEAD)
            holds = term_and(terms, item->cutpoint->lemmas,
                             term_all(terms, annotation_at(induction, item->cutpoint)->invariant));
        known = term_and(terms, known, term_implies(terms, item->guard, holds));
    }
    return known;
}

Term *on_arrival(const Cut *cut, const Edge *edge, Term *term)
{
    const Cutpoint *to = edge->to;
    return term_replace_all(cut->checker->terms, term, to->variables,
                            edge->goes_round ? to->next : to->entry);
}

/* All that must be true of a run along the edge. */
static TermList obligations_of(const Induction *induction, const Edge *edge)
{
    const Cut *cut = induction->cut;
    Arena *arena = cut->checker->arena;
    Terms *terms = cut->checker->terms;
    TermList goals = VECTOR_COPY(arena, edge->required);
    if (!edge->to) {
        PUSH(arena, goals, term_equal(terms, cut->result, cut->spec->value));
        return goals;
    }
    const Annotation *there = annotation_at(induction, edge->to);
    EACH(conjunct, there->invariant)
        PUSH(arena, goals, on_arrival(cut, edge, *conjunct));
    for (size_t i = edge->to->fitting; i < edge->to->variables.count; i++) {
        Term *variable = edge->to->variables.items[i];
        PUSH(arena, goals, term_fits(terms, on_arrival(cut, edge, variable), variable->type));
    }
    if (edge->goes_round)
        PUSH(arena, goals, term_less(terms, on_arrival(cut, edge, there->rank), there->rank));
    return goals;
}

/* Preservation: all draws that the guide allows meet the obligations. */
static bool is_preserved(const Induction *induction, Term *guided, const Edge *edge)
{
    Checker *checker = induction->cut->checker;
    if (term_is_false(guided))
        return true;
    TermList goals = obligations_of(induction, edge);
    TermList proved = solver_sift(checker->solver, guided, goals);
    EACH(goal, goals) {
        if (term_list_contains(proved, *goal) || solver_entails(checker->solver, guided, *goal))
            continue;
        trace_term(checker, "the guided draws do not ensure", *goal);
        return false;
    }
    return true;
}

/* Progress: there are draws that some guide allows. The witnesses are sought with the ranges that
 * `known` gives the variables, since those rid the formula of most wraps. */
static bool makes_progress(Checker *checker, Term *known, Term *guided, TermList draws)
{
    Terms *terms = checker->terms;
    Narrowing narrowing = narrowing_by(terms, known);
    guided = with_equals_merged(terms, term_assuming(terms, guided, known), known);
    guided = narrowed(terms, guided, narrowing);
    Term *possible = NULL;
    for (int is_thorough = 0; is_thorough < 2; is_thorough++) {
        Term *before = possible;
        possible =
            (is_thorough ? eliminate_thoroughly : eliminate_by_ranges)(checker, guided, draws);
        if (possible != before &&
            solver_entails(checker->solver, known, widened(terms, possible, narrowing)))
            return true;
    }
    trace_term(checker, "no draws were found for", guided);
    trace_term(checker, "but where", possible);
    return false;
}

static bool holds_from(const Induction *induction, const Cutpoint *cutpoint)
{
    Checker *checker = induction->cut->checker;
    Terms *terms = checker->terms;
    Edges edges = edges_from(induction->cut, cutpoint);
    TermList guides = annotation_at(induction, cutpoint)->guides;
    assert(guides.count == edges.count);
    trace(checker, "  from line %u",
          (cutpoint ? cutpoint->loop : induction->cut->spec->generator)->place.line);

    Term *known = known_at(induction, cutpoint), *some_edge = term_bool(terms, false);
    for (size_t i = 0; i < edges.count; i++) {
        Term *guided = term_and(terms, edges.items[i].is_taken, guides.items[i]);
        if (!is_preserved(induction, term_and(terms, known, guided), &edges.items[i]))
            return false;
        some_edge = term_or(terms, some_edge, guided);
    }
    return makes_progress(checker, known, some_edge, edges.items[edges.count - 1].draws);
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

bool induction_holds(const Induction *induction)
{
    EACH(cutpoint, induction->cut->cutpoints)
        if (!is_well_scoped(induction, *cutpoint) || !holds_from(induction, *cutpoint))
            return false;
    return holds_from(induction, NULL);
}
