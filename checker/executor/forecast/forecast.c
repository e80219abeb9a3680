/* Control flow and calls. Each function is swept in order, again and again until nothing changes.
 */
#include "executor/forecast/forecast.h"

#include <string.h>

#include "executor/sources/sources.h"
#include "executor/vm/builtins.h"

/* What is known where control flow meets. */
typedef struct Meeting {
    Guess *guesses;
    uint64_t done;
    unsigned changes;
} Meeting;

typedef struct Activation {
    Code *code;
    Guess *registers;
    const int *widths; /* of the registers */
    Meeting *labels;   /* by instruction; of the live registers */
    Meeting exit;
    size_t swept; /* the round in which it last was */
    bool is_active;
} Activation;

static void sweep(Forecast *forecast, Activation *activation);

static Activation *activation_new(Forecast *forecast, Code *code)
{
    Arena *arena = forecast->arena;
    size_t count = (size_t)code->registers + 1;
    (void)budget_spend(&forecast->budget, (int64_t)count);
    Activation made = {code, NEW_ARRAY(arena, Guess, count), code->widths.items,
                       .labels = NEW_ARRAY(arena, Meeting, code->instructions.count)};
    for (size_t i = 0; i < count; i++)
        made.registers[i] = unset_guess;
    return arena_copy(arena, &made, 1, sizeof made);
}

static Guess operand(Forecast *forecast, const Activation *activation, int index, unsigned width)
{
    return index >= 0
               ? activation->registers[index]
               : guess_of_word(forecast, activation->code->constants.items[-1 - index], width);
}

/* Joins the guesses for `count` things. The first few changes to a meeting are exact. */
static bool meet(Forecast *forecast, Meeting *meeting, const Guess *guesses, const int *widths,
                 size_t count, bool may_widen)
{
    enum { EXACT_CHANGES = 2 };
    bool has_changed = !meeting->guesses || meeting->done & ~forecast->done;
    (void)budget_spend(&forecast->budget, 2 * (int64_t)count);
    if (!meeting->guesses)
        *meeting = (Meeting){arena_copy(forecast->arena, guesses, count, sizeof *guesses),
                             .done = forecast->done};
    for (size_t i = 0; i < count; i++)
        has_changed |= guess_join(&meeting->guesses[i], guesses[i], (unsigned)widths[i],
                                  may_widen && meeting->changes >= EXACT_CHANGES);
    meeting->done &= forecast->done;
    meeting->changes += has_changed;
    return has_changed;
}

static bool go_to(Forecast *forecast, Activation *activation, int target, bool may_widen)
{
    Integers live = code_live_registers(forecast->vm->image->arena, activation->code, target);
    Guess guesses[live.count + 1];
    int widths[live.count + 1];
    for (size_t i = 0; i < live.count; i++) {
        guesses[i] = activation->registers[live.items[i]];
        widths[i] = activation->widths[live.items[i]];
    }
    return meet(forecast, &activation->labels[target], guesses, widths, live.count, may_widen);
}

static void overwrite_from(Forecast *forecast, const Instruction *call, Guess pointer)
{
    Store store = {call, .size = wide_power(forecast->vm->image->pointer_width),
                   guess_within(interval_full(BYTE_WIDTH))};
    forecast_store(forecast, store, pointer, BYTE_WIDTH);
}

static Guess between(const Instruction *call, const Guess *arguments, unsigned width,
                     bool is_signed)
{
    Interval (*seen)(Interval, unsigned) = is_signed ? interval_signed : interval_unsigned;
    const Guess *ends = arguments + call->list.count - 2;
    if (call->widths.items[call->list.count - 1] != (int)width ||
        interval_is_empty(ends[0].range) || interval_is_empty(ends[1].range))
        return guess_within(interval_full(width));
    Wide low = seen(ends[0].range, width).low;
    return guess_within((Interval){low, wide_max(low, seen(ends[1].range, width).high)});
}

