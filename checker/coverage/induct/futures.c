/* What the elements that are still to come ask of the state. If a pass can write x only where P(x)
 * holds, a likely invariant is that P holds of each of them:
 *
 *     j = gamut_range(src, 0, i);              each is somewhere in order[0..i]
 *     swap(&order[i], &order[j]);
 *
 *     do key = draw(); while (used[key]);      none is marked as used
 *
 * And if P speaks of x alone, the loop is likely to go on for as long as it holds.
 */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"
#include "coverage/witness/eliminate.h"

/* The conditions under which a pass can put `wanted` at the cursor of the region. */
static TermList conditions_on(const Proposal *proposal, const Candidates *loop,
                              const Region *region, Term *wanted)
{
    Terms *terms = proposal->terms;
    const View *view = &region->view;
    Term *cursor = cursor_of_region(proposal, loop, region);
    Edges edges = edges_from(proposal->cut, loop->cutpoint);
    const Edge *edge = edges.items;
    if (edge->to != loop->cutpoint)
        return (TermList){0};
    Term *writes = agrees_at(terms, view, on_arrival(proposal->cut, edge, view->array),
                             term_add(terms, cursor, view->offset));
    writes = term_replace(terms, writes, term_element(terms, view->target, cursor), wanted);
    for (size_t i = 0; i + 1 < edge->required.count; i++)
        writes = term_and(terms, writes, edge->required.items[i]);
    writes = term_assuming(terms, writes, edge->is_taken);
    TermList literals =
                 literals_of(proposal, eliminate_by_digits(proposal->checker, writes, edge->draws)),
             conditions = {0};
    EACH(literal, literals)
        if (term_mentions(*literal, wanted))
            PUSH(proposal->arena, conditions, *literal);
    return conditions;
}

/* Whether it asks what a set holds, or what was drawn before the loop. Plain bounds are found
 * elsewhere. */
static bool asks_of_state(const Proposal *proposal, const Cutpoint *cutpoint, Term *condition,
                          Term *wanted)
{
    TermList variables = term_collect(proposal->arena, condition, TERM_VARIABLE);
    bool is_drawn = false, moves = false;
    EACH(variable, variables) {
        if (*variable == wanted || is_in_scope(proposal->cut, *variable, 0))
            continue;
        is_drawn = true;
        moves |= !is_in_scope(proposal->cut, *variable, cutpoint->head);
    }
    bool looks_up = condition->level > 0;
    for (Operator op = TERM_POWER; op <= TERM_ELEMENT; op++) {
        TermList uses = op == TERM_POWER || op == TERM_SHIFT_RIGHT || op == TERM_ELEMENT
                            ? term_collect(proposal->arena, condition, op)
                            : (TermList){0};
        EACH(use, uses)
            looks_up |= term_mentions((*use)->operands[(*use)->count - 1], wanted);
    }
    return is_drawn && (looks_up || !moves);
}

static void propose_for_rest(const Proposal *proposal, Candidates *loop, const Region *region,
                             Term *condition, Term *wanted)
{
    Terms *terms = proposal->terms;
    Term *target = region->view.target, *index = term_index(terms);
    Term *length = term_length(terms, target), *cursor = cursor_of_region(proposal, loop, region);
    View view = {.index = index,
                 .agrees =
                     term_replace(terms, condition, wanted, term_element(terms, target, index))};
    bool ascends = region_ascends(proposal, loop, region);
    TermList ends = ascends ? TERM_LIST(cursor, length, term_offset(terms, length, -1))
                            : TERM_LIST(term_integer(terms, 0), term_offset(terms, cursor, 1));
    Regions regions = find_regions(proposal, &loop->table, view, ends, length);
    if (regions.count &&
        cursor_of_region(proposal, loop,
                         &(Region){region->view, regions.items->low, regions.items->high}))
        propose_fact(proposal, loop, region_holds(terms, regions.items));
}

void propose_futures(const Proposal *proposal, Candidates *loop)
{
    Terms *terms = proposal->terms;
    const Cutpoint *cutpoint = loop->cutpoint;
    EACH(region, loop->regions) {
        Term *target = region->view.target, *cursor = cursor_of_region(proposal, loop, region);
        if (!cursor || cutpoint->loop->is_pure || type_has_sequence(target->type->element))
            continue;
        Term *wanted = term_variable(terms, "wanted", target->type->element);
        Term *index = term_index(terms), *fits = term_bool(terms, true);
        TermList conditions = conditions_on(proposal, loop, region, wanted);
        EACH(condition, conditions) {
            if (asks_of_state(proposal, cutpoint, *condition, wanted))
                propose_for_rest(proposal, loop, region, *condition, wanted);
            else if (term_collect(proposal->arena, *condition, TERM_VARIABLE).count == 1)
                fits = term_and(terms, fits, *condition);
        }
        if (!fits->is_value && !loop->stop && region_ascends(proposal, loop, region))
            loop->stop = term_first(
                terms, on_entry(proposal, cutpoint, cursor), term_length(terms, target), index,
                term_not(terms,
                         term_replace(terms, fits, wanted, term_element(terms, target, index))));
    }
}
