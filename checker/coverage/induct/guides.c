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
    const Cutpoint *from;
    const Edge *edge;
    Table *samples;
    TermList conjuncts;
} Guide;

/* The `strlen` of a buffer is where the samples have had it: at its terminator, say. */
static Term *without_searches(const Guide *guide, Term *term)
{
    const Proposal *proposal = guide->proposal;
    Terms *terms = proposal->terms;
    TermList searches = term_collect(proposal->arena, term, TERM_FIRST);
    for (size_t i = searches.count; i--;) {
        Term *search = searches.items[i];
        if (!term_is_constant(search->operands[1], MAX_SEQUENCE_LENGTH) &&
            !term_is_constant(search->operands[0], 0))
            continue;
        Term *index = term_index_of(terms, search), *body = term_open(terms, search, index);
        if (is_in_scope(proposal->cut, search, 0) || search->operands[1]->op != TERM_CONSTANT)
            continue;
        TermList ends = places_in(proposal, body, index);
        if (guide->from)
            EACH(region, proposal->loops[guide->from->number].regions)
                PUSH(proposal->arena, ends, region->high);
        EACH(end, ends) {
            Wide difference = 0;
            if (guide->samples->visits.count
                    ? columns_differ_by(proposal, guide->samples, search, *end, &difference)
                    : ends.count == 1) {
                term = term_replace(terms, term, search, term_offset(terms, *end, difference));
                break;
            }
        }
    }
    return term;
}

/* In `bits[i] |= coin() << k`, the element is still as it was on entry. */
static Term *without_framed_reads(const Guide *guide, Term *term)
{
    const Proposal *proposal = guide->proposal;
    Terms *terms = proposal->terms;
    TermList reads = term_collect(proposal->arena, term, TERM_ELEMENT);
    EACH(read, reads) {
        Term *array = (*read)->operands[0], *index = (*read)->operands[1];
        if (!guide->from ||
            !term_list_contains(proposal->loops[guide->from->number].framed, array) ||
            term_mentions_any(index, guide->edge->draws))
            continue;
        Term *first = read_through(terms, on_entry(proposal, guide->from, array), index);
        if (first->is_value && guide->samples->visits.count &&
            holds_throughout(proposal, guide->samples, term_equal(terms, *read, first)))
            term = term_and(terms, term_equal(terms, *read, first),
                            term_replace(terms, term, *read, first));
    }
    return term;
}

/* What has a quantifier over the run's state is left to the kernel. */
static void add(Guide *guide, Term *condition)
{
    const Proposal *proposal = guide->proposal;
    condition = term_assuming(proposal->terms, without_framed_reads(guide, condition),
                              guide->edge->is_taken);
    TermList conjuncts = term_conjuncts(proposal->arena, without_searches(guide, condition));
    EACH(conjunct, conjuncts) {
        TermList searches = term_collect(proposal->arena, *conjunct, TERM_FIRST);
        bool is_plain = true;
        EACH(search, searches) {
            Term *body = (*search)->operands[2];
            is_plain &= is_in_scope(proposal->cut, body, 0) ||
                        (!term_mentions_any(body, guide->edge->draws) &&
                         term_mentions_any(*conjunct, guide->edge->draws));
        }
        if (is_plain)
            PUSH(proposal->arena, guide->conjuncts, *conjunct);
    }
}

/* The indices at which the edge writes `array`. */
static TermList written_places(const Guide *guide, Term *array)
{
    const Proposal *proposal = guide->proposal;
    Terms *terms = proposal->terms;
    TermList draws = guide->edge->draws, places = {0};
    for (size_t i = 0; array->op == TERM_SEQUENCE && i < array->count; i++)
        if (term_mentions_any(array->operands[i], draws))
            PUSH(proposal->arena, places, term_integer(terms, (Wide)i));
    if (array->op == TERM_SEQUENCE)
        return places;
    Term *index = term_index(terms), *element = read_through(terms, array, index);
    places = places_in(proposal, element, index);
    TermList tests = places.count || !term_mentions_any(element, draws)
                         ? (TermList){0}
                         : term_collect(proposal->arena, element, TERM_AT_MOST);
    EACH(test, tests) {
        Term *start = threshold_in(terms, *test, index);
        for (Wide i = 0; start && !term_mentions_any(start, draws) && i < LONGEST_COPY; i++)
            term_list_add(proposal->arena, &places, term_offset(terms, start, i));
    }
    return places;
}

static Term *is_between(Terms *terms, Term *low, Term *place, Term *high)
{
    return term_and(terms, term_at_most(terms, low, place), term_less(terms, place, high));
}

