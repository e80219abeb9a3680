/* A slice as a formula of Z3's bit-vectors and floats. */
#include <string.h>
#include <z3.h>

#include "base/random.h"
#include "executor/solving/constraints.h"

/* In Z3's own units, one of which takes about as long as STEPS_PER_UNIT of ours. No limit stops Z3
 * while it builds circuits, so their gates are counted first. */
enum { UNITS_PER_QUERY = 1500000, STEPS_PER_UNIT = 6, STEPS_PER_QUERY = 8000, MOST_GATES = 150000 };

typedef struct BitBlaster {
    Z3_context z3;
    Z3_solver solver;
    Map encoded;  /* Expr -> Z3_ast */
    Map verdicts; /* the fingerprint of a slice with no model -> its Refutation */
    int64_t units;
} BitBlaster;

typedef struct Refutation {
    uint64_t check;
    Satisfiable answer;
} Refutation;

static void release(void *resource)
{
    Z3_del_context(((BitBlaster *)resource)->z3);
}

static BitBlaster *blaster_of(Constraints *constraints)
{
    Arena *arena = constraints->pool.arena;
    if (constraints->blaster)
        return constraints->blaster;
    Z3_config config = Z3_mk_config();
    BitBlaster *b = constraints->blaster = NEW(arena, BitBlaster);
    *b = (BitBlaster){Z3_mk_context(config), .encoded = {.arena = arena},
                      .verdicts = {.arena = arena}};
    Z3_del_config(config);
    Z3_set_error_handler(b->z3, NULL);
    arena_defer(arena, release, b);
    return b;
}

static Z3_ast number(Z3_context z3, Bits bits, unsigned width)
{
    bits &= bits_mask(width);
    if (width <= WORD_WIDTH)
        return Z3_mk_unsigned_int64(z3, (uint64_t)bits, Z3_mk_bv_sort(z3, width));
    return Z3_mk_concat(z3, number(z3, bits >> WORD_WIDTH, width - WORD_WIDTH),
                        number(z3, bits, WORD_WIDTH));
}

static Z3_ast as_bit(Z3_context z3, Z3_ast formula)
{
    return Z3_mk_ite(z3, formula, number(z3, 1, 1), number(z3, 0, 1));
}

static Z3_ast flip_negative(Z3_context z3, Z3_ast bits, unsigned width)
{
    return Z3_mk_ite(z3, Z3_mk_bvslt(z3, bits, number(z3, 0, width)),
                     Z3_mk_bvxor(z3, bits, number(z3, bits_mask(width - 1), width)), bits);
}

static Z3_sort float_sort(Z3_context z3, unsigned width)
{
    return width == WORD_WIDTH ? Z3_mk_fpa_sort_double(z3) : Z3_mk_fpa_sort_single(z3);
}

static Z3_ast as_float(Z3_context z3, Z3_ast rank, unsigned width)
{
    return Z3_mk_fpa_to_fp_bv(z3, flip_negative(z3, rank, width), float_sort(z3, width));
}

static Z3_ast as_rank(Z3_context z3, Z3_ast x, unsigned width)
{
    return Z3_mk_ite(z3, Z3_mk_fpa_is_nan(z3, x),
                     number(z3, rank_of(__builtin_nan(""), width), width),
                     flip_negative(z3, Z3_mk_fpa_to_ieee_bv(z3, x), width));
}

/* A function of <math.h> is any value, which is enough to refute. */
static Z3_ast encode_float(Z3_context z3, const Expr *a, Z3_ast x, Z3_ast y)
{
    static Z3_ast (*const arithmetic[])(Z3_context, Z3_ast, Z3_ast, Z3_ast) = {
        Z3_mk_fpa_add, Z3_mk_fpa_sub, Z3_mk_fpa_mul, Z3_mk_fpa_div};
    static Z3_ast (*const comparisons[])(Z3_context, Z3_ast, Z3_ast) = {Z3_mk_fpa_eq, Z3_mk_fpa_lt,
                                                                        Z3_mk_fpa_leq};
    static Z3_ast (*const conversions[])(Z3_context, Z3_ast, Z3_ast, Z3_sort) = {
        Z3_mk_fpa_to_fp_signed, Z3_mk_fpa_to_fp_unsigned, NULL, NULL, Z3_mk_fpa_to_fp_float};
    unsigned from = a->operands[0]->width;
    Z3_ast nearest = Z3_mk_fpa_rne(z3);
    x = operator_takes_rank(a->op) ? as_float(z3, x, from) : x;
    y = y ? as_float(z3, y, from) : NULL;
    if (a->op <= OP_FDIV)
        return as_rank(z3, arithmetic[a->op - OP_FADD](z3, nearest, x, y), a->width);
    if (a->op <= OP_FLE)
        return as_bit(z3, comparisons[a->op - OP_FEQ](z3, x, y));
    if (a->op == OP_FTOS || a->op == OP_FTOU)
        return (a->op == OP_FTOS ? Z3_mk_fpa_to_sbv : Z3_mk_fpa_to_ubv)(z3, Z3_mk_fpa_rtz(z3), x,
                                                                        a->width);
    if (a->op > OP_FRESIZE)
        return Z3_mk_fresh_const(z3, "math", Z3_mk_bv_sort(z3, a->width));
    return as_rank(z3, conversions[a->op - OP_STOF](z3, nearest, x, float_sort(z3, a->width)),
                   a->width);
}