static bool is_harmless_format(Forecast *forecast, Guess format)
{
    bool is_in_conversion = false;
    for (;; format.range = (Interval){format.range.low + 1, format.range.high + 1}) {
        Interval character = forecast_load(forecast, format, BYTE_WIDTH).range;
        if (!interval_is_point(character) || (is_in_conversion && character.low == 'n'))
            return false;
        if (!character.low)
            return true;
        is_in_conversion = is_in_conversion
                               ? strchr("0123456789.*#+- '$hljztLq", (int)character.low) != NULL
                               : character.low == '%';
    }
}

/* False if it does not return. A block that `realloc` moves keeps its bytes, so it is the same. */
static bool call_builtin(Forecast *forecast, const Instruction *call, const Builtin *builtin,
                         const Guess *arguments, Guess *result)
{
    unsigned width = call->results.count ? (unsigned)call->results.items[0] : WORD_WIDTH;
    *result = guess_within(interval_full(width));
    forecast->has_failed |=
        builtin->effect == BUILTIN_REFUSES || call->list.count < strlen(builtin->arguments);
    if (!forecast->has_failed && builtin->effect == BUILTIN_PRINTS)
        forecast->has_failed |= !is_harmless_format(forecast, arguments[builtin->variant]);
    if (forecast->has_failed)
        return false;
    if (builtin->effect == BUILTIN_ALLOCATES || builtin->effect == BUILTIN_MOVES) {
        *result = forecast_allocate(forecast, call);
        overwrite_from(forecast, call, *result);
    }
    if (builtin->effect == BUILTIN_MOVES && arguments[0].areas) {
        result->areas =
            (interval_is_point(arguments[0].range) && !arguments[0].is_wild ? 0 : result->areas) |
            arguments[0].areas;
    } else if (builtin->effect == BUILTIN_WRITES) {
        overwrite_from(forecast, call, *result = arguments[0]);
    } else if (builtin->effect == BUILTIN_DRAWS_BETWEEN) {
        *result = between(call, arguments, width, builtin->variant);
    } else if (builtin->effect == BUILTIN_DRAWS_NATURAL) {
        result->range.high /= 2;
    }
    return builtin->effect != BUILTIN_ENDS;
}

static bool call_body(Forecast *forecast, const Instruction *call, Symbol *function,
                      const Guess *arguments, Guess *results)
{
    Activation *callee = map_get(&forecast->callees, function);
    if (!callee)
        map_put(&forecast->callees, function,
                callee = activation_new(forecast, code_of(forecast->vm->image, function)));
    Code *code = callee->code;
    forecast->has_failed |= code->is_variadic || call->list.count < code->parameters.count ||
                            call->results.count > code->results.count;
    if (forecast->has_failed)
        return false;
    Guess saved[code->parameters.count + 1];
    for (size_t i = 0; i < code->parameters.count; i++) {
        saved[i] = callee->registers[i];
        callee->registers[i] = arguments[i];
    }
    uint64_t done = forecast->done;
    bool is_new = go_to(forecast, callee, 0, forecast->round > 1);
    forecast->has_changed |= is_new && callee->is_active;
    for (size_t i = 0; i < code->parameters.count; i++)
        callee->registers[i] = saved[i];
    if (!callee->is_active && (is_new || callee->swept != forecast->round))
        sweep(forecast, callee);
    for (size_t i = 0; callee->exit.guesses && i < call->results.count; i++)
        results[i] = callee->exit.guesses[i];
    forecast->done = done | callee->exit.done;
    return callee->exit.guesses;
}

