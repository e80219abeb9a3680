/* Integers as signed bit-vectors, each just wide enough for the range of its term. */
#include "solver/query.h"

/* A multiplier or divider has a cell for each pair of bits, and no limit stops Z3 as it builds
 * them. */
enum { MOST_CELLS = 60000 };

typedef Z3_ast Operation(Z3_context z3, Z3_ast a, Z3_ast b);

static unsigned width_for(Wide min, Wide max)
{
    return 1 + wide_bit_length(wide_max(wide_max(max, 0), min < 0 ? ~min : 0));
}

static unsigned width_of(const Term *term)
{
    return width_for(term->min, term->max);
}

static unsigned wider(unsigned a, unsigned b)
{
    return a > b ? a : b;
}

static unsigned size_of(Z3_context z3, Z3_ast vector)
{
    return Z3_get_bv_sort_size(z3, Z3_get_sort(z3, vector));
}

static Z3_sort sort(Z3_context z3, Wide min, Wide max)
{
    return Z3_mk_bv_sort(z3, width_for(min, max));
}

static Z3_ast number(Query *query, Wide value, unsigned width)
{
    Z3_sort vector = Z3_mk_bv_sort(query->z3, width);
    keep(query, Z3_sort_to_ast(query->z3, vector));
    return keep(query, Z3_mk_numeral(query->z3, wide_decimal(query->arena, value), vector));
}

static Z3_ast resize(Query *query, Z3_ast vector, unsigned width)
{
    unsigned size = size_of(query->z3, vector);
    if (size == width)
        return vector;
    return keep(query, size < width ? Z3_mk_sign_ext(query->z3, width - size, vector)
                                    : Z3_mk_extract(query->z3, width - 1, 0, vector));
}

static Z3_ast low_bits(Query *query, Term *term, unsigned width);

static void count_cells(Query *query, const Term *term, unsigned width)
{
    bool is_division = term->op == TERM_QUOTIENT || term->op == TERM_REMAINDER;
    if (is_division || (term->op == TERM_MULTIPLY && term->operands[0]->op != TERM_CONSTANT))
        query->cells += (size_t)width * width;
    query->is_beyond_theory |= query->cells > MOST_CELLS;
}

static Z3_ast fold(Query *query, Operation *operation, const Term *term, unsigned width)
{
    count_cells(query, term, width);
    Z3_ast result = low_bits(query, term->operands[0], width);
    for (size_t i = 1; i < term->count; i++)
        result =
            keep(query, operation(query->z3, result, low_bits(query, term->operands[i], width)));
    return result;
}

/* The low bits of a sum or a product need only the low bits of its operands. */
static Z3_ast low_bits(Query *query, Term *term, unsigned width)
{
    if (term->op == TERM_CONSTANT)
        return number(query, term->min, width);
    if ((term->op == TERM_ADD || term->op == TERM_MULTIPLY) && width < width_of(term))
        return fold(query, term->op == TERM_ADD ? Z3_mk_bvadd : Z3_mk_bvmul, term, width);
    return resize(query, encode(query, term), width);
}

static unsigned operand_width(const Term *term)
{
    return wider(width_of(term->operands[0]), width_of(term->operands[1]));
}

static Z3_ast divide(Query *query, const Term *term)
{
    Z3_context z3 = query->z3;
    unsigned width = operand_width(term) + 1;
    if (term->op == TERM_REMAINDER)
        return fold(query, Z3_mk_bvsrem, term, width);
    Z3_ast zero = number(query, 0, width), quotient = fold(query, Z3_mk_bvsdiv, term, width);
    Z3_ast by_zero = keep(query, Z3_mk_eq(z3, low_bits(query, term->operands[1], width), zero));
    return keep(query, Z3_mk_ite(z3, by_zero, zero, quotient));
}

static Z3_ast shift(Query *query, Operation *operation, Term *a, Term *count, unsigned width)
{
    Terms *terms = query->terms;
    Term *least = term_integer(terms, 0), *most = term_integer(terms, 64);
    count = term_if(terms, term_at_most(terms, count, most), count, most);
    count = term_if(terms, term_at_most(terms, least, count), count, least);
    width = wider(width, 8);
    Z3_ast shifted = low_bits(query, a, width);
    return keep(query, operation(query->z3, shifted, low_bits(query, count, width)));
}

static Z3_ast wrap(Query *query, const Term *term)
{
    unsigned bits = wide_bit_length(term->max - term->min), width = width_of(term);
    if (term->min == ~term->max)
        return low_bits(query, term->operands[0], bits);
    Z3_ast offset = low_bits(query, term_offset(query->terms, term->operands[0], -term->min), bits);
    offset = resize(query, keep(query, Z3_mk_zero_ext(query->z3, 1, offset)), width);
    return keep(query, Z3_mk_bvadd(query->z3, offset, number(query, term->min, width)));
}

static Z3_ast compute(Query *query, Term *term)
{
    static Operation *const operations[] = {
        [TERM_ADD] = Z3_mk_bvadd,   [TERM_MULTIPLY] = Z3_mk_bvmul, [TERM_BIT_AND] = Z3_mk_bvand,
        [TERM_BIT_OR] = Z3_mk_bvor, [TERM_BIT_XOR] = Z3_mk_bvxor,
    };
    Term **operands = term->operands;
    switch (term->op) {
    case TERM_CONSTANT:
        return number(query, term->min, width_of(term));
    case TERM_QUOTIENT:
    case TERM_REMAINDER:
        return divide(query, term);
    case TERM_POWER:
        return shift(query, Z3_mk_bvshl, term_integer(query->terms, 1), operands[0],
                     width_of(term));
    case TERM_SHIFT_RIGHT:
        return shift(query, Z3_mk_bvashr, operands[0], operands[1], width_of(operands[0]));
    case TERM_WRAP:
        return wrap(query, term);
    default:
        return fold(query, operations[term->op], term, width_of(term));
    }
}

static Z3_ast operate(Query *query, Term *term)
{
    if (term->type->kind == TYPE_BOOL)
        return fold(query, term->op == TERM_EQUAL ? Z3_mk_eq : Z3_mk_bvsle, term,
                    operand_width(term));
    return resize(query, compute(query, term), width_of(term));
}

static Z3_ast convert(Query *query, Term *term, Z3_sort vector)
{
    return low_bits(query, term, Z3_get_bv_sort_size(query->z3, vector));
}

static Z3_ast within(Query *query, Z3_ast vector, Wide min, Wide max)
{
    Z3_context z3 = query->z3;
    unsigned width = size_of(z3, vector);
    Z3_ast limits[] = {keep(query, Z3_mk_bvsle(z3, number(query, min, width), vector)),
                       keep(query, Z3_mk_bvsle(z3, vector, number(query, max, width)))};
    return keep(query, Z3_mk_and(z3, 2, limits));
}

static bool read_numeral(Z3_context z3, Z3_ast numeral, Wide *value)
{
    unsigned width = size_of(z3, numeral);
    if (width > 126 || !wide_parse(Z3_get_numeral_string(z3, numeral), value))
        return false;
    if (*value >= wide_power(width - 1))
        *value -= wide_power(width);
    return true;
}

const Arithmetic vector_arithmetic = {sort, convert, operate, within, read_numeral};
