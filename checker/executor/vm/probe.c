/* Recognising a source: it is run on from a random state, and its results are tested. */
#include <string.h>

#include "base/random.h"
#include "executor/ir/split.h"
#include "executor/vm/sources.h"

enum {
    SAMPLES = 2400,
    STATE_ROOM = 1 << 15,
    WARM_UP = 700, /* calls, by which a table has had each entry replaced */
    SOME_BOUND = 100,
    MOST_ZEROED = 4,
    MOST_PATHS = 16,
    PROBE_STEPS = 12000000,
    WINDOW = 4,
    LEAST_PAIRS = 250, /* of the 256 that two windows can show */
};

/* A read of bytes that no earlier call has written. */
typedef struct FirstRead {
    StateBytes bytes;
    Object *object;
} FirstRead;

typedef struct Probe {
    Code *step;
    uint64_t integers; /* a bit for each such parameter */
    Arena *arena;
    Object *states[MOST_SOURCE_PARAMETERS];
    bool has_random_globals;
    VECTOR(FirstRead) reads;
    VECTOR(StateBytes) zeroed; /* indices into the state, which no random value suits */
    Source found;
    uint64_t seed, results[SAMPLES];
    size_t count, inner_draws;
    Word result;
} Probe;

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

bool probe_reads(Vm *vm, Object *object, uint64_t offset, unsigned size)
{
    Probe *probe = vm->mode.probe;
    StateBytes bytes = {object->symbol, 0, offset, offset + size};
    while (!object->symbol && probe->states[bytes.parameter] != object)
        bytes.parameter++;
    PUSH(probe->arena, probe->reads, (FirstRead){bytes, object});
    EACH(zeroed, probe->zeroed)
        if (is_same_place(*zeroed, bytes) && zeroed->start == offset)
            return vm_is_concrete(vm);
    return false;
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

static Word call_once(Vm *vm, Probe *probe)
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

static void make_states(Vm *vm, Probe *probe)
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
    make_states(vm, probe);
    for (probe->count = 0; probe->count < WARM_UP + SAMPLES; probe->count++) {
        results[probe->count % SAMPLES] = (uint64_t)call_once(vm, probe).bits;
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

/* Whether two results in a row show nearly all pairs of values in the WINDOW bits from `divisor`.
 */
static bool passes_serial_test(const Probe *probe, uint64_t divisor)
{
    enum { VALUES = 1 << WINDOW };
    bool is_seen[VALUES][VALUES] = {{false}};
    size_t pairs = 0;
    for (const uint64_t *result = probe->results + 1; result < probe->results + SAMPLES; result++) {
        bool *seen = &is_seen[result[-1] / divisor % VALUES][result[0] / divisor % VALUES];
        pairs += !*seen;
        *seen = true;
    }
    return pairs >= LEAST_PAIRS;
}

static void run_symbolically(Vm *vm, void *context)
{
    Probe *probe = context;
    make_states(vm, probe);
    probe->result = call_once(vm, probe);
}

/* An interval around the results from any state. A path whose own is wider than `guess` is put to
 * the solver. */
static Interval bound_results(Vm *vm, Probe *probe, Interval guess)
{
    unsigned width = probe->found.width;
    Interval bound = {WIDE_MAX, 0};
    Path *path = vm->mode.path;
    vm->mode.chooser = (Chooser){0};
    vm->mode.is_exhaustive = probe->has_random_globals = true;
    for (size_t paths = 0; paths < MOST_PATHS; paths++) {
        Ending ending = vm_run(vm, run_symbolically, probe);
        if (ending == ENDING_REFUSED || ending == ENDING_ENDLESS)
            break;
        Expr *result = ending == ENDING_RETURNED ? vm_expr(vm, probe->result, width) : NULL;
        Interval range = result ? interval_unsigned(expr_range(vm->pool, result), width) : bound;
        if (range.high > guess.high && result &&
            constraints_allow(vm->constraints,
                              expr_not(vm->pool, expr_within(vm->pool, result, guess))) == SAT_NO)
            range = guess;
        bound = (Interval){wide_min(bound.low, range.low), wide_max(bound.high, range.high)};
        if (!path_advance(path, SIZE_MAX))
            return path->is_partial ? interval_full(width) : bound;
    }
    return interval_full(width);
}

/* Park and Miller's 2^31 - 2 is as good as a power of two, which results do not tell apart. */
static bool judge_samples(Vm *vm, Probe *probe)
{
    Source *source = &probe->found;
    uint64_t most = 0;
    for (size_t i = 0; i < SAMPLES; i++)
        most = most > probe->results[i] ? most : probe->results[i];
    unsigned bits = wide_bit_length(most);
    if (bits < BYTE_WIDTH || !passes_serial_test(probe, most / (1 << WINDOW) + 1))
        return false;
    for (unsigned shift = 0; shift + WINDOW + 2 <= bits; shift++)
        if (!passes_serial_test(probe, (uint64_t)1 << shift))
            source->weak_bits = shift + WINDOW;
    Interval guess = {0, wide_power(bits) - 1};
    source->bound = bound_results(vm, probe, guess);
    source->observed = (Interval){source->bound.low, wide_min(source->bound.high, guess.high)};
    return most >= source->observed.high - source->observed.high / 64 &&
           2 * source->weak_bits <= bits + WINDOW;
}

void source_classify(Vm *vm, Symbol *function)
{
    function->is_classified = true;
    if (!source_is_plausible(function))
        return;
    Code *code = code_of(vm->image, function);
    uint64_t integers = source_integers(function);
    Split split = integers ? code_split(vm->image->arena, code, integers) : (Split){.step = code};
    unsigned width = split.step ? (unsigned)split.step->results.items[0] : 0;
    if (width < BYTE_WIDTH || width > WORD_WIDTH || code->parameters.count > MOST_SOURCE_PARAMETERS)
        return;
    Arena *arena = arena_new();
    Probe *probe = NEW(arena, Probe);
    probe->step = split.step;
    probe->integers = integers;
    probe->arena = arena;
    probe->found.width = width;
    probe->found.rest = split.rest;

    /* The probe has a budget and constraints of its own, so that its answer is always the same. */
    Budget budget = {(int64_t)4 * PROBE_STEPS};
    Constraints *constraints = vm->constraints;
    VmMode mode = vm->mode;
    vm_use_constraints(vm, constraints_new(arena, &budget));
    Path path = path_start(arena, vm->constraints);
    bool is_source = false;
    for (int attempt = 0; attempt < 2 && !is_source; attempt++) {
        vm->mode = (VmMode){&path, {choose_bits, probe}, .step_limit = PROBE_STEPS, .probe = probe};
        probe->has_random_globals = attempt;
        is_source = take_samples(vm, probe) && judge_samples(vm, probe);
        path_finish(&path);
    }
    if (is_source)
        function->source = arena_copy(vm->image->arena, &probe->found, 1, sizeof probe->found);
    vm_use_constraints(vm, constraints);
    vm->mode = mode;
    arena_free(arena);
}
