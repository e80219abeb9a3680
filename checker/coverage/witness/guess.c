/* Values for an unknown that no equation fixes: each value of a small range, the ends of its
 * bounds, or a term that stands beside it. */
#include "core/chain.h"
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/witness/eliminator.h"

enum { SMALL_RANGE = 8, SMALL_RANGE_ALONE = 64, MOST_GUESSES = 6 };

/* What the conjuncts say of one atom. */
typedef struct Bounds {
    Term *atom;
    Term *lower, *upper; /* NULL if it has only those of its range */
    TermList beside;     /* neighbours of values that it must not have */
    bool counts;         /* it limits a binder, so the end of its type is of no use */
    bool is_all_known;   /* nothing else is said of its unknowns */
} Bounds;

static void add_bound(Terms *terms, Bounds *bounds, Wide factor, Term *most)
{
    if (factor > 0) {
        Term *upper = term_floor_divide(terms, most, factor);
        bounds->upper = bounds->upper ? term_min(terms, bounds->upper, upper) : upper;
    } else {
        Term *lower = term_negate(terms, term_floor_divide(terms, most, -factor));
        bounds->lower = bounds->lower ? term_max(terms, bounds->lower, lower) : lower;
    }
}

static bool read_bound(Eliminator *eliminator, Bounds *bounds, const Term *conjunct)
{
    Terms *terms = eliminator->terms;
    bool is_negated = conjunct->op == TERM_NOT;
    const Term *test = is_negated ? conjunct->operands[0] : conjunct;
    if ((test->op != TERM_AT_MOST && test->op != TERM_EQUAL) ||
        test->operands[0]->type->kind != TYPE_INTEGER)
        return false;
    Sides sides = sides_of(eliminator, test->operands[0], test->operands[1]);
    Wide factor = sum_count(sides.open) == 1 ? sum_factor(sides.open, bounds->atom) : 0;
    if (!factor)
        return false;
    if (test->op == TERM_EQUAL)
        PUSH(eliminator->arena, bounds->beside,
             term_offset(terms, term_floor_divide(terms, sides.known, factor), is_negated));
    else if (is_negated)
        add_bound(terms, bounds, -factor, term_offset(terms, term_negate(terms, sides.known), -1));
    else
        add_bound(terms, bounds, factor, sides.known);
    return true;
}

static Bounds bounds_of(Eliminator *eliminator, Term *atom, TermList conjuncts)
{
    Bounds bounds = {.atom = atom, .is_all_known = is_unknown(eliminator, atom)};
    EACH(conjunct, conjuncts) {
        if (!term_mentions(*conjunct, atom) || read_bound(eliminator, &bounds, *conjunct))
            continue;
        bounds.is_all_known = false;
        bounds.counts |= (*conjunct)->level > 0;
    }
    return bounds;
}

/* The end of the atom's range, or the bound if that is tighter. NULL if it has neither. */
static Term *end_of(Terms *terms, Term *bound, Wide end, Term *tighter(Terms *, Term *, Term *))
{
    if (!wide_is_finite(end))
        return bound;
    return bound ? tighter(terms, bound, term_integer(terms, end)) : term_integer(terms, end);
}

/* If anything fits between the bounds, the least value does, or one just above an excluded one. */
static void propose_ends(Eliminator *eliminator, Pins *pins, const Bounds *bounds)
{
    Terms *terms = eliminator->terms;
    Term *atom = bounds->atom;
    Term *least = end_of(terms, bounds->lower, atom->min, term_max);
    Term *most = end_of(terms, bounds->upper, atom->max, term_min);
    add_pin(eliminator, pins, atom, least ? least : most ? most : term_integer(terms, 0));
    EACH(value, bounds->beside)
        add_pin(eliminator, pins, atom, *value);
    if (most && !(bounds->is_all_known && least) && (bounds->upper || !bounds->counts))
        add_pin(eliminator, pins, atom, most);
}

/* The arguments beside `unknown` in calls, and then any known term of its type. */
static void propose_neighbours(Eliminator *eliminator, Pins *pins, Term *formula, Term *unknown)
{
    TermList calls = term_collect(eliminator->arena, formula, TERM_RETURNS);
    for (int is_beside = 1; is_beside >= 0; is_beside--) {
        EACH(call, calls) {
            if (term_list_contains(term_operands(*call), unknown) != is_beside ||
                (!is_beside && unknown->type->kind == TYPE_INTEGER))
                continue;
            for (size_t i = 0; i < (*call)->count && pins->count < MOST_GUESSES; i++) {
                Term *argument = (*call)->operands[i];
                if (type_matches(argument->type, unknown->type) &&
                    !has_unknown(eliminator, argument))
                    add_pin(eliminator, pins, unknown, argument);
            }
        }
        if (pins->count)
            return;
    }
}

