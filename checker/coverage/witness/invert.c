/* For each operator, the operand that brings it to a target. The equation stays in the formula, so
 * the solver checks the result, and it also says when the target is out of reach. */
#include "core/bits.h"
#include "core/linear.h"
#include "coverage/witness/eliminator.h"

enum { FEW_ENTRIES = 9, MOST_RUNS = 256 };

typedef struct Inversion {
    Eliminator *eliminator;
    Terms *terms;
    Term *atom, *target;
    bool is_shared;
    Pins pins;
} Inversion;

static void offer(Inversion *inversion, Term *subject, Term *target)
{
    add_pin(inversion->eliminator, &inversion->pins, subject, target);
}

static bool is_open(Inversion *inversion, Term *term)
{
    return has_unknown(inversion->eliminator, term);
}

/* The target with the range of the atom, so that what is built on it simplifies. */
static Term *target_in_range(Inversion *inversion)
{
    const Term *atom = inversion->atom;
    Wide size = wide_power(wide_bit_length(wide_min(atom->max - atom->min, wide_power(64))));
    Term *target = inversion->target;
    if (target->min >= atom->min && target->max <= atom->max)
        return target;
    return term_wrap(inversion->terms, target, atom->min, atom->min + size - 1);
}

static Term *unknown_between(Inversion *inversion, Wide min, Wide max, Term *meaning)
{
    return new_unknown(inversion->eliminator, type_integer(inversion->terms, "part", min, max),
                       meaning);
}

/* `subject` as `residue + size * q`, for a new unknown q. */
static void offer_any_congruent(Inversion *inversion, Term *subject, Term *residue, Wide size)
{
    Terms *terms = inversion->terms;
    Term *meaning = term_floor_divide(terms, term_subtract(terms, subject, residue), size);
    if (!wide_is_finite(meaning->min) || !wide_is_finite(meaning->max))
        return;
    Wide least =
        subject->min >= 0 && residue->max < size ? wide_max(meaning->min, 0) : meaning->min;
    Term *turns = unknown_between(inversion, least, meaning->max, meaning);
    offer(inversion, subject, term_add(terms, residue, term_scale(terms, size, turns)));
}

/* The inverse of an odd number modulo 2^128, by Newton's method. */
static UnsignedWide inverse_of(Wide odd)
{
    UnsignedWide inverse = (UnsignedWide)odd;
    for (int i = 0; i < 6; i++)
        inverse *= 2 - (UnsignedWide)odd * inverse;
    return inverse;
}

/* factor * atom == wanted, modulo `size`. The atom is tried as it is, and from its least value. */
static void solve_modulo(Inversion *inversion, Summand summand, Term *wanted, Wide size)
{
    Terms *terms = inversion->terms;
    Wide twos = summand.factor & -summand.factor;
    if (twos >= size)
        return;
    size /= twos;
    Wide inverse = (Wide)(inverse_of(summand.factor / twos) % (UnsignedWide)size);
    inverse -= inverse > size / 2 ? size : 0;
    Term *atom = summand.atom,
         *residue = term_scale(terms, inverse, term_floor_divide(terms, wanted, twos));
    bool is_wider = wide_add(atom->max, -atom->min) >= size;
    Wide least = is_wider && atom->min <= 0 && atom->max >= size - 1 ? 0 : atom->min;
    Term *reduced =
        wide_is_finite(least) ? term_wrap(terms, residue, least, least + size - 1) : residue;
    if (inversion->is_shared && is_wider)
        offer_any_congruent(inversion, atom, reduced, size);
    offer(inversion, atom, reduced);
    if (wide_abs(inverse) == 1)
        offer(inversion, atom, residue);
}

static void invert_wrap(Inversion *inversion)
{
    Terms *terms = inversion->terms;
    Term *operand = inversion->atom->operands[0];
    Wide size = inversion->atom->max - inversion->atom->min + 1;
    Sides sides = sides_of(inversion->eliminator, operand, inversion->target);
    if (sum_count(sides.open) == 1) {
        solve_modulo(inversion, sum_at(sides.open, 0), sides.known, size);
        return;
    }
    for (size_t i = 0; i < sum_count(sides.open) && !inversion->pins.count; i++) {
        Summand summand = sum_at(sides.open, i);
        Term *others =
            term_subtract(terms, sides.open, term_scale(terms, summand.factor, summand.atom));
        if (summand.factor % 2 && wide_add(summand.atom->max, -summand.atom->min) >= size - 1)
            solve_modulo(inversion, summand, term_subtract(terms, sides.known, others), size);
    }
    offer(inversion, operand, inversion->target);
    if (wide_is_finite(operand->min))
        offer(inversion, operand,
              term_wrap(terms, inversion->target, operand->min, operand->min + size - 1));
}