/* `result == target` where `guard` holds. */
static void add_equal(Guide *guide, Term *guard, Term *result, Term *target)
{
    Terms *terms = guide->proposal->terms;
    if (term_is_false(guard))
        return;
    if (!type_has_sequence(result->type)) {
        add(guide, term_implies(terms, guard, term_equal(terms, result, target)));
    } else if (result->op == TERM_IF) {
        Term *condition = result->operands[0];
        add_equal(guide, term_and(terms, guard, condition), result->operands[1], target);
        add_equal(guide, term_and(terms, guard, term_not(terms, condition)), result->operands[2],
                  target);
    } else if (result->op == TERM_CONSTRUCT) {
        add(guide, term_implies(terms, guard, term_is(terms, result->constructor, target)));
        EACH(field, result->constructor->fields)
            add_equal(guide, guard, result->operands[(*field)->index],
                      term_field(terms, *field, target));
    } else if (result->type->kind == TYPE_SEQUENCE) {
        Term *length = term_length(terms, target), *zero = term_integer(terms, 0);
        add(guide,
            term_implies(terms, guard, term_equal(terms, term_length(terms, result), length)));
        TermList places = written_places(guide, result);
        EACH(place, places)
            add_equal(guide, term_and(terms, guard, is_between(terms, zero, *place, length)),
                      read_through(terms, result, *place), term_element(terms, target, *place));
    }
}

static void add_region(Guide *guide, const Region *region)
{
    const Cut *cut = guide->proposal->cut;
    Terms *terms = cut->terms;
    const Edge *edge = guide->edge;
    View view = region->view;
    Term *array = term_assuming(terms, on_arrival(cut, edge, view.array), edge->is_taken);
    Term *low = on_arrival(cut, edge, region->low), *high = on_arrival(cut, edge, region->high);
    view.agrees = on_arrival(cut, edge, view.agrees);
    TermList places = written_places(guide, array);
    EACH(place, places) {
        Term *is_inside = is_between(terms, low, *place, high);
        if (type_has_sequence(view.element->type) &&
            view.element->type == view.target->type->element)
            add_equal(guide, is_inside, read_through(terms, array, *place),
                      term_element(terms, view.target, term_subtract(terms, *place, view.offset)));
        else
            add(guide, term_implies(terms, is_inside, agrees_at(terms, &view, array, *place)));
    }
}

/* In a grid each write is of the target's cell, if the samples bear that out. */
static void add_cells(Guide *guide, Term *array, Term *target, unsigned depth)
{
    Terms *terms = guide->proposal->terms;
    if (!depth) {
        Term *agrees = term_equal(terms, array, target);
        if (holds_throughout(guide->proposal, guide->samples, agrees))
            add(guide, agrees);
        return;
    }
    TermList places = written_places(guide, array);
    EACH(place, places)
        add_cells(guide, read_through(terms, array, *place), term_element(terms, target, *place),
                  depth - 1);
}

static void add_arrival(Guide *guide)
{
    const Proposal *proposal = guide->proposal;
    const Cut *cut = proposal->cut;
    Terms *terms = proposal->terms;
    const Edge *edge = guide->edge;
    const Candidates *loop = &proposal->loops[edge->to->number];
    EACH(region, loop->regions)
        add_region(guide, region);
    EACH(grid, loop->grids)
        add_cells(guide, on_arrival(cut, edge, grid->array), grid->target, grid->width ? 1 : 2);
    EACH(aim, loop->aims) {
        bool is_finished = false;
        EACH(part, loop->finished)
            is_finished |= term_equal(terms, part->result, part->target) == *aim;
        if (edge->goes_round && is_in_scope(cut, *aim, edge->to->head))
            continue;
        if (!is_finished && !edge->goes_round && (*aim)->level)
            PUSH(proposal->arena, guide->conjuncts, on_arrival(cut, edge, *aim));
        else if (!is_finished)
            add(guide, on_arrival(cut, edge, *aim));
    }
    EACH(part, loop->finished)
        if (!edge->goes_round)
            add_equal(guide, term_bool(terms, true), part->result, part->target);
    if (edge->goes_round)
        add(guide, term_less(terms, on_arrival(cut, edge, loop->rank), loop->rank));
}

Term *guide_for(const Proposal *proposal, const Cutpoint *from, const Edge *edge, Table *samples)
{
    Terms *terms = proposal->terms;
    Guide guide = {proposal, from, edge, samples, {0}};
    if (edge->to)
        add_arrival(&guide);
    else
        add_equal(&guide, term_bool(terms, true),
                  term_assuming(terms, proposal->cut->result, edge->is_taken),
                  proposal->cut->target);
    EACH(required, edge->required)
        add(&guide, *required);
    return term_all(terms, guide.conjuncts);
}
