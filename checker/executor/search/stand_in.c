/* A call to a function that is known only by its spec. Its result is a draw.
 *
 * A run that is to be a witness may take any value that `covers` names. A search for all runs must
 * allow any value that `only` does. */
#include "executor/search/study.h"
#include "executor/sources/sources.h"

static bool is_plain(const Subject *contract, const Invocation *call)
{
    if (contract->obstacle.message || contract->slots.count != contract->parameters + 1 ||
        call->widths.count != contract->parameters || call->result_widths.count != 1)
        return false;
    EACH(slot, contract->slots)
        if (slot->role == SLOT_OUTPUT || slot->role == SLOT_IGNORED ||
            (slot->type->kind > DATA_FLOAT &&
             (slot->type->kind != DATA_OPAQUE || slot->role == SLOT_VALUE)))
            return false;
    return true;
}

static size_t count_holding(const Scene *scene, Predicates clauses, size_t enough)
{
    size_t count = 0;
    EACH(clause, clauses)
        count += count < enough && scene_holds(scene, clause);
    return count;
}

/* The spec holds only of a seed or a state that is random. */
static void pass_randomness(Vm *vm, const Slot *slot, Word argument)
{
    const Object *state = slot->type->kind == DATA_OPAQUE ? vm_use(vm, argument).object : NULL;
    if (state && (state->kind == OBJECT_STACK || state->kind == OBJECT_HEAP))
        vm_doubt(vm, "a state of the generator's own making, which is passed to a spec");
    else if (!state && slot->role == SLOT_RANDOM)
        source_seed(vm, argument);
}

void call_by_spec(Vm *vm, const Subject *contract, const Invocation *call)
{
    if (!is_plain(contract, call))
        vm_refuse(vm, "a call to `%s`, which has only a spec and deals in more than numbers",
                  contract->name);
    Scene *scene = scene_new(vm, contract);
    for (size_t i = 0; i < contract->parameters; i++) {
        Lvalue slot = scene_slot(scene, i);
        pass_randomness(vm, &contract->slots.items[i], call->arguments[i]);
        lvalue_store(
            vm, slot,
            vm_resize(vm, call->arguments[i], (unsigned)call->widths.items[i], slot.width, false));
    }
    Lvalue result = scene_slot(scene, contract->parameters);
    Bits least = result.type->is_signed ? (Bits)1 << (result.width - 1) : 0;
    Word value = vm_draw(vm, (DrawRequest){contract->name, .is_signed = result.type->is_signed},
                         result.width, word_of(least),
                         word_of(result.type->is_bool ? 1 : (least - 1) & bits_mask(result.width)));
    lvalue_store(vm, result, value);
    call->results[0] =
        vm_resize(vm, value, result.width, (unsigned)call->result_widths.items[0], false);
    PUSH(vm->arena, vm->contracts, contract);

    if (count_holding(scene, contract->requires, SIZE_MAX) < contract->requires.count)
        vm_refuse(vm, "a call to `%s` with arguments that its spec rules out", contract->name);
    if (!vm->mode.is_exhaustive)
        assume_valid(vm, result.type, value, result.width);
    if (vm->mode.is_exhaustive
            ? count_holding(scene, contract->only, SIZE_MAX) < contract->only.count
            : !count_holding(scene, contract->covers, 1))
        vm_end(vm, ENDING_DISCARDED, NULL);
}
