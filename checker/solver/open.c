/* Operators on integers that Z3 is not told the meaning of. It knows a term's range, that equal
 * operands give equal values, of products the laws that lay out the rows of a matrix, and of shifts
 * those that take one more digit. */
#include "core/linear.h"
#include "core/rewrite.h"
#include "solver/query.h"

enum { MOST_PRODUCTS_RELATED = 40, MOST_SHIFTS_RELATED = 8, WIDEST_DIGIT = 8, DEPTH_OF_HASH = 5 };

static bool mixes_bits(const Term *term)
{
    if (term->op == TERM_IF)
        return term->operands[1]->op == TERM_BIT_XOR || term->operands[2]->op == TERM_BIT_XOR;
    return term->op == TERM_BIT_XOR;
}

/* The most exclusive ors that stand one inside another. */
static size_t depth_of_mixing(Term *term, Map *depths)
{
    const size_t *known = map_get(depths, term);
    if (known)
        return *known;
    size_t depth = 0;
    for (size_t i = 0; i < term->count; i++) {
        size_t inner = depth_of_mixing(term->operands[i], depths);
        depth = inner > depth ? inner : depth;
    }
    depth += term->op == TERM_BIT_XOR;
    map_put(depths, term, arena_copy(depths->arena, &depth, 1, sizeof depth));
    return depth;
}

bool has_hash(Term *formula)
{
    Map depths = {.arena = arena_new()};
    bool is_deep = depth_of_mixing(formula, &depths) >= DEPTH_OF_HASH;
    arena_free(depths.arena);
    return is_deep;
}

bool is_left_open(Openness openness, const Term *term)
{
    if (term->op == TERM_MULTIPLY)
        return openness >= OPEN_PRODUCTS && term->operands[0]->op != TERM_CONSTANT &&
               term->operands[0]->op != TERM_POWER && term->operands[1]->op != TERM_POWER;
    if (openness != OPEN_ALL_HARD)
        return false;
    if (term->op == TERM_WRAP)
        return wraps_many_times(term) || mixes_bits(term->operands[0]);
    return term->op >= TERM_QUOTIENT && term->op <= TERM_BIT_XOR && term->op != TERM_POWER;
}

typedef struct OpenSearch {
    Openness openness;
    bool is_found;
} OpenSearch;

static bool find_open(Term *term, void *context)
{
    OpenSearch *search = context;
    search->is_found |= is_left_open(search->openness, term);
    return !search->is_found;
}

bool has_open_operator(Term *formula, Openness openness)
{
    OpenSearch search = {openness, false};
    term_walk(formula, find_open, &search);
    return search.is_found;
}

static bool find_hard(Term *term, void *context)
{
    bool *is_found = context;
    *is_found |= is_left_open(OPEN_ALL_HARD, term) && !is_left_open(OPEN_PRODUCTS, term);
    return !*is_found;
}

bool has_hard_operator(Term *formula)
{
    bool is_found = false;
    term_walk(formula, find_hard, &is_found);
    return is_found;
}

Z3_ast leave_open(Query *query, Term *term)
{
    Z3_context z3 = query->z3;
    Terms *terms = query->terms;
    bool is_wrap = term->op == TERM_WRAP;
    Term *operands[] = {term->operands[0],
                        is_wrap ? term_integer(terms, term->min) : term->operands[1],
                        term_integer(terms, is_wrap ? term->max : 0)};
    Z3_sort integer = index_sort(query), domain[] = {integer, integer, integer};
    Z3_ast arguments[COUNT_OF(operands)];
    for (size_t i = 0; i < COUNT_OF(operands); i++)
        arguments[i] = encode(query, operands[i]);
    Z3_func_decl symbol =
        Z3_mk_func_decl(z3, Z3_mk_int_symbol(z3, (int)term->op), 3, domain, integer);
    keep(query, Z3_func_decl_to_ast(z3, symbol));
    Z3_ast open = keep(query, Z3_mk_app(z3, symbol, 3, arguments));
    query_state(query, integer_arithmetic.within(query, open, term->min, term->max));
    if (term->op == TERM_MULTIPLY)
        PUSH(query->arena, query->products, term);
    if (term->op == TERM_SHIFT_RIGHT && !term->operands[1]->is_value)
        PUSH(query->arena, query->shifts, term);
    return open;
}

/* `rows` times `width`, which is `cells`. */
typedef struct Block {
    Term *rows, *cells;
} Block;

static Term *order_of(Terms *terms, Block a, Block b, Term *width)
{
    Term *next = term_offset(terms, a.rows, 1), *further = term_add(terms, a.cells, width);
    Term *grows = term_and(terms, term_at_most(terms, term_integer(terms, 0), width),
                           term_at_most(terms, next, b.rows));
    return term_all(terms,
                    TERM_LIST(term_implies(terms, term_equal(terms, a.rows, b.rows),
                                           term_equal(terms, a.cells, b.cells)),
                              term_implies(terms, term_equal(terms, next, b.rows),
                                           term_equal(terms, further, b.cells)),
                              term_implies(terms, grows, term_at_most(terms, further, b.cells))));
}

static void relate(Query *query, Block a, Block b, Term *width)
{
    query_assert(query, order_of(query->terms, a, b, width));
    query_assert(query, order_of(query->terms, b, a, width));
}

/* `a >> n` is `a >> (n + k)` with k more bits. */
static void relate_shifts(Query *query, Term *near, Term *near_count, Term *far)
{
    Terms *terms = query->terms;
    for (unsigned k = 0; k <= WIDEST_DIGIT; k++) {
        Term *digit = term_subtract(terms, near, term_scale(terms, wide_power(k), far));
        query_assert(query, term_implies(terms,
                                         term_equal(terms, term_offset(terms, near_count, k),
                                                    far->operands[1]),
                                         term_between(terms, term_integer(terms, 0), digit,
                                                      term_integer(terms, wide_power(k) - 1))));
    }
}

static void relate_new_shifts(Query *query)
{
    for (;
         query->shifts_related < query->shifts.count && query->shifts_related < MOST_SHIFTS_RELATED;
         query->shifts_related++) {
        Term *shift = query->shifts.items[query->shifts_related];
        relate_shifts(query, shift->operands[0], term_integer(query->terms, 0), shift);
        for (size_t i = 0; i < query->shifts_related; i++) {
            Term *other = query->shifts.items[i];
            if (other->operands[0] != shift->operands[0])
                continue;
            relate_shifts(query, shift, shift->operands[1], other);
            relate_shifts(query, other, other->operands[1], shift);
        }
    }
}

void relate_open_operators(Query *query)
{
    relate_new_shifts(query);
    Term *zero = term_integer(query->terms, 0);
    for (; query->products_related < query->products.count &&
           query->products_related < MOST_PRODUCTS_RELATED;
         query->products_related++) {
        Term *product = query->products.items[query->products_related];
        for (size_t side = 0; side < 2; side++) {
            Term *width = product->operands[side];
            Block block = {product->operands[1 - side], product};
            relate(query, block, (Block){zero, zero}, width);
            for (size_t i = 0; i < 2 * query->products_related; i++) {
                Term *other = query->products.items[i / 2];
                if (other->operands[i % 2] == width)
                    relate(query, block, (Block){other->operands[1 - i % 2], other}, width);
            }
        }
    }
}
