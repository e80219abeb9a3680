/* Integers as Z3's integers. Bit operations with a constant become division and remainder. */
#include "solver/query.h"

/* Two unknowns of at most this many bits are combined bit by bit. Wider ones are left open. */
enum { WIDEST_MIXED = 8, FEW_QUOTIENTS = 9 };

static Z3_sort sort(Z3_context z3, Wide min, Wide max)
{
    (void)min;
    (void)max;
    return Z3_mk_int_sort(z3);
}

static Z3_ast number(Query *query, Wide value)
{
    Z3_sort integer = index_sort(query);
    if (value == (int64_t)value)
        return keep(query, Z3_mk_int64(query->z3, (int64_t)value, integer));
    return keep(query, Z3_mk_numeral(query->z3, wide_decimal(query->arena, value), integer));
}

static Z3_ast add(Query *query, Z3_ast a, Z3_ast b)
{
    return keep(query, Z3_mk_add(query->z3, 2, (Z3_ast[]){a, b}));
}

static Z3_ast multiply(Query *query, Z3_ast a, Z3_ast b)
{
    return keep(query, Z3_mk_mul(query->z3, 2, (Z3_ast[]){a, b}));
}

static Z3_ast scale(Query *query, Wide factor, Z3_ast a)
{
    return multiply(query, number(query, factor), a);
}

static Z3_ast at_most(Query *query, Z3_ast a, Z3_ast b)
{
    return keep(query, Z3_mk_le(query->z3, a, b));
}

static Z3_ast choose(Query *query, Z3_ast condition, Z3_ast then, Z3_ast otherwise)
{
    return keep(query, Z3_mk_ite(query->z3, condition, then, otherwise));
}

static Z3_ast floor_divide(Query *query, Z3_ast a, Wide divisor)
{
    return divisor == 1 ? a : keep(query, Z3_mk_div(query->z3, a, number(query, divisor)));
}

static Z3_ast modulo(Query *query, Z3_ast a, Wide divisor)
{
    return keep(query, Z3_mk_mod(query->z3, a, number(query, divisor)));
}

/* `a`, which lies in [min, max], over `divisor`. Z3 is far better at a few cases than at division.
 */
static Z3_ast quotient_within(Query *query, Z3_ast a, Wide min, Wide max, Wide divisor)
{
    if (!wide_is_finite(min) || !wide_is_finite(max) || divisor == 1)
        return floor_divide(query, a, divisor);
    Wide least = wide_floor_divide(min, divisor), most = wide_floor_divide(max, divisor);
    if (most - least >= FEW_QUOTIENTS)
        return floor_divide(query, a, divisor);
    Z3_ast result = number(query, most);
    for (Wide quotient = most; quotient-- > least;)
        result = choose(query, at_most(query, a, number(query, (quotient + 1) * divisor - 1)),
                        number(query, quotient), result);
    return result;
}

static Z3_ast modulo_within(Query *query, Z3_ast a, Wide min, Wide max, Wide divisor)
{
    if (!wide_is_finite(min) || !wide_is_finite(max) || (max - min) / divisor >= FEW_QUOTIENTS - 1)
        return modulo(query, a, divisor);
    return add(query, a, scale(query, -divisor, quotient_within(query, a, min, max, divisor)));
}

static Z3_ast within(Query *query, Z3_ast a, Wide min, Wide max)
{
    Z3_ast limits[2];
    unsigned count = 0;
    if (wide_is_finite(min))
        limits[count++] = at_most(query, number(query, min), a);
    if (wide_is_finite(max))
        limits[count++] = at_most(query, a, number(query, max));
    return keep(query, count ? Z3_mk_and(query->z3, count, limits) : Z3_mk_true(query->z3));
}

static Z3_ast sum(Query *query, const Term *term)
{
    Z3_ast summands[term->count];
    for (size_t i = 0; i < term->count; i++)
        summands[i] = encode(query, term->operands[i]);
    return keep(query, Z3_mk_add(query->z3, (unsigned)term->count, summands));
}

/* `a` times, or else over, 2 to the `count`: one case for each count. */
static Z3_ast shift(Query *query, Z3_ast a, Term *count, bool is_left)
{
    unsigned least = (unsigned)wide_min(wide_max(count->min, 0), 64);
    unsigned most = (unsigned)wide_min(wide_max(count->max, 0), 64);
    Z3_ast result = NULL;
    for (unsigned n = most + 1; n-- > least;) {
        Z3_ast shifted =
            is_left ? scale(query, wide_power(n), a) : floor_divide(query, a, wide_power(n));
        result = result ? choose(query, at_most(query, encode(query, count), number(query, n)),
                                 shifted, result)
                        : shifted;
    }
    return result;
}

