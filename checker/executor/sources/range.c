/* The results that a source's body allows from any state. These look random, and are no source:
 *
 *     return c == '\n' ? ' ' : c;              a hole
 *     do c = step(); while (c == last);        a tie to the result before
 *     return rng->is_fixed ? 4 : step();       a setting that chooses a mode
 *     i = (i + 1) & 4095; return mix(i);       fewer bits of state than of result
 */
#include "executor/sources/probe.h"

enum { MOST_PATHS = 16, PATH_STEPS = 100000, TEST_DEPTH = 3 };

static void run_symbolically(Vm *vm, void *context)
{
    Probe *probe = context;
    probe_make_states(vm, probe);
    probe->result = probe_call(vm, probe);
}

/* Whether the result is `a`, or made from `a` and constants alone. */
static bool gives_result(const Expr *result, const Expr *a)
{
    for (; result && result->op != OP_VARIABLE; result = result->operands[0]) {
        if (result == a)
            return true;
        if (result->operands[1] && !expr_is_constant(result->operands[1]))
            break;
    }
    return false;
}

static bool tests_result(const Expr *result, const Expr *condition, int depth)
{
    for (size_t i = 0; depth && i < COUNT_OF(condition->operands) && condition->operands[i]; i++)
        if (gives_result(result, condition->operands[i]) ||
            tests_result(result, condition->operands[i], depth - 1))
            return true;
    return false;
}

static bool has_hole(const Expr *a)
{
    return !interval_within(interval_unsigned(a->domain, a->width), a->domain, a->width) &&
           !interval_within(interval_signed(a->domain, a->width), a->domain, a->width);
}

static bool is_setting(Vm *vm, const Probe *probe, const Expr *variable)
{
    EACH(read, probe->reads)
        if (read->draw < vm->draws.count && vm->draws.items[read->draw].word.expr == variable)
            return !probe_is_state(probe, read->bytes);
    return false;
}

static bool has_plain_path(Vm *vm, const Probe *probe, const Expr *result)
{
    EACH(narrowing, vm->constraints->narrowings) {
        Expr *tested = narrowing->expr;
        bool is_mode = true;
        Exprs variables = expr_variables(vm->pool, tested);
        EACH(variable, variables)
            is_mode &= is_setting(vm, probe, *variable);
        if (is_mode || (gives_result(result, tested)
                            ? has_hole(tested)
                            : tested->width == 1 && tests_result(result, tested, TEST_DEPTH)))
            return false;
    }
    return true;
}

/* Those that may be set once a call has returned. */
static uint64_t state_bits(const Probe *probe)
{
    uint64_t bits = 0;
    EACH(state, probe->found.state) {
        const Object *object =
            state->global ? &state->global->object : probe->states[state->parameter];
        for (uint64_t at = state->start; at < state->end; at++) {
            Cell cell = object_cell(object, at);
            const Expr *word = cell.state == CELL_WRITTEN && cell.origin ? cell.origin->expr : NULL;
            bits +=
                word ? (uint64_t)__builtin_popcount((uint8_t)(word->ones >> cell.part * BYTE_WIDTH))
                     : BYTE_WIDTH;
        }
    }
    return bits;
}

/* One that is wider than `guess` is put to the solver. */
static Interval range_on_path(Vm *vm, Expr *result, Interval guess)
{
    Interval range = interval_unsigned(expr_range(vm->pool, result), result->width);
    bool fits =
        range.high > guess.high &&
        constraints_allow(vm->constraints,
                          expr_not(vm->pool, expr_within(vm->pool, result, guess))) == SAT_NO;
    return fits ? guess : range;
}

/* Park and Miller's 2^31 - 2 is as good as a power of two, which samples do not tell apart. Where
 * the paths are too many, as with a retry, only the widest of those seen is relied on. */
bool probe_range(Vm *vm, Probe *probe, Statistics seen)
{
    Source *source = &probe->found;
    Interval guess = {0, wide_power(seen.bits) - 1}, hull = {WIDE_MAX, 0}, widest = {0, -1};
    vm->mode.chooser = (Chooser){0};
    vm->mode.is_exhaustive = probe->has_random_globals = true;
    vm->mode.step_limit = PATH_STEPS;
    bool is_whole = false, has_all_bits = false;
    for (size_t paths = 0; paths < MOST_PATHS && !is_whole; paths++) {
        Ending ending = vm_run(vm, run_symbolically, probe);
        vm->mode.path->is_partial |= ending == ENDING_REFUSED || ending == ENDING_ENDLESS;
        Expr *result = ending == ENDING_RETURNED ? vm_expr(vm, probe->result, source->width) : NULL;
        if (result && (!has_plain_path(vm, probe, result) || state_bits(probe) < seen.bits))
            return false;
        has_all_bits |= result && source_entropy(&(Map){.arena = vm->arena}, result) >= seen.bits;
        Interval range = result ? range_on_path(vm, result, guess) : widest;
        hull = result ? (Interval){wide_min(hull.low, range.low), wide_max(hull.high, range.high)}
                      : hull;
        widest = range.high - range.low > widest.high - widest.low ? range : widest;
        is_whole = !path_advance(vm->mode.path, SIZE_MAX);
    }
    is_whole &= !vm->mode.path->is_partial;
    source->bound = is_whole ? hull : interval_full(source->width);
    Interval sure = is_whole ? hull : widest;
    source->observed = (Interval){sure.low, wide_min(sure.high, guess.high)};
    return has_all_bits && seen.least >= sure.low && seen.most <= sure.high &&
           seen.most >= source->observed.high - source->observed.high / 64;
}
