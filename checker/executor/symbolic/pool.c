/* Hash-consing, and the facts that each expression gets when it is made. */
#include <assert.h>
#include <string.h>

#include "executor/symbolic/expr.h"

/* A node's cost in steps also stands for its memory. */
enum { FIRST_BUCKETS = 256, NODE_COST = 60 };

ExprPool expr_pool_new(Arena *arena, Budget *budget)
{
    return (ExprPool){arena, budget, NEW_ARRAY(arena, Expr *, FIRST_BUCKETS), 0, FIRST_BUCKETS, 1,
                      1,     1};
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    return hash ^ hash >> 29;
}

static uint64_t hash_of(const Expr *a)
{
    uint64_t hash = mix(mix(a->op * 256 + a->width, (uint64_t)a->number), a->kind);
    for (size_t i = 0; i < COUNT_OF(a->operands) && a->operands[i]; i++)
        hash = mix(hash, a->operands[i]->id);
    return hash;
}

static bool are_equal(const Expr *a, const Expr *b)
{
    return a->op == b->op && a->width == b->width && a->number == b->number && a->kind == b->kind &&
           memcmp(a->operands, b->operands, sizeof a->operands) == 0 &&
           (a->op != OP_VARIABLE ||
            (a->bounds.low == b->bounds.low && a->bounds.high == b->bounds.high)) &&
           (!a->table || memcmp(a->table, b->table, (size_t)a->number * sizeof *a->table) == 0);
}

static void file_in_bucket(ExprPool *pool, Expr *a)
{
    Expr **bucket = &pool->buckets[hash_of(a) & (pool->bucket_count - 1)];
    a->next = *bucket;
    *bucket = a;
}

static void grow(ExprPool *pool)
{
    Expr **old = pool->buckets;
    size_t old_count = pool->bucket_count;
    pool->bucket_count *= 4;
    pool->buckets = NEW_ARRAY(pool->arena, Expr *, pool->bucket_count);
    for (size_t i = 0; i < old_count; i++)
        for (Expr *a = old[i], *next; a; a = next) {
            next = a->next;
            file_in_bucket(pool, a);
        }
}

static Interval range_of_table(const Expr *a, Interval index)
{
    index = interval_unsigned(index, a->operands[0]->width);
    Wide last = wide_min(index.high, (Wide)a->number);
    Interval all = {1, 0};
    for (Wide i = wide_min(index.low, last); i <= last; i++) {
        Interval entry = interval_point(i < (Wide)a->number ? a->table[i] : 0, a->width);
        all = interval_is_empty(all) ? entry : interval_join(all, entry, a->width);
    }
    return all;
}

/* The interval of an operator's result, from those of its operands. */
static Interval transfer(const Expr *a, const Interval *operands)
{
    if (a->op == OP_LOOKUP)
        return range_of_table(a, operands[0]);
    if (a->op != OP_SELECT)
        return interval_apply(a->op, a->width, a->operands[0]->width, operands[0], operands[1]);
    if (interval_is_point(operands[0]))
        return operands[operands[0].low & 1 ? 1 : 2];
    return interval_join(operands[1], operands[2], a->width);
}

static Bits possible_ones(const Expr *a)
{
    Expr *const *x = a->operands;
    switch (a->op) {
    case OP_CONSTANT:
        return a->number;
    case OP_AND:
        return x[0]->ones & x[1]->ones;
    case OP_OR:
    case OP_XOR:
        return x[0]->ones | x[1]->ones;
    case OP_SELECT:
        return x[1]->ones | x[2]->ones;
    case OP_SHL:
    case OP_LSHR:
        if (!expr_is_constant(x[1]))
            break;
        return bits_apply(a->op, a->width, a->width, x[0]->ones, x[1]->number);
    case OP_ZEXT:
    case OP_TRUNC:
        return x[0]->ones & bits_mask(a->width);
    default:
        break;
    }
    return bits_mask(a->width);
}

static void derive_facts(Expr *a)
{
    Interval operands[3] = {0};
    for (size_t i = 0; i < COUNT_OF(a->operands) && a->operands[i]; i++) {
        operands[i] = a->operands[i]->bounds;
        a->kinds |= a->operands[i]->kinds;
    }
    if (a->operands[0])
        a->bounds = transfer(a, operands);
    a->ones = possible_ones(a);
    Interval plain = interval_unsigned(a->bounds, a->width);
    if (wide_is_finite(plain.high))
        a->ones &= bits_mask(wide_bit_length(plain.high));
    if (a->ones < (Bits)plain.high && !(a->ones >> MAX_INTERVAL_WIDTH))
        a->bounds = (Interval){wide_max(plain.low, 0), (Wide)a->ones};
    a->domain = a->bounds;
}