static Z3_ast encode_lookup(Z3_context z3, const Expr *a, Z3_ast index)
{
    Z3_ast entry = number(z3, 0, a->width);
    for (size_t i = 0; i < a->number && i <= a->operands[0]->ones; i++)
        entry = Z3_mk_ite(z3, Z3_mk_eq(z3, index, number(z3, i, a->operands[0]->width)),
                          number(z3, a->table[i], a->width), entry);
    return entry;
}

static Z3_ast encode_operator(Z3_context z3, const Expr *a, Z3_ast *x)
{
    static Z3_ast (*const binary[])(Z3_context, Z3_ast, Z3_ast) = {
        Z3_mk_bvadd,  Z3_mk_bvsub, Z3_mk_bvmul, Z3_mk_bvudiv, Z3_mk_bvurem, Z3_mk_bvsdiv,
        Z3_mk_bvsrem, Z3_mk_bvand, Z3_mk_bvor,  Z3_mk_bvxor,  Z3_mk_bvshl,  Z3_mk_bvlshr,
        Z3_mk_bvashr, Z3_mk_eq,    Z3_mk_bvult, Z3_mk_bvslt};
    switch (a->op) {
    case OP_CONSTANT:
        return number(z3, a->number, a->width);
    case OP_VARIABLE:
        return Z3_mk_const(z3, Z3_mk_int_symbol(z3, (int)a->id), Z3_mk_bv_sort(z3, a->width));
    case OP_SELECT:
        return Z3_mk_ite(z3, Z3_mk_eq(z3, x[0], number(z3, 1, 1)), x[1], x[2]);
    case OP_LOOKUP:
        return encode_lookup(z3, a, x[0]);
    case OP_ZEXT:
        return Z3_mk_zero_ext(z3, a->width - a->operands[0]->width, x[0]);
    case OP_SEXT:
        return Z3_mk_sign_ext(z3, a->width - a->operands[0]->width, x[0]);
    case OP_TRUNC:
        return Z3_mk_extract(z3, a->width - 1, 0, x[0]);
    case OP_RANK:
        return flip_negative(z3, x[0], a->width);
    default:
        if (operator_is_float(a->op))
            return encode_float(z3, a, x[0], x[1]);
        Z3_ast result = binary[a->op - OP_ADD](z3, x[0], x[1]);
        return a->op >= OP_EQ ? as_bit(z3, result) : result;
    }
}

static Z3_ast encode(BitBlaster *b, Expr *a)
{
    Z3_ast known = a ? map_get(&b->encoded, a) : NULL;
    if (known || !a)
        return known;
    Z3_ast operands[] = {encode(b, a->operands[0]), encode(b, a->operands[1]),
                         encode(b, a->operands[2])};
    known = encode_operator(b->z3, a, operands);
    map_put(&b->encoded, a, known);
    return known;
}

static int64_t count_gates(ExprPool *pool, Expr *a)
{
    if (!a || !a->operands[0] || a->visited_at == pool->visit)
        return 0;
    a->visited_at = pool->visit;
    int64_t gates = a->width > a->operands[0]->width ? a->width : a->operands[0]->width;
    if (a->op >= OP_MUL && a->op <= OP_SREM)
        gates *= a->op == OP_MUL ? gates : 3 * gates;
    else if (operator_is_float(a->op))
        gates *= a->op == OP_FDIV ? 24 * gates : a->op >= OP_FEQ && a->op <= OP_FLE ? 4 : 6 * gates;
    else if (a->op == OP_LOOKUP)
        gates = (int64_t)a->number * BYTE_WIDTH;
    for (size_t i = 0; i < COUNT_OF(a->operands); i++)
        gates += count_gates(pool, a->operands[i]);
    return gates;
}

static void assert_domains(BitBlaster *b, Exprs all)
{
    EACH(each, all) {
        Expr *a = *each;
        Z3_ast offset =
            Z3_mk_bvsub(b->z3, encode(b, a), number(b->z3, (Bits)a->domain.low, a->width));
        Z3_ast span = number(b->z3, (Bits)(a->domain.high - a->domain.low), a->width);
        Z3_solver_assert(b->z3, b->solver, Z3_mk_bvule(b->z3, offset, span));
    }
}

