/* Drawing from a source, and following what the run does to its state. */
#include "executor/sources/sources.h"

#include <llvm-c/Core.h>

#define OWN_SEED "a generator that seeds its source with a fixed number"

typedef struct Census {
    bool has_fixed;   /* the run has written a number there */
    bool has_outside; /* the run has left it as it found it */
    bool has_random;  /* it comes from a draw, a seed or the clock */
    bool was_drawn;
    Exprs seeds; /* what the run has computed there */
} Census;

typedef struct Span {
    Object *object;
    uint64_t start, end;
} Span;

static void count_cells(Vm *vm, Span span, Census *census)
{
    Object *object = span.object;
    if (object->kind == OBJECT_OPAQUE || (object->drawn_at == object->writes + 1 &&
                                          object_cell(object, span.start).state == CELL_DRAWN)) {
        census->has_random = true;
        return;
    }
    vm_charge(vm, (int64_t)(span.end - span.start) / 4);
    for (uint64_t at = span.start; at < span.end; at++) {
        Cell cell = object_cell(object, at);
        Expr *expr = cell.origin ? cell.origin->expr : NULL;
        bool is_callers = object->kind == OBJECT_ARGUMENT || object->kind == OBJECT_GLOBAL ||
                          object->kind == OBJECT_OUTPUT;
        bool is_as_found = cell.state == CELL_OUTSIDE || (cell.state == CELL_INITIAL && is_callers);
        if (expr && vm->mode.before_source)
            vm->mode.before_source(vm, expr);
        if (expr && (!census->seeds.count || census->seeds.items[census->seeds.count - 1] != expr))
            PUSH(vm->arena, census->seeds, expr);
        if (cell.state == CELL_DRAWN || (expr && expr->kinds != 1U << VARIABLE_NAMED))
            census->has_random = true;
        else if (is_as_found)
            census->has_outside = true;
        else if (!cell.undefined)
            census->has_fixed = true;
        census->was_drawn |= object->drawn_at && cell.state == CELL_WRITTEN &&
                             object->drawn_start <= at && at < object->drawn_end;
    }
}

static void mark_drawn(Vm *vm, Span span)
{
    Object *object = span.object;
    if (object->kind == OBJECT_OPAQUE || (object->drawn_at == object->writes + 1 &&
                                          object_cell(object, span.start).state == CELL_DRAWN))
        return;
    Cell *cells = vm_cells(vm, object, span.start, span.end - span.start);
    for (uint64_t i = 0; i < span.end - span.start; i++)
        cells[i] = (Cell){.state = CELL_DRAWN};
    object->drawn_start = span.start;
    object->drawn_end = span.end;
    object->drawn_at = object->writes + 1;
}

static Span span_behind(Vm *vm, Word pointer, uint64_t start, uint64_t end)
{
    pointer = vm_use(vm, pointer);
    if (!pointer.object)
        vm_fault(vm, "a draw from a null source");
    if (pointer.object->is_dead)
        vm_fault(vm, "a draw from a source that is gone");
    Word address = {.bits = pointer.bits, .expr = pointer.expr};
    uint64_t offset =
        (uint64_t)vm_number(vm, address, vm->image->pointer_width) - pointer.object->base;
    return (Span){vm_touch(vm, pointer.object), offset + start, offset + end};
}

static Span span_of(Vm *vm, const StateBytes *state, const Invocation *call)
{
    Word pointer =
        state->global ? word_pointing(&state->global->object) : call->arguments[state->parameter];
    return span_behind(vm, pointer, state->start, state->end);
}

/* With a seed that is used twice, or is partly fixed, the draws are not independent. */
static void doubt_seeding(Vm *vm, Census census)
{
    if (census.was_drawn)
        vm_doubt(vm, "a generator that sets its source's state after a draw");
    else if (census.has_fixed && !census.has_random)
        vm_doubt(vm, OWN_SEED);
    else
        source_spend_seeds(vm, census.seeds);
}