/* The only functions of the executor's library with variable arguments print into a buffer. */
static bool call_function(Forecast *forecast, const Instruction *call, Symbol *function,
                          const Guess *arguments, Guess *results)
{
    vm_bind(forecast->vm, function);
    forecast->has_failed |= vm_stands_in(forecast->vm, function) || function->problem ||
                            (!function->builtin && !function->definition);
    if (forecast->has_failed)
        return false;
    if (function->builtin)
        return call_builtin(forecast, call, function->builtin, arguments, results);
    if (!function->module->path && code_of(forecast->vm->image, function)->is_variadic &&
        call->list.count) {
        size_t fixed = code_of(forecast->vm->image, function)->parameters.count;
        forecast->has_failed |= !string_starts_with(function->name, "s") ||
                                call->list.count < fixed ||
                                !is_harmless_format(forecast, arguments[fixed - 1]);
        overwrite_from(forecast, call, arguments[0]);
        *results = guess_length();
        return true;
    }
    if (!call_body(forecast, call, function, arguments, results))
        return false;
    if (function->source && !function->source->rest && call->results.count)
        *results = guess_within(function->source->bound);
    return true;
}

static bool step_call(Forecast *forecast, Activation *activation, const Instruction *call)
{
    Guess arguments[call->list.count + 1], results[call->results.count + 1];
    for (size_t i = 0; i < call->list.count; i++)
        arguments[i] =
            operand(forecast, activation, call->list.items[i], (unsigned)call->widths.items[i]);
    unsigned width = forecast->vm->image->pointer_width;
    Object *callee = call->a < 0 ? activation->code->constants.items[-1 - call->a].object : NULL;
    Guess pointer = callee ? unset_guess : operand(forecast, activation, call->a, width);
    if (pointer.areas && !(pointer.areas & (pointer.areas - 1)) && !pointer.is_wild)
        callee = forecast->areas.items[__builtin_ctzll(pointer.areas)].object;
    forecast->has_failed |= !callee || callee->kind != OBJECT_FUNCTION;
    if (!callee || forecast->has_failed ||
        !call_function(forecast, call, callee->symbol, arguments, results))
        return false;
    for (size_t i = 0; i < call->results.count; i++)
        activation->registers[call->to + (int)i] = results[i];
    return true;
}

static void step_block(Forecast *forecast, Activation *activation, const Instruction *i)
{
    unsigned width = forecast->vm->image->pointer_width;
    Guess size = operand(forecast, activation, i->c, width);
    Store store = {
        i, .size = interval_is_empty(size.range) ? 0 : interval_unsigned(size.range, width).high,
        .is_copy = i->opcode == I_COPY && interval_is_point(size.range)};
    store.value = store.is_copy ? operand(forecast, activation, i->b, width)
                                : guess_within(interval_full(width));
    forecast_store(forecast, store, operand(forecast, activation, i->a, width), width);
}

static void step_return(Forecast *forecast, Activation *activation, const Instruction *i)
{
    Guess results[i->list.count + 1];
    for (size_t k = 0; k < i->list.count; k++)
        results[k] = operand(forecast, activation, i->list.items[k], (unsigned)i->widths.items[k]);
    forecast->has_changed |= meet(forecast, &activation->exit, results, i->widths.items,
                                  i->list.count, forecast->round > 2);
}

static void step_jump(Forecast *forecast, Activation *activation, int at)
{
    const Instruction *i = &activation->code->instructions.items[at];
    Interval sides =
        i->opcode == I_JUMP ? (Interval){0, 0} : operand(forecast, activation, i->a, 1).range;
    for (int side = 0; side < 2; side++)
        if (interval_is_empty(sides) || interval_has(sides, 1, (Bits)side)) {
            bool is_back = i->next[side] <= at;
            forecast->has_changed |= go_to(forecast, activation, i->next[side], is_back) && is_back;
        }
}

