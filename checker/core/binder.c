/* Binders. Each is numbered above every binder inside it, so that no index is ever captured and
 * terms that differ only in the names of their indices are the same term. An index has the range
 * that the binder's limits give it, and the body is simplified within that range. */
#include "core/rewrite.h"
#include "core/table.h"

/* A binder over few indices is written out; over very few, even if its limits are not known. */
enum { LONGEST_WRITTEN_OUT = 32, LONGEST_ROW = 72, LONGEST_SCAN = 300, LONGEST_GUARDED = 8 };

typedef struct Range {
    Wide min, max;
} Range;

bool term_is_binder(const Term *term)
{
    return term->op == TERM_TABULATE || term->op == TERM_FIRST;
}

Term *term_index(Terms *terms)
{
    return term_variable(terms, "i", terms->index);
}

static Range range_between(Wide low, Wide high)
{
    return (Range){low, wide_max(low, wide_add(high, -1))};
}

static Range range_of(const Term *binder)
{
    const Term *high = binder->operands[binder->count - 2];
    return range_between(binder->op == TERM_FIRST ? binder->operands[0]->min : 0, high->max);
}

static Term *index_within(Terms *terms, Range range)
{
    return term_variable(terms, "i", type_integer(terms, "index", range.min, range.max));
}

Term *term_index_of(Terms *terms, const Term *binder)
{
    return index_within(terms, range_of(binder));
}

static Term *bound_index(Terms *terms, uintptr_t number, Range range)
{
    Shape shape = {TERM_BOUND, terms->unbounded, {.number = number}, range.min, range.max};
    return term_make(terms, shape, (TermList){0});
}

Term *term_open(Terms *terms, const Term *binder, Term *index)
{
    Term *bound = bound_index(terms, binder->number, range_of(binder));
    return term_replace(terms, binder->operands[binder->count - 1], bound, index);
}

/* Narrows `*index` to `range`, and gives the body over the new one. */
static Term *narrow_index(Terms *terms, Term *body, Term **index, Range range)
{
    Term *wide = *index;
    if (wide->min == range.min && wide->max == range.max)
        return body;
    *index = index_within(terms, range);
    return term_replace(terms, body, wide, *index);
}

/* `operands` end with the body, which is over `index`. */
static Term *close_binder(Terms *terms, Shape shape, TermList operands, Term *index)
{
    EACH(operand, operands)
        if ((*operand)->level >= shape.number)
            shape.number = (*operand)->level + 1U;
    Term **body = &operands.items[operands.count - 1];
    Term *bound = bound_index(terms, shape.number, (Range){index->min, index->max});
    *body = term_replace(terms, *body, index, bound);
    return term_make(terms, shape, operands);
}

static bool is_short(const Term *low, const Term *high)
{
    bool are_known = low->op == TERM_CONSTANT && high->op == TERM_CONSTANT;
    return wide_add(high->max, -low->min) <= (are_known ? LONGEST_WRITTEN_OUT : LONGEST_GUARDED);
}

static Term *is_inside(Terms *terms, Term *low, Term *index, Term *high)
{
    Term *above = term_at_most(terms, low, index);
    return term_and(terms, above, term_less(terms, index, high));
}

/* The body at each index of a short range. */
static TermList write_out(Terms *terms, Range range, Term *index, Term *body, Term **room)
{
    TermList instances = {room, 0, 0};
    for (Wide at = range.min; at <= range.max; at++)
        room[instances.count++] = term_replace(terms, body, index, term_integer(terms, at));
    return instances;
}

Term *term_tabulate(Terms *terms, Type *type, Term *length, Term *index, Term *body)
{

    if (length->op != TERM_CONSTANT || length->min <= 0 || length->min > LONGEST_ROW)
        return term_tabulate_lazily(terms, type, length, index, body);
    Term *room[LONGEST_ROW];
    return term_sequence(terms, type,
                         write_out(terms, range_between(0, length->min), index, body, room));
}

Term *term_tabulate_lazily(Terms *terms, Type *type, Term *length, Term *index, Term *body)
{
    if (length->max <= 0)
        return term_default(terms, type);
    body = narrow_index(terms, body, &index, range_between(0, length->max));
    if (body->op == TERM_ELEMENT && body->operands[1] == index && body->operands[0]->type == type &&
        term_length(terms, body->operands[0]) == length)
        return body->operands[0];
    return close_binder(terms, (Shape){.op = TERM_TABULATE, .type = type}, TERM_LIST(length, body),
                        index);
}

/* The end of a search that depends on nothing but its index, if it comes soon; or NULL. */
static Term *scan(Terms *terms, const Term *low, const Term *high, Term *index, Term *body)
{
    if (low->op != TERM_CONSTANT || body->variable_bits != index->variable_bits || body->has_call)
        return NULL;
    for (Wide at = low->min; at < high->min && at < low->min + LONGEST_SCAN; at++) {
        const Term *holds = term_replace(terms, body, index, term_integer(terms, at));
        if (!term_is_false(holds))
            return term_is_true(holds) ? term_integer(terms, at) : NULL;
    }
    return NULL;
}

/* The t for which `body` says `index >= t`, or NULL. */
static Term *threshold_of(Terms *terms, Term *body, Term *index)
{
    bool is_negated = body->op == TERM_NOT;
    const Term *test = is_negated ? body->operands[0] : body;
    if (test->op != TERM_AT_MOST)
        return NULL;
    Term *excess = term_subtract(terms, test->operands[0], test->operands[1]);
    excess = is_negated ? term_offset(terms, term_negate(terms, excess), 1) : excess;
    Term *threshold = term_add(terms, excess, index);
    return term_mentions(threshold, index) ? NULL : threshold;
}

Term *term_first(Terms *terms, Term *low, Term *high, Term *index, Term *body)
{
    Term *is_empty = term_at_most(terms, high, low);
    if (term_is_true(is_empty) || high->max <= low->min)
        return low;
    Range range = range_between(low->min, high->max);
    if (is_short(low, high)) {
        Term *room[LONGEST_WRITTEN_OUT], *first = term_max(terms, low, high);
        body = term_and(terms, is_inside(terms, low, index, high), body);
        for (size_t i = write_out(terms, range, index, body, room).count; i--;)
            first = term_if(terms, room[i], term_integer(terms, range.min + (Wide)i), first);
        return first;
    }
    body = narrow_index(terms, body, &index, range);
    if (!term_mentions(body, index)) {
        Term *end = term_if(terms, term_at_most(terms, low, high), high, low);
        return term_if(terms, body, low, end);
    }
    Term *found = scan(terms, low, high, index, body);
    if (found)
        return found;
    Term *threshold = threshold_of(terms, body, index);
    if (threshold)
        return term_max(terms, low, term_min(terms, threshold, high));
    Shape shape = {TERM_FIRST, terms->unbounded, {0}, low->min, wide_max(low->max, high->max)};
    return close_binder(terms, shape, TERM_LIST(low, high, body), index);
}

Term *term_forall(Terms *terms, Term *low, Term *high, Term *index, Term *body)
{
    if (term_is_true(body))
        return body;
    if (is_short(low, high)) {
        Term *room[LONGEST_WRITTEN_OUT];
        body = term_implies(terms, is_inside(terms, low, index, high), body);
        return term_all(terms,
                        write_out(terms, (Range){low->min, high->max - 1}, index, body, room));
    }
    return term_at_most(terms, high, term_first(terms, low, high, index, term_not(terms, body)));
}
