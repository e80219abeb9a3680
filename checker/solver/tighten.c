#include "solver/tighten.h"

#include "core/linear.h"
#include "core/rewrite.h"

enum { MOST_ATOMS = 40, PASSES = 3 };

typedef struct Range {
    Term *atom;
    Wide min, max;
} Range;

typedef struct Ranges {
    Range items[MOST_ATOMS];
    size_t count;
} Ranges;

static Range *range_of(Ranges *ranges, Term *atom)
{
    EACH(range, *ranges)
        if (range->atom == atom)
            return range;
    bool is_plain = atom->op == TERM_VARIABLE || atom->op == TERM_FIELD || atom->op == TERM_LENGTH;
    if (!is_plain || ranges->count == MOST_ATOMS)
        return NULL;
    ranges->items[ranges->count] = (Range){atom, atom->min, atom->max};
    return &ranges->items[ranges->count++];
}

static Wide least_of(Ranges *ranges, Summand summand)
{
    const Range *range = range_of(ranges, summand.atom);
    Wide min = range ? range->min : summand.atom->min, max = range ? range->max : summand.atom->max;
    return wide_multiply(summand.factor, summand.factor > 0 ? min : max);
}

/* `sum <= 0` bounds each summand by the least that the others can be. */
static void learn(Ranges *ranges, Term *sum)
{
    size_t count = sum_count(sum);
    for (size_t i = 0; i < count && count <= 3; i++) {
        Summand summand = sum_at(sum, i);
        Range *range = range_of(ranges, summand.atom);
        Wide others = sum_constant(sum);
        for (size_t j = 0; j < count; j++)
            others = j == i ? others : wide_add(others, least_of(ranges, sum_at(sum, j)));
        if (!range || wide_abs(others) > wide_power(100))
            continue;
        Wide limit = wide_floor_divide(-others, wide_abs(summand.factor));
        if (summand.factor > 0)
            range->max = wide_min(range->max, limit);
        else
            range->min = wide_max(range->min, -limit);
    }
}

static void read_conjunct(Terms *terms, Ranges *ranges, const Term *conjunct)
{
    bool is_negated = conjunct->op == TERM_NOT;
    const Term *test = is_negated ? conjunct->operands[0] : conjunct;
    bool is_equation =
        !is_negated && test->op == TERM_EQUAL && test->operands[0]->type->kind == TYPE_INTEGER;
    if (test->op != TERM_AT_MOST && !is_equation)
        return;
    Term *excess = term_subtract(terms, test->operands[0], test->operands[1]);
    if (!is_negated)
        learn(ranges, excess);
    if (is_negated || is_equation)
        learn(ranges, term_offset(terms, term_negate(terms, excess), is_negated));
}

static bool find_use(Term *term, void *context)
{
    *(bool *)context |= term_is_binder(term) ||
                        (term->op >= TERM_QUOTIENT && term->op <= TERM_WRAP) ||
                        (term->op == TERM_MULTIPLY && term->operands[0]->op != TERM_CONSTANT);
    return !*(bool *)context;
}

static Term *tightened_once(Terms *terms, Term *formula)
{
    Ranges ranges = {.count = 0};
    for (size_t pass = 0; pass < PASSES; pass++)
        for (size_t i = 0; formula->op == TERM_AND && i < formula->count; i++)
            read_conjunct(terms, &ranges, formula->operands[i]);

    Term *from[MOST_ATOMS], *to[MOST_ATOMS], *links = term_bool(terms, true);
    size_t count = 0;
    EACH(range, ranges) {
        if (range->min > range->max)
            return term_bool(terms, false);
        if (range->min == range->atom->min && range->max == range->atom->max)
            continue;
        from[count] = range->atom;
        to[count] = range->min == range->max
                        ? term_integer(terms, range->min)
                        : term_variable(terms, "tight",
                                        type_integer(terms, "tight", range->min, range->max));
        links = term_and(terms, links, term_equal(terms, from[count], to[count]));
        count++;
    }
    return term_and(
        terms, links,
        term_replace_all(terms, formula, (TermList){from, count, 0}, (TermList){to, count, 0}));
}

/* Dropping a wrap can bring a new bound to light. */
Term *tightened(Terms *terms, Term *formula)
{
    bool is_of_use = false;
    term_walk(formula, find_use, &is_of_use);
    return is_of_use ? tightened_once(terms, tightened_once(terms, formula)) : formula;
}
