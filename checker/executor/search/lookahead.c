/* Before a fork, holds the wanted value against a forecast of the run's end. What is final there is
 * constrained at once, and what can no longer come out right ends the run. So the search for
 * "a--a" does not try each longer name that starts wrongly. */
#include "executor/forecast/forecast.h"
#include "executor/search/reach.h"

enum { FORECAST_STEPS = 40000, LONGEST_PAUSE = 256 };

struct Lookahead {
    Goal goal;
    size_t pause,
        wait; /* in forks: a forecast that tells nothing is put off for longer each time */
};

typedef struct Comparison {
    Forecast *forecast;
    Exprs conditions;
    bool is_hopeless;
} Comparison;

Lookahead *lookahead_new(Arena *arena, Goal goal)
{
    return arena_copy(arena, &(Lookahead){.goal = goal}, 1, sizeof(Lookahead));
}

static Guess offset_by(Guess pointer, uint64_t bytes)
{
    pointer.range = (Interval){pointer.range.low + bytes, pointer.range.high + bytes};
    return pointer;
}

/* Any NaN will do for a NaN, so floats are left alone. */
static void compare_scalar(Comparison *c, Guess guess, const Datum *scalar)
{
    ExprPool *pool = c->forecast->vm->pool;
    Bits wanted = scalar->expr ? expr_value(pool, scalar->expr) : scalar->bits;
    if (scalar->type->kind == DATA_FLOAT || guess.areas)
        return;
    c->is_hopeless |=
        interval_is_empty(guess.range) || !interval_has(guess.range, scalar->width, wanted);
    if (guess.exact && !interval_is_point(guess.range))
        PUSH(c->forecast->arena, c->conditions, expr_with(pool, OP_EQ, guess.exact, wanted));
}

static void compare(Comparison *c, Guess address, const Datum *datum)
{
    Forecast *forecast = c->forecast;
    if (!datum || c->is_hopeless || datum->kind >= DATUM_BACK ||
        !budget_spend(&forecast->budget, 1))
        return;
    if (datum->kind == DATUM_SCALAR) {
        compare_scalar(c, forecast_load(forecast, address, datum->width), datum);
        return;
    }
    if (datum->type->kind == DATA_POINTER)
        address = forecast_load(forecast, address, forecast->vm->image->pointer_width);
    for (size_t i = 0; i < datum->parts.count && address.areas && !address.is_wild; i++) {
        const DataMember *member =
            datum->kind == DATUM_RECORD ? &datum->type->members.items[i] : NULL;
        if (!member || !member->bit_width)
            compare(c,
                    offset_by(address, member ? member->bit_offset / BYTE_WIDTH
                                              : i * datum->type->element->size),
                    datum->parts.items[i]);
    }
}

static bool is_in_call(const Scene *scene)
{
    const Frame *frame = scene->vm->frame;
    while (frame && frame->caller)
        frame = frame->caller;
    return frame && string_equal(frame->code->symbol->name, scene->subject->call);
}

void look_ahead(Lookahead *lookahead, const Scene *scene)
{
    Vm *vm = scene->vm;
    if (!is_in_call(scene))
        return;
    if (lookahead->wait) {
        lookahead->wait--;
        return;
    }
    Arena *arena = arena_new();
    Forecast forecast = {vm, arena, {FORECAST_STEPS}, .callees = {.arena = arena}};
    Comparison c = {&forecast, .is_hopeless = !forecast_run(&forecast)};
    for (size_t i = 0; i < lookahead->goal.data.count && !forecast.has_failed; i++) {
        const Slot *slot = &scene->subject->slots.items[i];
        if (slot->role != SLOT_ARGUMENT && !slot->observer)
            compare(&c, (Guess){.areas = forecast_area(&forecast, scene->slots[i])},
                    lookahead->goal.data.items[i]);
    }
    Exprs conditions = VECTOR_COPY(vm->arena, c.conditions);
    arena_free(arena);
    lookahead->pause = !forecast.has_failed               ? 0
                       : lookahead->pause < LONGEST_PAUSE ? 2 * lookahead->pause + 1
                                                          : LONGEST_PAUSE;
    lookahead->wait = lookahead->pause;
    vm_charge(vm, FORECAST_STEPS - forecast.budget.steps);
    if (forecast.has_failed)
        return;
    if (c.is_hopeless)
        vm_end(vm, ENDING_PRUNED, NULL);
    EACH(condition, conditions)
        path_hint(vm, *condition);
}