static void invert_remainder(Inversion *inversion)
{
    Terms *terms = inversion->terms;
    Term *a = inversion->atom->operands[0], *b = inversion->atom->operands[1];
    Term *target = inversion->target;
    if (!is_open(inversion, a)) {
        offer(inversion, b, term_subtract(terms, a, target));
        offer(inversion, b, term_offset(terms, a, 1));
        return;
    }
    /* (x + draw) % m == t */
    Sides sides = sides_of(inversion->eliminator, a, target);
    if (b->op == TERM_CONSTANT && a->min >= 0 && sides.open->min >= 0 &&
        !term_subtract(terms, a, sides.open)->is_value) {
        Term *rounds =
            term_floor_divide(terms, term_offset(terms, sides.known, -sides.open->min), b->min);
        offer(inversion, sides.open,
              term_subtract(terms, sides.known, term_multiply(terms, b, rounds)));
    }
    if (inversion->is_shared && b->op == TERM_CONSTANT && a->min >= 0)
        offer_any_congruent(inversion, a, target_in_range(inversion), b->min);
    offer(inversion, a, target);
    if (a->min > 0 && b->op == TERM_CONSTANT) {
        Term *gap = term_offset(terms, term_negate(terms, target), a->min + b->min - 1);
        offer(inversion, a,
              term_add(terms, target, term_multiply(terms, b, term_quotient(terms, gap, b))));
    } else if (a->min > 0 || a->op == TERM_ADD || b->op != TERM_CONSTANT) {
        offer(inversion, a, term_add(terms, target, b));
    }
}

/* A draw that is scaled to a bound, as in `(word * bound) >> 32`, takes the least value that brings
 * the product to `least`. False if `product` has no known factor. */
static bool offer_scaled(Inversion *inversion, Term *product, Term *least)
{
    Terms *terms = inversion->terms;
    Sides sides = sides_of(inversion->eliminator, product, least);
    Wide common = sum_divisor(sides.open);
    Term *factor = term_integer(terms, common), *rest;
    Term *open = common ? sum_split(terms, sides.open, common, &rest) : sides.open;
    if (open->op == TERM_MULTIPLY && open->operands[0]->op != TERM_CONSTANT) {
        size_t known = is_open(inversion, open->operands[0]);
        factor = term_multiply(terms, factor, open->operands[known]);
        open = open->operands[1 - known];
    }
    if (factor->max <= 1 || is_open(inversion, factor) || open->min < 0)
        return false;
    offer(
        inversion, open,
        term_quotient(terms, term_offset(terms, term_add(terms, sides.known, factor), -1), factor));
    return true;
}

/* A quotient or a right shift by a known `divisor`. */
static void invert_division(Inversion *inversion, Term *divisor)
{
    Terms *terms = inversion->terms;
    Term *a = inversion->atom->operands[0];
    bool rounds_down = inversion->atom->op == TERM_SHIFT_RIGHT || a->min >= 0;
    if (inversion->is_shared && divisor->op == TERM_CONSTANT && rounds_down &&
        wide_is_finite(a->min) && wide_is_finite(a->max)) {
        Term *base = term_multiply(terms, target_in_range(inversion), divisor);
        Term *rest = unknown_between(inversion, 0, divisor->min - 1, term_subtract(terms, a, base));
        offer(inversion, a, term_add(terms, base, rest));
        return;
    }
    Term *least = term_multiply(terms, inversion->target, divisor);
    if (offer_scaled(inversion, a, least) && a->min >= 0)
        return;
    offer(inversion, a, least);
    if (a->op != TERM_VARIABLE || a->min)
        offer(inversion, a, term_add(terms, least, term_offset(terms, divisor, -1)));
}

static void invert_product(Inversion *inversion)
{
    Terms *terms = inversion->terms;
    for (size_t i = 0; i < 2; i++) {
        Term *a = inversion->atom->operands[i], *b = inversion->atom->operands[1 - i];
        if (!is_open(inversion, b))
            offer(inversion, a, term_quotient(terms, inversion->target, b));
        else if (is_open(inversion, a) && a != b && a->op != TERM_POWER)
            offer(inversion, a, term_integer(terms, 1));
    }
}

static void invert_power(Inversion *inversion)
{
    Terms *terms = inversion->terms;
    Term *exponent = inversion->atom->operands[0], *logarithm = term_integer(terms, 0);
    for (unsigned n = 1; n <= wide_min(exponent->max, 64); n++)
        logarithm = term_if(
            terms, term_at_most(terms, term_integer(terms, wide_power(n)), inversion->target),
            term_integer(terms, n), logarithm);
    offer(inversion, exponent, logarithm);
}

