/* The inequalities of an invariant, such as `i <= n` and `total <= 255 * i`, and a loop's rank. */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { NEAR = 8 };

static Wide greatest_of(const Proposal *proposal, Table *table, Term *term)
{
    const Wide *column = column_of(proposal, table, term);
    Wide most = column ? WIDE_MIN : WIDE_MAX;
    for (size_t i = 0; column && i < table->visits.count; i++)
        most = wide_max(most, column[i]);
    return most;
}

/* The least number from `least` up that is a constant of the program, or one beside it, but for its
 * sign; or WIDE_MAX. */
static Wide next_limit(const Proposal *proposal, Wide least)
{
    Wide limit = WIDE_MAX;
    EACH(constant, proposal->constants) {
        Wide size = wide_abs((*constant)->min);
        for (Wide near = least < 0 ? -size : size, i = 0; i < 2; i++)
            limit = near + i >= least ? wide_min(limit, near + i) : limit;
    }
    return limit;
}

static void add_bound(const Proposal *proposal, TermList *bounds, Term *term, Term *most)
{
    Term *bound = term_at_most(proposal->terms, term, most);
    if (!bound->is_value)
        term_list_add(proposal->arena, bounds, bound);
}

TermList find_ranges(const Proposal *proposal, Table *table, Term *feature)
{
    Terms *terms = proposal->terms;
    TermList bounds = {0};
    for (Wide sign = -1; sign <= 1; sign += 2) {
        Term *term = term_scale(terms, sign, feature);
        Wide most = greatest_of(proposal, table, term);
        if (!wide_is_finite(most))
            continue;
        Wide limit = wide_abs(most) <= NEAR ? most : next_limit(proposal, most);
        for (size_t i = 0; i < (most > 0 ? 3 : 1) && limit < WIDE_MAX; i++) {
            add_bound(proposal, &bounds, term, term_integer(terms, limit));
            limit = next_limit(proposal, limit + 1);
        }
        if (most < 0)
            add_bound(proposal, &bounds, term, term_integer(terms, 0));
    }
    return bounds;
}

/* The most that `gain` grows by for each step of `passes`, rounded up; or WIDE_MAX. */
static Wide steepest_slope(const Proposal *proposal, const Table *table, Term *gain, Term *passes)
{
    Wide slope = WIDE_MIN;
    EACH(visit, table->visits) {
        const Visit *before = (*visit)->before;
        if (!before)
            continue;
        const Term *values[] = {value_at(proposal, *visit, gain), value_at(proposal, before, gain),
                                value_at(proposal, *visit, passes),
                                value_at(proposal, before, passes)};
        if (!values[0] || !values[1] || !values[2] || !values[3])
            return WIDE_MAX;
        Wide rise = values[0]->min - values[1]->min, run = values[2]->min - values[3]->min;
        if (run)
            slope = wide_max(slope, -wide_floor_divide(run > 0 ? -rise : rise, wide_abs(run)));
    }
    return slope == WIDE_MIN ? WIDE_MAX : slope;
}

/* One slope is as the samples have it. Another is far enough beyond to hold in spite of them, and
 * still rules out overflow. */
TermList find_slopes(const Proposal *proposal, Table *table, Term *gain, Term *passes)
{
    Terms *terms = proposal->terms;
    TermList bounds = {0};
    if (wide_add(gain->max, -gain->min) <= wide_power(17))
        return bounds;
    for (Wide sign = -1; sign <= 1; sign += 2) {
        Term *term = term_scale(terms, sign, gain);
        Wide slope = steepest_slope(proposal, table, term, passes);
        if (slope > wide_power(32))
            continue;
        Wide slopes[] = {wide_abs(slope) <= NEAR ? slope : next_limit(proposal, slope),
                         slope <= 1                                   ? WIDE_MAX
                         : slope < 256 && gain->max <= wide_power(33) ? 256
                         : gain->max > wide_power(62)                 ? wide_power(32)
                                                                      : wide_power(16)};
        for (size_t i = 0; i < COUNT_OF(slopes); i++)
            if (slopes[i] < WIDE_MAX && slopes[i] >= slope)
                add_bound(proposal, &bounds, term, term_scale(terms, slopes[i], passes));
    }
    return bounds;
}