/* Where a search must stop at a known index, the unknown may be what its body compares that with:
 * the place of a terminator, or the end of what was written. */
static void propose_stops(Eliminator *eliminator, Pins *pins, TermList conjuncts, Term *unknown)
{
    Terms *terms = eliminator->terms;
    EACH(conjunct, conjuncts) {
        if ((*conjunct)->op != TERM_EQUAL || (*conjunct)->operands[0]->type->kind != TYPE_INTEGER)
            continue;
        Sides sides = sides_of(eliminator, (*conjunct)->operands[0], (*conjunct)->operands[1]);
        Summand search = sum_count(sides.open) == 1 ? sum_at(sides.open, 0) : (Summand){0};
        if (!search.atom || search.atom->op != TERM_FIRST)
            continue;
        Term *body =
            term_open(terms, search.atom, term_floor_divide(terms, sides.known, search.factor));
        for (Operator op = TERM_EQUAL; op <= TERM_AT_MOST && !pins->count; op++) {
            TermList tests = term_collect(eliminator->arena, body, op);
            EACH(test, tests) {
                Bounds bounds = {.atom = unknown};
                if (!read_bound(eliminator, &bounds, *test))
                    continue;
                Term *edge = bounds.beside.count ? bounds.beside.items[0] : bounds.lower;
                add_pin(eliminator, pins, unknown, edge ? edge : bounds.upper);
                if (!bounds.beside.count)
                    add_pin(eliminator, pins, unknown,
                            edge ? term_offset(terms, edge, -1)
                                 : term_offset(terms, bounds.upper, 1));
            }
        }
    }
}

/* A list has no more cells once they are all dropped. */
static void propose_lengths(Eliminator *eliminator, Pins *pins, Term *formula, Term *unknown)
{
    Terms *terms = eliminator->terms;
    TermList calls = term_collect(eliminator->arena, formula, TERM_APPLY);
    EACH(call, calls) {
        if (chain_role(*call) != CHAIN_DROP || has_unknown(eliminator, (*call)->operands[0]))
            continue;
        Term *list = (*call)->operands[0];
        Bounds bounds = {.atom = unknown};
        Term *length = chain_length(terms, chain_link(list->type), list);
        if (read_bound(eliminator, &bounds, term_equal(terms, (*call)->operands[1], length)))
            add_pin(eliminator, pins, unknown, bounds.beside.items[0]);
    }
}

/* The atom through which the conjuncts bound `unknown`: itself, or a term such as `unknown % 10`.
 */
static Term *bounded_atom(Eliminator *eliminator, Term *unknown, TermList conjuncts)
{
    EACH(conjunct, conjuncts) {
        const Term *test = (*conjunct)->op == TERM_NOT ? (*conjunct)->operands[0] : *conjunct;
        if (test->op != TERM_AT_MOST && (test->op != TERM_EQUAL || test == *conjunct))
            continue;
        if (test->operands[0]->type->kind != TYPE_INTEGER)
            continue;
        Term *open = sides_of(eliminator, test->operands[0], test->operands[1]).open;
        for (size_t i = 0; i < sum_count(open); i++) {
            Term *atom = sum_at(open, i).atom;
            bool is_arithmetic = atom->op >= TERM_MULTIPLY && atom->op <= TERM_WRAP;
            if (is_arithmetic && term_mentions(atom, unknown))
                return atom;
        }
    }
    return unknown;
}

static bool indexes_unknown_array(Eliminator *eliminator, Term *formula, Term *unknown)
{
    TermList reads = term_collect(eliminator->arena, formula, TERM_ELEMENT);
    EACH(read, reads)
        if (!(*read)->operands[0]->is_value && term_mentions((*read)->operands[1], unknown))
            return true;
    return false;
}

/* The j of `order[j] == wanted` is the first that will do. That loses nothing. */
static Pins search_between(Eliminator *eliminator, const Bounds *bounds, TermList conjuncts)
{
    Terms *terms = eliminator->terms;
    Term *unknown = bounds->atom;
    TermList asked = {0};
    EACH(conjunct, conjuncts)
        if (!read_bound(eliminator, &(Bounds){.atom = unknown}, *conjunct) ||
            term_collect(eliminator->arena, *conjunct, TERM_EQUAL).count)
            PUSH(eliminator->arena, asked, *conjunct);
    Term *low = end_of(terms, bounds->lower, unknown->min, term_max);
    Term *high = term_offset(terms, end_of(terms, bounds->upper, unknown->max, term_min), 1);
    Term *found = term_first(terms, low, high, unknown, term_all(terms, asked));
    Pins pins = {0};
    PUSH(eliminator->arena, pins,
         (Pin){term_all(terms, conjuncts), term_less(terms, found, high), true});
    return pins;
}

