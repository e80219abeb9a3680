/* Running a function that may be a source on from a random state. */
#include "executor/sources/probe.h"

#include <string.h>

#include "base/random.h"

enum {
    STATE_ROOM = 1 << 15,
    WARM_UP = 700, /* calls, by which a table has had each entry replaced */
    SOME_BOUND = 100,
    MOST_ZEROED = 4,
    PROBE_STEPS = 12000000,
};

bool probe_wants_random_globals(const Vm *vm)
{
    return vm->mode.probe && vm->mode.probe->has_random_globals;
}

void probe_meets_source(Vm *vm)
{
    vm->mode.probe->inner_draws += vm->mode.probe->count > 0;
}

static bool is_same_place(StateBytes a, StateBytes b)
{
    return a.global == b.global && a.parameter == b.parameter;
}

bool probe_is_state(const Probe *probe, StateBytes bytes)
{
    EACH(state, probe->found.state)
        if (is_same_place(*state, bytes) && bytes.start < state->end && state->start < bytes.end)
            return true;
    return false;
}

bool probe_reads(Vm *vm, Object *object, uint64_t offset, unsigned size, Word *word)
{
    Probe *probe = vm->mode.probe;
    StateBytes bytes = {object->symbol, 0, offset, offset + size};
    while (!object->symbol && probe->states[bytes.parameter] != object)
        bytes.parameter++;
    PUSH(probe->arena, probe->reads, (FirstRead){bytes, object, vm->draws.count});
    bool is_setting = probe->has_plain_settings && !probe_is_state(probe, bytes);
    EACH(zeroed, probe->zeroed)
        if (is_same_place(*zeroed, bytes) && zeroed->start == offset && vm_is_concrete(vm)) {
            *word = word_of(0);
            return true;
        }
    *word = is_setting ? word_of(1) : *word;
    return is_setting;
}

static void add_state(Vm *vm, Probe *probe, StateBytes bytes)
{
    EACH(known, probe->found.state)
        if (is_same_place(*known, bytes)) {
            known->start = bytes.start < known->start ? bytes.start : known->start;
            known->end = bytes.end > known->end ? bytes.end : known->end;
            return;
        }
    PUSH(vm->image->arena, probe->found.state, bytes);
}

/* The state is what the calls change. They must have read some of each such object first. */
static bool collect_state(Vm *vm, Probe *probe, Object *object, StateBytes place)
{
    bool is_read = false;
    EACH(read, probe->reads)
        is_read |= read->object == object;
    for (place.start = 0; place.start < object->filled; place.start++) {
        place.end = place.start + 1;
        if (object->cells[place.start].state == CELL_WRITTEN)
            add_state(vm, probe, place);
    }
    return is_read || !object->writes || object->symbol;
}

Word probe_call(Vm *vm, Probe *probe)
{
    Code *code = probe->step;
    Word arguments[MOST_SOURCE_PARAMETERS], result;
    for (size_t i = 0; i < code->parameters.count; i++)
        arguments[i] = probe->integers >> i & 1
                           ? word_of((Bits)SOME_BOUND * (i + 1) &
                                     bits_mask((unsigned)code->parameters.items[i]))
                           : word_pointing(probe->states[i]);
    vm_invoke_code(
        vm, code,
        &(Invocation){code->symbol->name, arguments, code->parameters, &result, code->results},
        word_of(0));
    if (vm_use(vm, result).object)
        vm_refuse(vm, "an address");
    return result;
}

void probe_make_states(Vm *vm, Probe *probe)
{
    probe->reads.count = 0;
    for (size_t i = 0; i < MOST_SOURCE_PARAMETERS; i++) {
        probe->states[i] =
            vm_allocate(vm, OBJECT_ARGUMENT, word_of(STATE_ROOM), (Cell){.state = CELL_OUTSIDE});
        probe->states[i]->is_random = true;
    }
}

