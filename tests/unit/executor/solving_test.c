/* Seeded properties of the executor's expressions and solvers. Three variables of four bits are few
 * enough to try every assignment, which is what each answer is held against. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/random.h"
#include "executor/solving/eliminate.h"

enum { WIDTH = 8, VARIABLES = 3, VALUES = 16, MODELS = VALUES * VALUES * VALUES, DEPTH = 3 };

/* An expression, and its value in each model as the operators alone give it. */
typedef struct Sample {
    Expr *expr;
    uint8_t *values;
} Sample;

typedef struct World {
    Arena *arena;
    Budget budget;
    Constraints *constraints;
    ExprPool *pool;
    Expr *variables[VARIABLES];
    uint64_t seed;
} World;

/* The first two variables are draws. */
static void world_start(World *world, uint64_t seed)
{
    *world = (World){arena_new(), {INT64_MAX / 2}, .seed = seed};
    world->constraints = constraints_new(world->arena, &world->budget);
    world->pool = &world->constraints->pool;
    for (size_t i = 0; i < VARIABLES; i++)
        world->variables[i] = expr_variable(world->pool, i < 2 ? VARIABLE_DRAW : VARIABLE_NAMED, i,
                                            WIDTH, (Interval){0, VALUES - 1});
}

static unsigned digit(unsigned model, size_t variable)
{
    return (model >> 4 * variable) % VALUES;
}

static Sample leaf(World *world, size_t variables)
{
    static const uint8_t constants[] = {0, 1, 2, 3, 4, 7, 10, 15, 16, 128, 240, 255};
    size_t variable = random_below(&world->seed, variables + 2);
    uint8_t constant = constants[random_below(&world->seed, COUNT_OF(constants))];
    Sample made = {variable < variables ? world->variables[variable]
                                        : expr_constant(world->pool, constant, WIDTH),
                   NEW_ARRAY(world->arena, uint8_t, MODELS)};
    for (unsigned model = 0; model < MODELS; model++)
        made.values[model] = variable < variables ? (uint8_t)digit(model, variable) : constant;
    return made;
}

static Sample apply(World *world, Operator op, Sample a, Sample b)
{
    Sample made = {expr_binary(world->pool, op, a.expr, b.expr),
                   NEW_ARRAY(world->arena, uint8_t, MODELS)};
    for (unsigned model = 0; model < MODELS; model++)
        made.values[model] =
            (uint8_t)bits_apply(op, made.expr->width, WIDTH, a.values[model], b.values[model]);
    return made;
}

static Sample number(World *world, int depth, size_t variables)
{
    if (!depth || !random_below(&world->seed, 4))
        return leaf(world, variables);
    Operator op = (Operator)(OP_ADD + random_below(&world->seed, OP_EQ - OP_ADD));
    Sample a = number(world, depth - 1, variables);
    return apply(world, op, a, number(world, (depth - 1) / 2, variables));
}

static Sample condition(World *world)
{
    Operator op = (Operator)(OP_EQ + random_below(&world->seed, 3));
    Sample a = number(world, DEPTH, VARIABLES);
    Sample made = apply(world, op, a, number(world, 1, VARIABLES));
    bool negates = random_below(&world->seed, 2);
    for (unsigned model = 0; model < MODELS; model++)
        made.values[model] ^= negates;
    return (Sample){negates ? expr_not(world->pool, made.expr) : made.expr, made.values};
}

static void assign(World *world, unsigned model)
{
    for (size_t i = 0; i < VARIABLES; i++)
        expr_assign(world->pool, world->variables[i], digit(model, i));
}

static unsigned present_model(const World *world)
{
    unsigned model = 0;
    for (size_t i = 0; i < VARIABLES; i++)
        model |= (unsigned)world->variables[i]->value << 4 * i;
    return model;
}

static void simplifying_keeps_values_within_their_facts(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 600; seed++) {
        World world;
        world_start(&world, seed);
        Sample sample = seed % 2 ? condition(&world) : number(&world, DEPTH + 1, VARIABLES);
        for (unsigned model = 0; model < MODELS; model += 7) {
            assign(&world, model);
            assert_int_equal(expr_value(world.pool, sample.expr), sample.values[model]);
            assert_true(
                interval_has(sample.expr->bounds, sample.expr->width, sample.values[model]));
            assert_int_equal(sample.values[model] & ~sample.expr->ones, 0);
        }
        arena_free(world.arena);
    }
}

static void constraints_agree_with_enumeration(void **state)
{
    (void)state;
    size_t refuted = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        World world;
        world_start(&world, seed);
        world.constraints->never_asks_z3 = seed % 16;
        uint8_t *is_out = NEW_ARRAY(world.arena, uint8_t, MODELS);
        for (int added = 0; added < 5; added++) {
            Sample sample = condition(&world);
            Satisfiable answer = constraints_add(world.constraints, sample.expr);
            for (unsigned model = 0; model < MODELS; model++) {
                assert_true(answer != SAT_NO || is_out[model] || !sample.values[model]);
                is_out[model] |= answer == SAT_YES && !sample.values[model];
            }
            assert_false(is_out[present_model(&world)]);
            refuted += answer == SAT_NO;
        }
        arena_free(world.arena);
    }
    assert_true(refuted > 50);
}

/* Two equations over the draws, whose right sides follow from the named variable. */
static void a_region_holds_only_values_that_some_draws_give(void **state)
{
    (void)state;
    size_t widened = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        World world;
        world_start(&world, seed);
        assign(&world, (unsigned)random_below(&world.seed, MODELS));
        Sample sides[] = {number(&world, 2, 1 + seed % 2), number(&world, 2, 1 + seed % 2)};
        Expr *equations[2];
        for (size_t i = 0; i < 2; i++) {
            Bits offset = expr_value(world.pool, sides[i].expr) - world.variables[2]->value;
            equations[i] = expr_binary(world.pool, OP_EQ, sides[i].expr,
                                       expr_with(world.pool, OP_ADD, world.variables[2], offset));
        }
        Exprs conditions = {equations, 1 + seed / 2 % 2, 2};
        Expr *region = invert_conditions(world.pool, world.arena, conditions),
             *all = conjunction(world.pool, conditions);
        assert_true(expr_value(world.pool, region));
        size_t members = 0;
        for (unsigned named = 0; named < VALUES; named++) {
            assign(&world, named << 8);
            bool is_member = expr_value(world.pool, region), is_given = false;
            for (unsigned draws = 0; is_member && !is_given && draws < VALUES * VALUES; draws++) {
                assign(&world, named << 8 | draws);
                is_given = expr_value(world.pool, all);
            }
            assert_int_equal(is_given, is_member);
            members += is_member;
        }
        widened += members > 1;
        arena_free(world.arena);
    }
    assert_true(widened > 300);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(simplifying_keeps_values_within_their_facts),
        cmocka_unit_test(constraints_agree_with_enumeration),
        cmocka_unit_test(a_region_holds_only_values_that_some_draws_give),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
