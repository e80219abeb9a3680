/* A guide says which draws to use on an edge: those that meet its requirements and its aims, and
 * that write what the target has. It speaks of single elements, so that the draws can be solved
 * for. That whole regions then agree is left to the kernel. */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

/* A copy of unknown length, as by memcpy from a word, is followed for so many elements. */
enum { LONGEST_COPY = 8 };

typedef struct Guide {
    const Proposal *proposal;
    const Edge *edge;
    TermList conjuncts;
} Guide;

static void add(Guide *guide, Term *condition)
{
    Arena *arena = guide->proposal->arena;
    condition = term_assuming(guide->proposal->terms, condition, guide->edge->is_taken);
    TermList conjuncts = term_conjuncts(arena, condition);
    EACH(conjunct, conjuncts) {
        TermList searches = term_collect(arena, *conjunct, TERM_FIRST);
        bool hides_draw = false;
        EACH(search, searches)
            hides_draw |= term_mentions_any((*search)->operands[2], guide->edge->draws);
        if (!hides_draw)
            PUSH(arena, guide->conjuncts, *conjunct);
    }
}

/* The t for which `test` says `index == t` or `index >= t`, by `op`; or NULL. */
static Term *place_in(Terms *terms, Term *test, Term *index, Operator op)
{
    bool is_negated = test->op == TERM_NOT;
    const Term *atom = is_negated ? test->operands[0] : test;
    if (atom->op != op || atom->operands[0]->type->kind != TYPE_INTEGER)
        return NULL;
    Term *excess = term_subtract(terms, atom->operands[0], atom->operands[1]);
    if (op == TERM_AT_MOST && is_negated)
        excess = term_offset(terms, term_negate(terms, excess), 1);
    if (op == TERM_EQUAL && sum_factor(excess, index) > 0)
        excess = term_negate(terms, excess);
    Term *place = term_add(terms, excess, index);
    return term_mentions(place, index) ? NULL : place;
}

/* The indices at which the edge writes, given what `condition` says of any `index`. */
static TermList written_places(const Guide *guide, Term *condition, Term *index)
{
    Terms *terms = guide->proposal->terms;
    Arena *arena = guide->proposal->arena;
    TermList places = {0}, equations = term_collect(arena, condition, TERM_EQUAL);
    EACH(equation, equations) {
        Term *place = place_in(terms, *equation, index, TERM_EQUAL);
        if (place)
            term_list_add(arena, &places, place);
    }
    TermList bounds = places.count || !term_mentions_any(condition, guide->edge->draws)
                          ? (TermList){0}
                          : term_collect(arena, condition, TERM_AT_MOST);
    EACH(bound, bounds) {
        Term *place = place_in(terms, *bound, index, TERM_AT_MOST);
        place = place ? place : place_in(terms, term_not(terms, *bound), index, TERM_AT_MOST);
        for (Wide i = 0; place && !term_mentions_any(place, guide->edge->draws) && i < LONGEST_COPY;
             i++)
            term_list_add(arena, &places, term_offset(terms, place, i));
    }
    return places;
}

static void add_at_places(Guide *guide, Term *low, Term *high, Term *index, Term *agrees)
{
    Terms *terms = guide->proposal->terms;
    TermList places = written_places(guide, agrees, index);
    EACH(place, places) {
        Term *is_inside =
            term_and(terms, term_at_most(terms, low, *place), term_less(terms, *place, high));
        add(guide, term_implies(terms, is_inside, term_replace(terms, agrees, index, *place)));
    }
}

/* `result == target` where `guard` holds. */
static void add_result(Guide *guide, Term *guard, Term *result, Term *target)
{
    Terms *terms = guide->proposal->terms;
    if (!type_has_sequence(result->type) || result->op == TERM_SEQUENCE) {
        add(guide, term_implies(terms, guard, term_equal(terms, result, target)));
    } else if (result->op == TERM_IF) {
        Term *condition = result->operands[0];
        add_result(guide, term_and(terms, guard, condition), result->operands[1], target);
        add_result(guide, term_and(terms, guard, term_not(terms, condition)), result->operands[2],
                   target);
    } else if (result->op == TERM_CONSTRUCT) {
        add(guide, term_implies(terms, guard, term_is(terms, result->constructor, target)));
        EACH(field, result->constructor->fields)
            add_result(guide, guard, result->operands[(*field)->index],
                       term_field(terms, *field, target));
    } else if (result->type->kind == TYPE_SEQUENCE) {
        Term *index = term_index(terms), *length = term_length(terms, target);
        Term *element = result->op == TERM_TABULATE ? term_open(terms, result, index)
                                                    : term_element(terms, result, index);
        add(guide,
            term_implies(terms, guard, term_equal(terms, term_length(terms, result), length)));
        add_at_places(guide, term_integer(terms, 0), length, index,
                      term_implies(terms, guard,
                                   term_equal(terms, element, term_element(terms, target, index))));
    }
}

static void add_arrival(Guide *guide)
{
    const Cut *cut = guide->proposal->cut;
    const Edge *edge = guide->edge;
    const Candidates *loop = candidates_for(guide->proposal, edge->to);
    EACH(region, loop->regions)
        add_at_places(guide, on_arrival(cut, edge, region->low),
                      on_arrival(cut, edge, region->high), region->index,
                      on_arrival(cut, edge, region->agrees));
    EACH(aim, loop->aims)
        add(guide, on_arrival(cut, edge, *aim));
    if (edge->goes_round)
        add(guide,
            term_less(guide->proposal->terms, on_arrival(cut, edge, loop->rank), loop->rank));
}

Term *guide_for(const Proposal *proposal, const Edge *edge)
{
    Terms *terms = proposal->terms;
    Guide guide = {proposal, edge, {0}};
    if (edge->to)
        add_arrival(&guide);
    else
        add_result(&guide, term_bool(terms, true),
                   term_assuming(terms, proposal->cut->result, edge->is_taken),
                   proposal->cut->spec->value);
    EACH(required, edge->required)
        add(&guide, *required);
    return term_all(terms, guide.conjuncts);
}
