/* A pass of a loop that leaves the live registers and older memory as they were adds no run:
 *
 *     do
 *         x = rand();
 *     while (x >= limit);
 *
 * Whatever can follow the second pass can follow the first, with later draws. So a search
 * may stop there, which is what lets it end. */
#include "executor/vm/vm.h"

typedef struct Change {
    uint64_t serial, time;
    struct Change *older;
} Change;

typedef struct LoopVisit {
    int head;
    Word *registers; /* the live ones */
    uint64_t objects, time;
    struct LoopVisit *next;
} LoopVisit;

static LoopVisit *visit_of(Vm *vm, Frame *frame, int head, size_t live)
{
    for (LoopVisit *visit = frame->visits; visit; visit = visit->next)
        if (visit->head == head)
            return visit;
    LoopVisit *visit = NEW(vm->arena, LoopVisit);
    *visit = (LoopVisit){head, NEW_ARRAY(vm->arena, Word, live), .next = frame->visits};
    vm_charge(vm, 6 * (int64_t)live);
    return frame->visits = visit;
}

/* Whether an object that is older than the visit has been written or freed since. */
static bool has_changed_memory(const Vm *vm, const LoopVisit *visit)
{
    for (const Change *change = vm->changes; change && change->time > visit->time;
         change = change->older)
        if (change->serial <= visit->objects)
            return true;
    return false;
}

void vm_visit_loop(Vm *vm, Frame *frame, int head)
{
    Integers live = code_live_registers(vm->image->arena, frame->code, head);
    LoopVisit *visit = visit_of(vm, frame, head, live.count);
    bool is_repeat = visit->objects && !has_changed_memory(vm, visit);
    for (size_t i = 0; i < live.count; i++) {
        is_repeat = is_repeat && word_equal(visit->registers[i], frame->registers[live.items[i]]);
        visit->registers[i] = frame->registers[live.items[i]];
    }
    if (is_repeat)
        vm_end(vm, ENDING_PRUNED, NULL);
    visit->objects = vm->objects;
    visit->time = vm->time;
}

/* The list keeps only the changes that no later one to an older object outweighs. */
void vm_note_change(Vm *vm, const Object *object)
{
    if (vm_is_concrete(vm))
        return;
    Change *change = NULL;
    for (; vm->changes && vm->changes->serial >= object->serial; vm->changes = vm->changes->older)
        change = vm->changes;
    change = change ? change : NEW(vm->arena, Change);
    *change = (Change){object->serial, ++vm->time, vm->changes};
    vm->changes = change;
}