/* False if control does not go on to the next instruction. */
static bool step(Forecast *forecast, Activation *activation, int at)
{
    const Instruction *i = &activation->code->instructions.items[at];
    unsigned pointer_width = forecast->vm->image->pointer_width;
    Guess *to = &activation->registers[i->to];
    switch (i->opcode) {
    case I_MOVE:
        *to = operand(forecast, activation, i->a, i->width);
        return true;
    case I_APPLY:
    case I_OFFSET:
        *to = guess_apply(forecast, i, operand(forecast, activation, i->a, i->from),
                          operand(forecast, activation, i->b, i->from));
        return true;
    case I_OVERFLOWS:
        *to = guess_within(interval_full(1));
        return true;
    case I_SELECT:
        *to = operand(forecast, activation, i->b, i->width);
        (void)guess_join(to, operand(forecast, activation, i->c, i->width), i->width, false);
        return true;
    case I_ALLOCA:
        *to = forecast_allocate(forecast, i);
        return true;
    case I_LOAD:
        *to = forecast_load(forecast, operand(forecast, activation, i->a, pointer_width), i->width);
        return true;
    case I_STORE:
        forecast_store(forecast,
                       (Store){i, .size = (i->width + BYTE_WIDTH - 1) / BYTE_WIDTH,
                               operand(forecast, activation, i->b, i->width)},
                       operand(forecast, activation, i->a, pointer_width), i->width);
        return true;
    case I_COPY:
    case I_FILL:
        step_block(forecast, activation, i);
        return true;
    case I_CALL:
        return step_call(forecast, activation, i);
    case I_CHECK:
        return i->a >= 0 || activation->code->constants.items[-1 - i->a].bits == i->expected;
    case I_JUMP:
    case I_BRANCH:
        step_jump(forecast, activation, at);
        return false;
    case I_RETURN:
        step_return(forecast, activation, i);
        return false;
    case I_REFUSE:
        forecast->has_failed = true;
    }
    return false;
}

static void sweep(Forecast *forecast, Activation *activation)
{
    Code *code = activation->code;
    bool is_reached = false;
    activation->is_active = true;
    activation->swept = forecast->round;
    for (int at = 0; at < (int)code->instructions.count && !forecast->has_failed; at++) {
        const Meeting *label = &activation->labels[at];
        if (label->guesses) {
            if (is_reached)
                (void)go_to(forecast, activation, at, false);
            Integers live = code_live_registers(forecast->vm->image->arena, code, at);
            for (size_t i = 0; i < live.count; i++)
                activation->registers[live.items[i]] = label->guesses[i];
            forecast->done = label->done;
            is_reached = true;
        }
        forecast->has_failed |= is_reached && !budget_spend(&forecast->budget, 3);
        is_reached = is_reached && step(forecast, activation, at);
    }
    activation->is_active = false;
}

/* The innermost frame does its instruction again, and each other goes on after its call. */
static Activation *resume(Forecast *forecast, const Frame *frame, const Activation *callee)
{
    Activation *activation = activation_new(forecast, frame->code);
    const Instruction *call = &frame->code->instructions.items[frame->at];
    int at = frame->at + (callee != NULL);
    Integers live = code_live_registers(forecast->vm->image->arena, frame->code, at);
    EACH(index, live) {
        bool is_result =
            callee && *index >= call->to && *index < call->to + (int)call->results.count;
        activation->registers[*index] = is_result
                                            ? callee->exit.guesses[*index - call->to]
                                            : guess_of_word(forecast, frame->registers[*index],
                                                            (unsigned)activation->widths[*index]);
    }
    (void)go_to(forecast, activation, at, false);
    return activation;
}

static bool is_called_by(const Frame *frame, const Frame *caller)
{
    const Instruction *call = &caller->code->instructions.items[caller->at];
    const Word *callee =
        call->a < 0 ? &caller->code->constants.items[-1 - call->a] : &caller->registers[call->a];
    return call->opcode == I_CALL && callee->object == &frame->code->symbol->object;
}

bool forecast_run(Forecast *forecast)
{
    Activation *activation = NULL;
    for (const Frame *frame = forecast->vm->frame; frame; frame = frame->caller) {
        forecast->has_failed |= frame->caller && !is_called_by(frame, frame->caller);
        activation = resume(forecast, frame, activation);
        do {
            forecast->has_changed = false;
            forecast->round++;
            sweep(forecast, activation);
        } while (forecast->has_changed && !forecast->has_failed);
        if (forecast->has_failed || !activation->exit.guesses)
            return false;
        forecast->done = activation->exit.done;
    }
    return true;
}