static Term *within_bits_of(Inversion *inversion, Term *wanted, Term *operand)
{
    Terms *terms = inversion->terms;
    return term_bit_and(terms, wanted, term_integer(terms, term_possible_bits(operand)));
}

/* An operand with unknowns takes the target's bits as far as it has them, and the other the rest.
 */
static void invert_bitwise(Inversion *inversion)
{
    Terms *terms = inversion->terms;
    Operator op = inversion->atom->op;
    for (size_t i = 0; i < 2; i++) {
        Term *a = inversion->atom->operands[i], *b = inversion->atom->operands[1 - i];
        Term *target = inversion->target;
        if (is_open(inversion, b) || op != TERM_BIT_XOR)
            offer(inversion, a, within_bits_of(inversion, target, a));
        if (!is_open(inversion, b) && op != TERM_BIT_AND)
            offer(inversion, a, term_bit_xor(terms, target, b));
    }
}

/* A slice of bits is a remainder of a shift, which leaves the other bits open. */
static bool invert_slice(Inversion *inversion)
{
    Terms *terms = inversion->terms;
    Term *a = inversion->atom->operands[0], *mask = inversion->atom->operands[1];
    Wide lowest = mask->min & -mask->min;
    if (mask->op != TERM_CONSTANT || mask->min <= 0 || !inversion->is_shared ||
        !wide_is_power_of_two(mask->min + lowest))
        return false;
    Term *slice = term_wrap(terms, term_floor_divide(terms, a, lowest), 0, mask->min / lowest);
    Pin pin = {inversion->atom, term_scale(terms, lowest, slice), true};
    PUSH(inversion->eliminator->arena, inversion->pins, pin);
    return true;
}

/* The first index of the target in a table. Runs of consecutive entries share one case. An index
 * that has to suit a second table too, as in `dx[way]` and `dy[way]`, may be any. */
static void invert_lookup(Inversion *inversion)
{
    Terms *terms = inversion->terms;
    Term *table = inversion->atom->operands[0], *index = inversion->atom->operands[1];
    if (table->op != TERM_SEQUENCE)
        return;
    Term **entries = table->operands, *position = term_integer(terms, index->min);
    Wide first = wide_max(index->min, 0), runs = 0;
    if (inversion->is_shared && index->max - index->min < FEW_ENTRIES) {
        for (Wide at = first; at <= index->max; at++)
            offer(inversion, index, term_integer(terms, at));
        return;
    }
    for (Wide last = wide_min(index->max, (Wide)table->count - 1), start; last >= first;
         last = start - 1) {
        for (start = last; start > first && entries[start - 1]->min + 1 == entries[start]->min;)
            start--;
        Term *is_in_run = term_between(terms, entries[start], inversion->target, entries[last]);
        Term *at = start == last
                       ? term_integer(terms, start)
                       : term_offset(terms, inversion->target, start - entries[start]->min);
        position = term_if(terms, is_in_run, at, position);
        if (++runs > MOST_RUNS)
            return;
    }
    offer(inversion, index, position);
}

static void invert_choice(Inversion *inversion)
{
    Term **operands = inversion->atom->operands;
    if (operands[1]->op == TERM_CONSTANT && operands[2]->op == TERM_CONSTANT)
        offer(inversion, operands[0], term_equal(inversion->terms, inversion->target, operands[1]));
}

Pins invert(Eliminator *eliminator, Term *atom, Term *target, bool is_shared)
{
    Inversion inversion = {eliminator, eliminator->terms, atom, target, is_shared, {0}};
    Term *second = atom->count == 2 ? atom->operands[1] : NULL;
    switch (atom->op) {
    case TERM_WRAP:
        invert_wrap(&inversion);
        break;
    case TERM_REMAINDER:
        invert_remainder(&inversion);
        break;
    case TERM_QUOTIENT:
    case TERM_SHIFT_RIGHT:
        if (second && !has_unknown(eliminator, second))
            invert_division(&inversion, atom->op == TERM_QUOTIENT
                                            ? second
                                            : term_power(inversion.terms, second));
        else if (second)
            offer(&inversion, second, term_integer(inversion.terms, atom->op == TERM_QUOTIENT));
        break;
    case TERM_MULTIPLY:
        invert_product(&inversion);
        break;
    case TERM_POWER:
        invert_power(&inversion);
        break;
    case TERM_BIT_AND:
    case TERM_BIT_OR:
    case TERM_BIT_XOR:
        if (atom->op != TERM_BIT_AND || !invert_slice(&inversion))
            invert_bitwise(&inversion);
        break;
    case TERM_ELEMENT:
        invert_lookup(&inversion);
        break;
    case TERM_IF:
        invert_choice(&inversion);
        break;
    default:
        break;
    }
    return inversion.pins;
}