/* Z3 is weak on products, so a factor with few values is taken case by case. */
static bool has_few_values(const Term *term)
{
    return term->op != TERM_CONSTANT && wide_add(term->max, -term->min) <= 16;
}

static Z3_ast by_cases(Query *query, const Term *term, size_t position)
{
    Terms *terms = query->terms;
    Term *unknown = term->operands[position], *other = term->operands[1 - position], *result = NULL;
    Term *(*operation)(Terms *, Term *, Term *) = term->op == TERM_MULTIPLY   ? term_multiply
                                                  : term->op == TERM_QUOTIENT ? term_quotient
                                                                              : term_remainder;
    for (Wide value = unknown->max; value >= unknown->min; value--) {
        Term *constant = term_integer(terms, value), *arm = operation(terms, other, constant);
        result = result ? term_if(terms, term_at_most(terms, unknown, constant), arm, result) : arm;
    }
    return encode(query, result);
}

static Z3_ast product(Query *query, const Term *term)
{
    Term *const *factors = term->operands;
    for (size_t i = 0; i < 2 && factors[0]->op != TERM_CONSTANT; i++) {
        if (factors[i]->op == TERM_POWER)
            return shift(query, encode(query, factors[1 - i]), factors[i]->operands[0], true);
        if (has_few_values(factors[i]))
            return by_cases(query, term, i);
    }
    Z3_ast left = encode(query, factors[0]);
    return multiply(query, left, encode(query, factors[1]));
}

/* What linear arithmetic can say of a division of a by b, where 0 < b <= a. */
static void state_bounds(Query *query, bool is_quotient, Z3_ast a, Z3_ast b, Z3_ast result)
{
    Z3_context z3 = query->z3;
    Z3_ast one = number(query, 1), given[] = {at_most(query, one, b), at_most(query, b, a)};
    Z3_ast bounds[] = {
        at_most(query, number(query, is_quotient), result),
        is_quotient ? at_most(query, result, a) : at_most(query, add(query, result, one), b),
        at_most(query, add(query, result, b), add(query, a, number(query, is_quotient))),
        choose(query, at_most(query, add(query, b, b), a), keep(query, Z3_mk_true(z3)),
               is_quotient ? at_most(query, result, one)
                           : at_most(query, a, add(query, result, b)))};
    query_state(query, keep(query, Z3_mk_implies(z3, keep(query, Z3_mk_and(z3, 2, given)),
                                                 keep(query, Z3_mk_and(z3, 4, bounds)))));
}

/* Z3 rounds so that the remainder is never negative, which is C's way when a is not negative. */
static Z3_ast divide(Query *query, const Term *term)
{
    if (has_few_values(term->operands[1]))
        return by_cases(query, term, 1);
    bool is_quotient = term->op == TERM_QUOTIENT;
    Term *dividend = term->operands[0], *divisor = term->operands[1];
    if (divisor->op == TERM_CONSTANT && divisor->min > 0 && dividend->min >= 0)
        return (is_quotient ? quotient_within : modulo_within)(
            query, encode(query, dividend), dividend->min, dividend->max, divisor->min);
    Z3_ast (*operation)(Z3_context, Z3_ast, Z3_ast) = is_quotient ? Z3_mk_div : Z3_mk_mod;
    Z3_ast a = encode(query, term->operands[0]), b = encode(query, term->operands[1]);
    Z3_ast zero = number(query, 0), result = keep(query, operation(query->z3, a, b));
    if (term->operands[0]->min < 0) {
        Z3_ast mirrored = keep(query, operation(query->z3, scale(query, -1, a), b));
        result = choose(query, at_most(query, zero, a), result, scale(query, -1, mirrored));
    }
    if (term->operands[1]->op == TERM_CONSTANT)
        return result;

    state_bounds(query, is_quotient, a, b, result);
    Z3_ast is_trivial[] = {
        keep(query, Z3_mk_eq(query->z3, b, zero)),
        keep(query,
             Z3_mk_and(query->z3, 2,
                       (Z3_ast[]){keep(query, Z3_mk_lt(query->z3, a, b)),
                                  keep(query, Z3_mk_lt(query->z3, scale(query, -1, a), b))}))};
    return choose(query, keep(query, Z3_mk_or(query->z3, 2, is_trivial)), is_quotient ? zero : a,
                  result);
}

bool wraps_many_times(const Term *wrap)
{
    Wide size = wrap->max - wrap->min + 1;
    return wrap->operands[0]->min < wrap->min - size || wrap->operands[0]->max > wrap->max + size;
}

