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

/* An empty range shows that the formula is false, and then any constant will do. */
Narrowing narrowing_by(Terms *terms, Term *formula)
{
    Ranges ranges = {.count = 0};
    for (size_t pass = 0; pass < PASSES; pass++)
        for (size_t i = 0; formula->op == TERM_AND && i < formula->count; i++)
            read_conjunct(terms, &ranges, formula->operands[i]);

    Narrowing narrowing = {{0}, {0}};
    EACH(range, ranges) {
        if (range->min == range->atom->min && range->max == range->atom->max)
            continue;
        const char *name = range->atom->op == TERM_VARIABLE ? range->atom->name : "tight";
        PUSH(terms_arena(terms), narrowing.wide, range->atom);
        PUSH(
            terms_arena(terms), narrowing.narrow,
            range->min >= range->max
                ? term_integer(terms, range->min)
                : term_variable(terms, name, type_integer(terms, "tight", range->min, range->max)));
    }
    return narrowing;
}

Term *narrowed(Terms *terms, Term *term, Narrowing narrowing)
{
    return term_replace_all(terms, term, narrowing.wide, narrowing.narrow);
}

Term *widened(Terms *terms, Term *term, Narrowing narrowing)
{
    TermList from = {0}, to = {0};
    for (size_t i = 0; i < narrowing.narrow.count; i++) {
        if (narrowing.narrow.items[i]->is_value)
            continue;
        PUSH(terms_arena(terms), from, narrowing.narrow.items[i]);
        PUSH(terms_arena(terms), to, narrowing.wide.items[i]);
    }
    return term_replace_all(terms, term, from, to);
}

Term *with_equals_merged(Terms *terms, Term *term, Term *given)
{
    for (size_t i = given->op == TERM_AND ? given->count : 0; i--;) {
        const Term *equation = given->operands[i];
        if (equation->op != TERM_EQUAL || equation->operands[0]->type->kind != TYPE_INTEGER)
            continue;
        if (equation->operands[0]->op == TERM_ELEMENT && equation->operands[1]->is_value)
            term = term_replace(terms, term, equation->operands[0], equation->operands[1]);
        Term *difference = term_subtract(terms, equation->operands[0], equation->operands[1]);
        Summand newer = sum_count(difference) == 2 ? sum_at(difference, 1) : (Summand){0};
        if (newer.factor == -1 && newer.atom->op == TERM_VARIABLE &&
            sum_at(difference, 0).factor == 1 && sum_at(difference, 0).atom->op == TERM_VARIABLE &&
            wide_is_finite(sum_at(difference, 0).atom->max))
            term = term_replace(terms, term, newer.atom, term_add(terms, difference, newer.atom));
    }
    return term;
}

static Term *tightened_once(Terms *terms, Term *formula)
{
    Narrowing narrowing = narrowing_by(terms, formula);
    Term *links = term_all_equal(terms, narrowing.wide, narrowing.narrow);
    return term_and(terms, links, narrowed(terms, formula, narrowing));
}

/* Dropping a wrap can bring a new bound to light. */
Term *tightened(Terms *terms, Term *formula)
{
    bool is_of_use = false;
    term_walk(formula, find_use, &is_of_use);
    return is_of_use ? tightened_once(terms, tightened_once(terms, formula)) : formula;
}