static Pins guess_integer(Eliminator *eliminator, Term *formula, TermList conjuncts, Term *unknown)
{
    Pins pins = {0};
    Bounds bounds = bounds_of(eliminator, unknown, conjuncts);
    Wide limit = unknowns_in(eliminator, formula).count == 1 ? SMALL_RANGE_ALONE : SMALL_RANGE;
    if (eliminator->splits_digits && limit == SMALL_RANGE_ALONE && wide_is_finite(unknown->min) &&
        wide_is_finite(unknown->max) && indexes_unknown_array(eliminator, formula, unknown))
        return search_between(eliminator, &bounds, conjuncts);
    if (!bounds.is_all_known) {
        propose_stops(eliminator, &pins, conjuncts, unknown);
        propose_lengths(eliminator, &pins, formula, unknown);
    }
    if (pins.count)
        return pins;
    if (!bounds.is_all_known &&
        (!formula->level ||
         (!bounds.lower && !bounds.upper && wide_add(unknown->max, -unknown->min) < SMALL_RANGE)) &&
        wide_add(unknown->max, -unknown->min) < limit) {
        for (Wide value = unknown->min; value <= unknown->max; value++)
            add_pin(eliminator, &pins, unknown, term_integer(eliminator->terms, value));
        return pins;
    }
    Term *atom = bounded_atom(eliminator, unknown, conjuncts);
    if (atom != unknown)
        bounds = bounds_of(eliminator, atom, conjuncts);
    if (!bounds.is_all_known)
        propose_neighbours(eliminator, &pins, formula, unknown);
    propose_ends(eliminator, &pins, &bounds);
    return pins;
}

static void add_padding_guess(Eliminator *eliminator, Pins *pins, Term *formula)
{
    Pins ends = {0};
    if (formula->level)
        guess_from_padding(eliminator, &ends, formula);
    EACH(end, ends)
        add_pin(eliminator, pins, end->subject, end->target);
}

static Pins guess_data(Eliminator *eliminator, Term *formula, Term *unknown)
{
    Terms *terms = eliminator->terms;
    Pins pins = {0};
    propose_neighbours(eliminator, &pins, formula, unknown);
    EACH(constructor, unknown->type->constructors) {
        bool is_tested = term_mentions(formula, term_is(terms, *constructor, unknown));
        if (is_tested || !type_is_recursive(unknown->type))
            EACH(other, unknown->type->constructors)
                add_pin(eliminator, &pins, unknown,
                        construct_unknowns(eliminator, *other, unknown));
        if (is_tested || !type_is_recursive(unknown->type))
            return pins;
    }
    add_pin(eliminator, &pins, unknown, term_default(terms, unknown->type));
    return pins;
}

static unsigned age_of(const Eliminator *eliminator, const Term *unknown)
{
    return ((const Term *)map_get(&eliminator->unknowns, unknown))->id;
}

/* The earliest unknown goes first, since later draws are bounded by earlier ones; but a sequence
 * waits for its length. */
static Term *choose_unknown(Eliminator *eliminator, Term *formula)
{
    TermList unknowns = unknowns_in(eliminator, formula);
    Term *best = unknowns.items[0];
    EACH(unknown, unknowns) {
        bool is_late = (*unknown)->type->kind == TYPE_SEQUENCE;
        bool best_is_late = best->type->kind == TYPE_SEQUENCE;
        if (is_late != best_is_late ? best_is_late
                                    : age_of(eliminator, *unknown) < age_of(eliminator, best))
            best = *unknown;
    }
    return best;
}

Pins guess(Eliminator *eliminator, Term *formula, TermList conjuncts)
{
    Term *unknown = choose_unknown(eliminator, formula);
    Pins pins = {0};
    if (unknown->type->kind != TYPE_SEQUENCE)
        guess_from_places(eliminator, &pins, formula, unknown);
    if (pins.count)
        return pins;
    switch (unknown->type->kind) {
    case TYPE_INTEGER:
        pins = guess_integer(eliminator, formula, conjuncts, unknown);
        add_padding_guess(eliminator, &pins, formula);
        return pins;
    case TYPE_DATA:
        return guess_data(eliminator, formula, unknown);
    case TYPE_SEQUENCE:
        return guess_sequence(eliminator, formula, unknown);
    default:
        add_pin(eliminator, &pins, unknown, term_bool(eliminator->terms, true));
        add_pin(eliminator, &pins, unknown, term_bool(eliminator->terms, false));
        return pins;
    }
}