Term *find_reach(const Proposal *proposal, Table *table, Term *distance, Term *left)
{
    Terms *terms = proposal->terms;
    Wide most = steepest_slope(proposal, table, distance, left);
    Wide least = -steepest_slope(proposal, table, term_negate(terms, distance), left);
    if (wide_max(wide_abs(least), wide_abs(most)) > wide_power(32) || least == most ||
        greatest_of(proposal, table, term_negate(terms, left)))
        return NULL;
    Term *is_near = term_between(terms, term_scale(terms, least, left), distance,
                                 term_scale(terms, most, left));
    return holds_throughout(proposal, table, is_near) ? is_near : NULL;
}

/* Records of at least two bytes keep `2 * records <= size`, give or take one record. */
static TermList find_ratios(const Proposal *proposal, Table *table, Term *count, Term *size)
{
    Terms *terms = proposal->terms;
    TermList bounds = {0};
    const Wide *counts = column_of(proposal, table, count),
               *sizes = column_of(proposal, table, size);
    if (!counts || !sizes || count == size || greatest_of(proposal, table, count) <= 2)
        return bounds;
    for (Wide ratio = 2; ratio <= NEAR; ratio++) {
        Wide most = WIDE_MIN;
        for (size_t i = 0; i < table->visits.count; i++)
            most = wide_max(most, ratio * counts[i] - sizes[i]);
        if (wide_abs(most) >= ratio)
            break;
        add_bound(proposal, &bounds, term_scale(terms, ratio, count),
                  term_offset(terms, size, most));
    }
    return bounds;
}

static void propose_facts(const Proposal *proposal, Candidates *loop, TermList facts)
{
    EACH(fact, facts)
        propose_fact(proposal, loop, *fact);
}

static void add_ranges(const Proposal *proposal, Candidates *loop, TermList ranges)
{
    EACH(range, ranges)
        if (!term_list_contains(loop->aims, *range) && !term_list_contains(loop->facts, *range))
            term_list_add(proposal->arena, &loop->ranges, *range);
}

/* A region must stay inside the target. And in `if (coin()) kept[count++] = number;` the number
 * must not pass the next one that is wanted. */
static void bound_region(const Proposal *proposal, Candidates *loop, const Region *region,
                         TermList moving)
{
    Terms *terms = proposal->terms;
    Term *length = term_length(terms, region->view.target);
    Term *excesses[] = {
        term_subtract(terms, region->view.offset, region->low),
        term_subtract(terms, term_subtract(terms, region->high, region->view.offset), length)};
    for (size_t i = 0; i < COUNT_OF(excesses); i++) {
        Wide most = greatest_of(proposal, &loop->table, excesses[i]);
        if (most >= -NEAR && most <= 1 && !is_in_scope(proposal->cut, excesses[i], 0))
            propose_aim(proposal, loop,
                        term_at_most(terms, excesses[i], term_integer(terms, most)));
    }
    Term *cursor = cursor_of_region(proposal, loop, region);
    if (!cursor || region->view.target->type->element->kind != TYPE_INTEGER)
        return;
    Term *exists = term_and(terms, term_at_most(terms, term_integer(terms, 0), cursor),
                            term_less(terms, cursor, length));
    Term *wanted = term_element(terms, region->view.target, cursor);
    TermList stores = first_stores(proposal, loop->cutpoint), written = {0};
    EACH(store, stores)
        EACH(feature, moving)
            if ((*store)->type == region->view.array->type &&
                sum_factor(sum_unwrapped(terms, (*store)->operands[2]), *feature))
                term_list_add(proposal->arena, &written, *feature);
    TermList orders = find_facets(proposal, &loop->table, written, TERM_LIST(wanted), exists, 2);
    EACH(order, orders)
        propose_aim(proposal, loop, *order);
}