Expr *expr_intern(ExprPool *pool, const Expr *wanted)
{
    assert(wanted->width >= 1 && wanted->width <= MAX_WIDTH);
    (void)budget_spend(pool->budget, 2);
    for (Expr *a = pool->buckets[hash_of(wanted) & (pool->bucket_count - 1)]; a; a = a->next)
        if (are_equal(a, wanted))
            return a;
    if (pool->count >= pool->bucket_count)
        grow(pool);
    (void)budget_spend(pool->budget, NODE_COST + (wanted->table ? (int64_t)wanted->number * 4 : 0));
    Expr *a = arena_copy(pool->arena, wanted, 1, sizeof *a);
    a->id = (unsigned)++pool->count;
    if (a->table)
        a->table = arena_copy(pool->arena, a->table, (size_t)a->number, sizeof *a->table);
    derive_facts(a);
    file_in_bucket(pool, a);
    return a;
}

Expr *expr_constant(ExprPool *pool, Bits bits, unsigned width)
{
    bits &= bits_mask(width);
    return expr_intern(pool, &(Expr){OP_CONSTANT, width, .number = bits, .value = bits,
                                     .bounds = interval_point(bits, width)});
}

Expr *expr_variable(ExprPool *pool, VariableKind kind, size_t serial, unsigned width,
                    Interval bounds)
{
    assert(width <= WORD_WIDTH && !interval_is_empty(bounds));
    return expr_intern(pool,
                       &(Expr){OP_VARIABLE, width, .number = serial, .kind = kind, .bounds = bounds,
                               .kinds = 1U << kind, .value = interval_clamp(bounds, width, 0)});
}

static void collect_variables(ExprPool *pool, Expr *a, Exprs *found)
{
    if (!a || !a->kinds || a->visited_at == pool->visit)
        return;
    a->visited_at = pool->visit;
    (void)budget_spend(pool->budget, a->op == OP_VARIABLE ? 4 : 1);
    if (a->op == OP_VARIABLE)
        PUSH(pool->arena, *found, a);
    for (size_t i = 0; i < COUNT_OF(a->operands); i++)
        collect_variables(pool, a->operands[i], found);
}

Exprs expr_variables(ExprPool *pool, Expr *a)
{
    if (!a->variables.count) {
        pool->visit++;
        collect_variables(pool, a, &a->variables);
    }
    return a->variables;
}

Bits expr_value(ExprPool *pool, Expr *a)
{
    if (a->op <= OP_VARIABLE || a->valued_at == pool->model_version)
        return a->value;
    (void)budget_spend(pool->budget, 1);
    Expr *const *x = a->operands;
    Bits first = expr_value(pool, x[0]);
    if (a->op == OP_SELECT)
        a->value = expr_value(pool, x[first ? 1 : 2]);
    else if (a->op == OP_LOOKUP)
        a->value = first < a->number ? a->table[first] : 0;
    else
        a->value =
            bits_apply(a->op, a->width, x[0]->width, first, x[1] ? expr_value(pool, x[1]) : 0);
    a->valued_at = pool->model_version;
    return a->value;
}

void expr_assign(ExprPool *pool, Expr *variable, Bits value)
{
    assert(variable->op == OP_VARIABLE && interval_has(variable->bounds, variable->width, value));
    pool->model_version += variable->value != value;
    variable->value = value;
}

Interval expr_range_of_operator(ExprPool *pool, Expr *a)
{
    if (a->op <= OP_VARIABLE)
        return a->domain;
    (void)budget_spend(pool->budget, a->table ? 4 + (int64_t)a->number : 4);
    Interval operands[3] = {0};
    for (size_t i = 0; i < COUNT_OF(a->operands) && a->operands[i]; i++) {
        operands[i] = expr_range(pool, a->operands[i]);
        if (interval_is_empty(operands[i]))
            return operands[i];
    }
    return transfer(a, operands);
}

Interval expr_range(ExprPool *pool, Expr *a)
{
    if (a->op <= OP_VARIABLE)
        return a->domain;
    if (a->ranged_at != pool->domain_version) {
        bool is_exact = false;
        a->range = interval_meet(a->domain, expr_range_of_operator(pool, a), a->width, &is_exact);
        a->ranged_at = pool->domain_version;
    }
    return a->range;
}