static Z3_ast wrap(Query *query, const Term *term)
{
    Term *operand = term->operands[0];
    Wide size = term->max - term->min + 1;
    Z3_ast a = encode(query, operand);
    if (wraps_many_times(term)) {
        Z3_ast offset = modulo_within(query, add(query, a, number(query, -term->min)),
                                      wide_add(operand->min, -term->min),
                                      wide_add(operand->max, -term->min), size);
        return add(query, offset, number(query, term->min));
    }
    Z3_ast result = a;
    if (operand->min < term->min)
        result = choose(query, at_most(query, number(query, term->min), a), result,
                        add(query, a, number(query, size)));
    if (operand->max > term->max)
        result = choose(query, at_most(query, a, number(query, term->max)), result,
                        add(query, a, number(query, -size)));
    return result;
}

/* a & mask: the sum, over the runs of ones in the mask, of that slice of a. */
static Z3_ast masked(Query *query, Term *term, Wide mask)
{
    Z3_ast a = encode(query, term), result = number(query, 0);
    if (mask < 0)
        return add(query, a, scale(query, -1, masked(query, term, ~mask)));
    bool is_finite = wide_is_finite(term->min) && wide_is_finite(term->max);
    while (mask) {
        Wide lowest = mask & -mask, above = (mask + lowest) & -(mask + lowest);
        Z3_ast high = quotient_within(query, a, term->min, term->max, lowest);
        Z3_ast slice = is_finite
                           ? modulo_within(query, high, wide_floor_divide(term->min, lowest),
                                           wide_floor_divide(term->max, lowest), above / lowest)
                           : modulo(query, high, above / lowest);
        result = add(query, result, scale(query, lowest, slice));
        mask -= above - lowest;
    }
    return result;
}

/* a & b, or NULL if they are too wide. */
static Z3_ast common_bits(Query *query, Term *a, Term *b)
{
    if (b->op == TERM_CONSTANT)
        return masked(query, a, b->min);
    const Term *narrow = b->min >= 0 && (a->min < 0 || b->max < a->max) ? b : a;
    if (narrow->min < 0 || narrow->max >= wide_power(WIDEST_MIXED))
        return NULL;
    Z3_ast zero = number(query, 0), result = zero;
    for (Wide bit = 1; bit <= narrow->max; bit *= 2) {
        Z3_ast is_clear = at_most(query, masked(query, a, bit), zero);
        result = add(query, result, choose(query, is_clear, zero, masked(query, b, bit)));
    }
    return result;
}

static Z3_ast bitwise(Query *query, Term *term)
{
    Z3_ast common = common_bits(query, term->operands[0], term->operands[1]);
    if (!common) {
        query->z3_gave_up = true;
        return leave_open(query, term);
    }
    if (term->op == TERM_BIT_AND)
        return common;
    return add(query, sum(query, term), scale(query, term->op == TERM_BIT_OR ? -1 : -2, common));
}

static Z3_ast operate(Query *query, Term *term)
{
    Term **operands = term->operands;
    if (is_left_open(query->openness, term))
        return leave_open(query, term);
    switch (term->op) {
    case TERM_CONSTANT:
        return number(query, term->min);
    case TERM_EQUAL:
    case TERM_AT_MOST: {
        Z3_ast left = encode(query, operands[0]), right = encode(query, operands[1]);
        return keep(query, (term->op == TERM_EQUAL ? Z3_mk_eq : Z3_mk_le)(query->z3, left, right));
    }
    case TERM_ADD:
        return sum(query, term);
    case TERM_MULTIPLY:
        return product(query, term);
    case TERM_QUOTIENT:
    case TERM_REMAINDER:
        return divide(query, term);
    case TERM_POWER:
        return shift(query, number(query, 1), operands[0], true);
    case TERM_SHIFT_RIGHT:
        if (operands[1]->op == TERM_CONSTANT)
            return quotient_within(query, encode(query, operands[0]), operands[0]->min,
                                   operands[0]->max,
                                   wide_power((unsigned)wide_min(operands[1]->min, 64)));
        return shift(query, encode(query, operands[0]), operands[1], false);
    case TERM_WRAP:
        return wrap(query, term);
    default:
        return bitwise(query, term);
    }
}

static Z3_ast convert(Query *query, Term *term, Z3_sort integer)
{
    (void)integer;
    return encode(query, term);
}

static bool read_numeral(Z3_context z3, Z3_ast numeral, Wide *value)
{
    return wide_parse(Z3_get_numeral_string(z3, numeral), value);
}

const Arithmetic integer_arithmetic = {sort, convert, operate, within, read_numeral};