/* `for (i = 0; i < n; i++)` has `i <= n` only once it has gone round, if n can be negative. */
void propose_bounds(const Proposal *proposal, Candidates *loop, Features features)
{
    Terms *terms = proposal->terms;
    const Cutpoint *cutpoint = loop->cutpoint;
    Term *passes = term_subtract(terms, on_entry(proposal, cutpoint, loop->rank), loop->rank);
    Term *has_moved = term_less(terms, term_integer(terms, 0), passes);
    TermList fixed = {0}, moving = {0}, own = {0};
    for (size_t i = 0; i < features.all.count; i++) {
        Term *feature = features.all.items[i];
        bool moves = !is_in_scope(proposal->cut, feature, cutpoint->head);
        if (feature->op != TERM_MULTIPLY || is_in_scope(proposal->cut, feature, 0))
            PUSH(proposal->arena, *(moves ? &moving : &fixed), feature);
        if (moves && i < features.target && feature->op == TERM_VARIABLE)
            PUSH(proposal->arena, own, feature);
    }
    EACH(region, loop->regions)
        bound_region(proposal, loop, region, own);
    propose_fact(proposal, loop, term_at_most(terms, term_integer(terms, 0), passes));
    propose_facts(proposal, loop,
                  find_facets(proposal, &loop->table, fixed, moving, term_bool(terms, true), 4));
    TermList later = find_facets(proposal, &loop->table, fixed, own, has_moved, 2);
    EACH(facet, later)
        if (!holds_throughout(proposal, &loop->table, term_assuming(terms, *facet, has_moved)))
            add_ranges(proposal, loop, TERM_LIST(*facet));
    EACH(feature, own) {
        Wide difference;
        Term *gain = term_subtract(terms, *feature, on_entry(proposal, cutpoint, *feature));
        add_ranges(proposal, loop, find_ranges(proposal, &loop->table, *feature));
        EACH(other, own) {
            add_ranges(proposal, loop, find_ratios(proposal, &loop->table, *feature, *other));
            if (*other != *feature && term_mentions(loop->rank, *feature))
                add_ranges(proposal, loop,
                           find_slopes(
                               proposal, &loop->table, gain,
                               term_subtract(terms, *other, on_entry(proposal, cutpoint, *other))));
            add_ranges(proposal, loop,
                       find_ratios(proposal, &loop->table, term_negate(terms, gain), *other));
        }
        Term *stride = find_congruence(proposal, &loop->table, gain);
        if (stride)
            propose_fact(proposal, loop, stride);
        if (!columns_differ_by(proposal, &loop->table, gain, passes, &difference) &&
            !columns_differ_by(proposal, &loop->table, term_negate(terms, gain), passes,
                               &difference))
            add_ranges(proposal, loop, find_slopes(proposal, &loop->table, gain, passes));
    }
}

/* How many passes lower `rank`, or 0 if some pass raises it. */
static size_t count_descents(const Proposal *proposal, const Candidates *loop, Term *rank)
{
    size_t count = 0;
    EACH(visit, loop->table.visits) {
        const Term *now = value_at(proposal, *visit, rank);
        const Term *before = (*visit)->before ? value_at(proposal, (*visit)->before, rank) : now;
        if (!now || !before || now->min > before->min)
            return 0;
        count += now->min < before->min;
    }
    return count;
}

/* Any integer of a C type that moves one way will do, since it cannot do so for ever. Of those that
 * move as often, one that the loop tests is the likeliest to count its passes. */
Term *choose_rank(const Proposal *proposal, Candidates *loop, Features features)
{
    Terms *terms = proposal->terms;
    TermList ranks = {0};
    for (size_t i = 2 * features.own; i < 2 * features.target; i++) {
        Term *rank = term_scale(terms, i % 2 ? 1 : -1, features.all.items[i / 2]);
        if (wide_is_finite(rank->min) && count_descents(proposal, loop, rank))
            PUSH(proposal->arena, ranks, rank);
    }
    if (ranks.count > 1)
        PUSH(proposal->arena, ranks, term_add(terms, ranks.items[0], ranks.items[1]));
    Term *best = term_integer(terms, 0), *again = goes_round(proposal->cut, loop->cutpoint);
    size_t most = 0;
    EACH(rank, ranks) {
        bool is_tested = sum_count(*rank) == 1 && term_mentions(again, sum_at(*rank, 0).atom);
        size_t score = 2 * count_descents(proposal, loop, *rank) + is_tested;
        best = score > most ? *rank : best;
        most = score > most ? score : most;
    }
    return best;
}
