/* A wide draw that is only ever used through one reduction, such as `rand() % n`, is as good as a
 * draw from that reduction's range. */
#include <stdlib.h>

#include "core/rewrite.h"
#include "coverage/witness/eliminator.h"

enum { MOST_ROUNDS = 3, LONG_TABLE = 96 };

typedef struct Uses {
    Eliminator *eliminator;
    Map only; /* unknown -> the one term that it is an operand of, or itself if there are more */
} Uses;

static bool is_long_lookup(const Term *term)
{
    return term->op == TERM_ELEMENT && term->operands[0]->is_value &&
           term->operands[0]->count >= LONG_TABLE && term->type->kind == TYPE_INTEGER;
}

static bool note_uses(Term *term, void *context)
{
    Uses *uses = context;
    for (size_t i = 0; i < term->count; i++) {
        Term *operand = term->operands[i];
        if (is_unknown(uses->eliminator, operand))
            map_put(&uses->only, operand,
                    i != is_long_lookup(term) || map_get(&uses->only, operand) ? operand : term);
    }
    return has_unknown(uses->eliminator, term);
}

/* Whether `use` takes each value of its range as its first operand goes through its own. */
static bool fills_its_range(const Term *use)
{
    const Term *draw = use->operands[0];
    if (use->op == TERM_WRAP)
        return draw->max - draw->min >= use->max - use->min;
    return (use->op == TERM_SHIFT_RIGHT || use->op == TERM_QUOTIENT) &&
           use->operands[1]->op == TERM_CONSTANT;
}

/* A draw below its modulus is its own remainder, and so is any draw if the modulus is 0. */
static Term *is_own_remainder(Terms *terms, Term *draw, Term *modulus)
{
    Term *is_below = term_less(terms, draw, term_max(terms, modulus, term_negate(terms, modulus)));
    return term_or(terms, term_equal(terms, modulus, term_integer(terms, 0)),
                   modulus->min >= 0 ? term_less(terms, draw, modulus) : is_below);
}

static int by_value(const void *a, const void *b)
{
    Wide left = (*(Term *const *)a)->min, right = (*(Term *const *)b)->min;
    return (left > right) - (left < right);
}

/* That `value` is one of the entries that `lookup` can read, as runs of consecutive numbers. */
static Term *is_entry(Eliminator *eliminator, const Term *lookup, Term *value)
{
    TermList entries = VECTOR_COPY(eliminator->arena, term_operands(lookup->operands[0])),
             runs = {0};
    entries.count = (size_t)wide_min((Wide)entries.count, lookup->operands[1]->max + 1);
    qsort((void *)entries.items, entries.count, sizeof(Term *), by_value);
    for (size_t first = 0, last = 0; first < entries.count; first = ++last) {
        while (last + 1 < entries.count &&
               entries.items[last + 1]->min <= entries.items[last]->min + 1)
            last++;
        PUSH(eliminator->arena, runs,
             term_between(eliminator->terms, entries.items[first], value, entries.items[last]));
    }
    return term_any(eliminator->terms, runs);
}

static Term *reduced_once(Eliminator *eliminator, Term *formula)
{
    Terms *terms = eliminator->terms;
    Uses uses = {eliminator, {.arena = eliminator->arena}};
    term_walk(formula, note_uses, &uses);
    TermList unknowns = unknowns_in(eliminator, formula), from = {0}, to = {0};
    Term *limits = term_bool(terms, true);
    EACH(unknown, unknowns) {
        Term *use = map_get(&uses.only, *unknown);
        if (!use || use == *unknown || use->open_level || (*unknown)->min ||
            !wide_is_finite((*unknown)->max) ||
            (use->op != TERM_REMAINDER && !is_long_lookup(use) && !fills_its_range(use)))
            continue;
        Type *range = is_long_lookup(use)
                          ? type_integer(terms, "entry", use->min, use->max)
                          : type_integer(terms, "part", use->op == TERM_WRAP ? use->min : 0,
                                         wide_min(use->max, (*unknown)->max));
        Term *part = new_unknown(eliminator, range, use);
        map_put(&eliminator->unknowns, part, map_get(&eliminator->unknowns, *unknown));
        PUSH(eliminator->arena, from, use);
        PUSH(eliminator->arena, to, part);
        if (is_long_lookup(use))
            limits = term_and(terms, limits, is_entry(eliminator, use, part));
        if (use->op == TERM_REMAINDER)
            limits = term_and(terms, limits, is_own_remainder(terms, part, use->operands[1]));
    }
    return term_replace_all(terms, term_and(terms, formula, limits), from, to);
}

Term *with_draws_reduced(Eliminator *eliminator, Term *formula)
{
    const Term *before = NULL;
    for (size_t round = 0; round < MOST_ROUNDS && formula != before; round++) {
        before = formula;
        formula = reduced_once(eliminator, formula);
    }
    return formula;
}