static int64_t units_spent(BitBlaster *b)
{
    Z3_stats stats = Z3_solver_get_statistics(b->z3, b->solver);
    int64_t before = b->units;
    Z3_stats_inc_ref(b->z3, stats);
    for (unsigned i = 0; i < Z3_stats_size(b->z3, stats); i++)
        if (strcmp(Z3_stats_get_key(b->z3, stats, i), "rlimit count") == 0)
            b->units = Z3_stats_is_uint(b->z3, stats, i) ? Z3_stats_get_uint_value(b->z3, stats, i)
                                                         : before + UNITS_PER_QUERY;
    Z3_stats_dec_ref(b->z3, stats);
    return b->units - before;
}

static bool take_model(Constraints *constraints, BitBlaster *b)
{
    Z3_model model = Z3_solver_get_model(b->z3, b->solver);
    if (!model)
        return false;
    Z3_model_inc_ref(b->z3, model);
    EACH(variable, constraints->slice.variables) {
        Z3_ast value = NULL;
        uint64_t bits = 0;
        if (Z3_model_eval(b->z3, model, encode(b, *variable), true, &value) &&
            Z3_get_numeral_uint64(b->z3, value, &bits))
            expr_assign(&constraints->pool, *variable,
                        interval_clamp((*variable)->domain, (*variable)->width, bits));
    }
    Z3_model_dec_ref(b->z3, model);
    return slice_is_satisfied(constraints);
}

/* Each query has a solver of its own: Z3 4.8.12 keeps facts past a `pop` once its limit has
 * stopped it. */
static Satisfiable ask(Constraints *constraints, BitBlaster *b)
{
    Z3_context z3 = b->z3;
    Budget *budget = constraints->pool.budget;
    b->solver = Z3_mk_simple_solver(z3);
    Z3_solver_inc_ref(z3, b->solver);
    Z3_params limits = Z3_mk_params(z3);
    Z3_params_inc_ref(z3, limits);
    Z3_params_set_uint(z3, limits, Z3_mk_string_symbol(z3, "rlimit"),
                       (unsigned)wide_min(UNITS_PER_QUERY, 1 + budget->steps / STEPS_PER_UNIT));
    Z3_params_set_uint(z3, limits, Z3_mk_string_symbol(z3, "relevancy"), 0);
    Z3_solver_set_params(z3, b->solver, limits);
    Z3_params_dec_ref(z3, limits);

    assert_domains(b, constraints->slice.variables);
    assert_domains(b, constraints->slice.constraints);
    Z3_lbool result = Z3_solver_check(z3, b->solver);
    Satisfiable answer = result == Z3_L_FALSE                                ? SAT_NO
                         : result == Z3_L_TRUE && take_model(constraints, b) ? SAT_YES
                                                                             : SAT_UNKNOWN;
    (void)budget_spend(budget, STEPS_PER_UNIT * units_spent(b));
    Z3_solver_dec_ref(z3, b->solver);
    return answer;
}

/* Adds to two independent sums, so that the order of the slice does not matter. */
static void add_fingerprint(uint64_t sums[2], Exprs all)
{
    EACH(a, all) {
        uint64_t state = (*a)->id;
        for (int i = 0; i < 2; i++) {
            state = random_next(&state) ^ (uint64_t)(*a)->domain.low;
            state = random_next(&state) ^ (uint64_t)(*a)->domain.high;
            sums[i] += random_next(&state);
        }
    }
}

Satisfiable solve_by_bit_blasting(Constraints *constraints)
{
    ExprPool *pool = &constraints->pool;
    int64_t gates = 0;
    pool->visit++;
    EACH(constraint, constraints->slice.constraints)
        gates += count_gates(pool, *constraint);
    if (gates > MOST_GATES || pool->budget->steps < STEPS_PER_QUERY + 8 * gates)
        return SAT_UNKNOWN;

    BitBlaster *b = blaster_of(constraints);
    uint64_t sums[2] = {0};
    add_fingerprint(sums, constraints->slice.variables);
    add_fingerprint(sums, constraints->slice.constraints);
    const Refutation *known = map_get(&b->verdicts, map_number_key(sums[0]));
    if (known && known->check == sums[1])
        return known->answer;
    (void)budget_spend(pool->budget, STEPS_PER_QUERY + 8 * gates);
    Satisfiable answer = ask(constraints, b);
    if (answer != SAT_YES && !budget_is_spent(pool->budget))
        map_put(&b->verdicts, map_number_key(sums[0]),
                arena_copy(pool->arena, &(Refutation){sums[1], answer}, 1, sizeof(Refutation)));
    return answer;
}