/* It gives up early on a function that changes nothing, or gives the same again and again. */
static void run_samples(Vm *vm, void *context)
{
    enum { FIRST_LOOK = 8 };
    Probe *probe = context;
    uint64_t *results = probe->results;
    probe_make_states(vm, probe);
    for (probe->count = 0; probe->count < WARM_UP + SAMPLES; probe->count++) {
        results[probe->count % SAMPLES] = (uint64_t)probe_call(vm, probe).bits;
        if (probe->count == FIRST_LOOK &&
            memcmp(results + 1, results + 2, (FIRST_LOOK - 1) * sizeof *results) == 0)
            vm_end(vm, ENDING_DISCARDED, NULL);
    }
    bool is_plain = !vm->heap;
    for (size_t i = 0; i < MOST_SOURCE_PARAMETERS; i++)
        is_plain &= collect_state(vm, probe, probe->states[i], (StateBytes){.parameter = i});
    EACH(global, vm->globals)
        is_plain &= collect_state(vm, probe, *global, (StateBytes){.global = (*global)->symbol});
    if (!is_plain)
        vm_end(vm, ENDING_DISCARDED, NULL);
}

static Wide choose_bits(void *context, const DrawRequest *request, size_t index)
{
    (void)index;
    return (Wide)random_below(&((Probe *)context)->seed, (uint64_t)request->highest + 1);
}

/* A run that faults has mostly just read an index, which the next one takes to be zero. */
static bool take_samples(Vm *vm, Probe *probe)
{
    probe->zeroed.count = probe->inner_draws = probe->found.state.count = 0;
    for (Ending ending; (ending = vm_run(vm, run_samples, probe)) != ENDING_RETURNED;) {
        if (ending == ENDING_DISCARDED || !probe->reads.count || probe->zeroed.count == MOST_ZEROED)
            return false;
        PUSH(probe->arena, probe->zeroed, probe->reads.items[probe->reads.count - 1].bytes);
    }
    return probe->inner_draws == 0 && probe->found.state.count;
}

/* A mask or a modulus that the caller sets would pass with random contents, but not as 1. */
static bool ignores_settings(Vm *vm, Probe *probe)
{
    bool has_setting = false;
    EACH(read, probe->reads)
        has_setting |= !probe_is_state(probe, read->bytes);
    probe->has_plain_settings = has_setting;
    bool passes = !has_setting || (vm_run(vm, run_samples, probe) == ENDING_RETURNED &&
                                   statistics_of(probe->results).looks_random);
    probe->has_plain_settings = false;
    return passes;
}

static bool behaves_as_source(Vm *vm, Probe *probe)
{
    Statistics seen = take_samples(vm, probe) ? statistics_of(probe->results) : (Statistics){0};
    probe->found.weak_bits = seen.weak_bits;
    probe->step->symbol->looks_random |= seen.looks_random;
    return seen.looks_random && ignores_settings(vm, probe) && probe_range(vm, probe, seen);
}

void source_classify(Vm *vm, Symbol *function)
{
    function->is_classified = true;
    Split split = source_split(vm->image, function);
    if (!split.step)
        return;
    Arena *arena = arena_new();
    Probe *probe = NEW(arena, Probe);
    probe->step = split.step;
    probe->integers = split.integers;
    probe->arena = arena;
    probe->found.width = (unsigned)split.step->results.items[0];
    probe->found.rest = split.rest;

    /* The probe has a budget and constraints of its own, so that its answer is always the same. */
    Budget budget = {(int64_t)4 * PROBE_STEPS};
    Constraints *constraints = vm->constraints;
    VmMode mode = vm->mode;
    vm_use_constraints(vm, constraints_new(arena, &budget));
    Path path = path_start(arena, vm->constraints);
    bool is_source = false;
    for (int attempt = 0; attempt < 2 && !is_source; attempt++) {
        vm->mode = (VmMode){&path,
                            {choose_bits, probe},
                            .step_limit = PROBE_STEPS,
                            .deepest = MOST_NESTING,
                            .probe = probe};
        probe->has_random_globals = attempt;
        is_source = behaves_as_source(vm, probe);
        path_finish(&path);
    }
    if (is_source)
        function->source = arena_copy(vm->image->arena, &probe->found, 1, sizeof probe->found);
    vm_use_constraints(vm, constraints);
    vm->mode = mode;
    arena_free(arena);
}