static uint64_t integer_parameters(LLVMValueRef function)
{
    uint64_t integers = 0;
    for (unsigned i = 0; i < LLVMCountParams(function); i++)
        if (LLVMGetTypeKind(LLVMTypeOf(LLVMGetParam(function, i))) != LLVMPointerTypeKind)
            integers |= (uint64_t)1 << i;
    return integers;
}

Split source_split(Image *image, Symbol *function)
{
    LLVMValueRef definition = function->definition;
    LLVMTypeKind result = LLVMGetTypeKind(LLVMGetReturnType(LLVMGlobalGetValueType(definition)));
    if (!function->module->path || LLVMCountParams(definition) > MOST_SOURCE_PARAMETERS ||
        (result != LLVMIntegerTypeKind && result != LLVMFloatTypeKind &&
         result != LLVMDoubleTypeKind))
        return (Split){0};
    Code *code = code_of(image, function);
    Split split = code_split(image->arena, code, integer_parameters(definition));
    if (!split.step && !split.integers && result == LLVMIntegerTypeKind)
        split.step = code;
    int width = split.step ? split.step->results.items[0] : 0;
    return width >= BYTE_WIDTH && width <= WORD_WIDTH &&
                   code->parameters.count <= MOST_SOURCE_PARAMETERS
               ? split
               : (Split){0};
}

static Word draw_result(Vm *vm, Symbol *function)
{
    const Source *source = function->source;
    Interval range = vm->mode.is_exhaustive ? source->bound : source->observed;
    Word result = vm_draw(vm, (DrawRequest){.source = function->name}, source->width,
                          word_of((Bits)range.low), word_of((Bits)range.high));
    vm->draws.items[vm->draws.count - 1].source = function;
    return result;
}

/* In a replay a seed is a number like any other, so the draws have to tell. */
static bool is_next_in_replay(const Vm *vm, const Symbol *function)
{
    const Choices *script = vm->mode.script;
    return script && vm->draws.count < script->count &&
           script->items[vm->draws.count].request.source == function->name;
}

bool source_draw(Vm *vm, Symbol *function, const Invocation *call)
{
    if (vm->mode.is_spec || (vm->mode.runs_sources && !vm->mode.probe))
        return false;
    if (!function->is_classified && !source_split(vm->image, function).step)
        function->is_classified = true;
    if (!function->is_classified) {
        vm->unclassified = function;
        vm_end(vm, ENDING_PRUNED, NULL);
    }
    const Source *source = function->source;
    if (function->looks_random && vm->mode.probe)
        probe_meets_source(vm);
    if (!source || vm->mode.probe || call->widths.count < LLVMCountParams(function->definition) ||
        (!source->rest && call->result_widths.count &&
         call->result_widths.items[0] != (int)source->width))
        return false;

    Census census = {0};
    EACH(state, source->state)
        count_cells(vm, span_of(vm, state, call), &census);
    if (!census.has_random && !census.has_outside && !is_next_in_replay(vm, function))
        return false;
    doubt_seeding(vm, census);
    EACH(state, source->state)
        mark_drawn(vm, span_of(vm, state, call));
    Word result = draw_result(vm, function);
    if (source->rest)
        vm_invoke_code(vm, source->rest, call, result);
    else if (call->result_widths.count)
        call->results[0] = result;
    return true;
}

void source_seed(Vm *vm, Word seed)
{
    if (seed.expr && vm->mode.before_source)
        vm->mode.before_source(vm, seed.expr);
    if (!seed.expr || seed.expr->kinds == 1U << VARIABLE_NAMED) {
        vm_doubt(vm, OWN_SEED);
        return;
    }
    source_spend_seeds(vm, (Exprs){&seed.expr, 1, 1});
    Exprs variables = expr_variables(vm->pool, seed.expr);
    size_t own = 0;
    EACH(variable, variables)
        own += (*variable)->kind == VARIABLE_DRAW;
    if (vm->draws.count > own)
        vm_doubt(vm, "a generator that seeds its source after a draw");
}

void source_advance(Vm *vm, Word state, uint64_t size)
{
    Census census = {0};
    Span span = span_behind(vm, state, 0, size);
    count_cells(vm, span, &census);
    doubt_seeding(vm, census);
    mark_drawn(vm, span);
}
