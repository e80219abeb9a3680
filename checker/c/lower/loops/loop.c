/* A loop is unrolled if that reaches its real bound soon enough. */
#include "c/lower/loops/loop.h"

/* What one loop may cost with those inside it, and what a pass costs. A pass that only some runs
 * go on from adds to every later condition, and a loop left rolled is a proof of its own. */
enum {
    UNROLLING_LIMIT = 1200,
    CERTAIN_PASS = 1,
    UNCERTAIN_PASS = 8,
    ROLLED_LOOP = 140,
    MAX_PASSES = 256,
    MAX_DRAWING_PASSES = 64,
    MAX_UNCERTAIN_PASSES = 16,
    MAX_UNCERTAIN_WORK = 20000, /* in nodes run, and in terms made */
    MAX_WALKING_PASSES = 2,
    /* Under `keeps_loops`, as for the groups of a varint and the bits of a CRC. */
    MAX_SHORT_PASSES = 5,
    MAX_SHORT_PURE_PASSES = 8,
};

/* The jumps that wait outside are hidden meanwhile, so that none lands inside a pass. */
Jumps run_pass(Machine *machine, const Node *loop)
{
    Jumps outer = machine->frame->jumps;
    machine->frame->jumps = (Jumps){0};
    run_statement(machine, node_child(loop, 0));
    land_at(machine, loop->label);
    Jumps exits = machine->frame->jumps;
    machine->frame->jumps = outer;
    return exits;
}

/* Whether something has been thawed from below an object that is younger than `first`. */
static bool has_walked_on(const Machine *machine, size_t first, size_t first_of_pass)
{
    for (size_t i = first_of_pass; i < machine->objects.count; i++) {
        const Object *parent = machine->objects.items[i]->parent;
        if (parent && parent->shape && parent->id >= first && parent->id < first_of_pass)
            return true;
    }
    return false;
}

/* Whether the pass has changed only locals, and has halved the range of one or doubled its least
 * value. Such a loop, as `for (; bits; bits >>= 1)`, ends within the width of a word. */
static bool has_halved(Machine *machine, const Store *before)
{
    bool has = false;
    Cells changes = store_changes(machine, before, machine->state.store);
    EACH(cell, changes) {
        const Value *old = cell_get(machine, before, cell->object).value, *now = cell->value;
        if (cell->object->storage != STORAGE_LOCAL || (now && now->kind != VALUE_SCALAR))
            return false;
        if (old && now && old->term->type->kind == TYPE_INTEGER)
            has |= (old->term->max > 0 && 2 * now->term->max <= old->term->max) ||
                   (old->term->min > 0 && now->term->min >= 2 * old->term->min);
    }
    return has;
}

/* A walk down a structure that came as a term never reaches a bound. */
static bool unroll(Machine *machine, const Node *loop)
{
    Snapshot start = snapshot_take(machine);
    size_t cost = machine->unrolled, first = machine->objects.count, passes = 0, uncertain = 0,
           walks = 0, halvings = 0;
    int64_t work = machine->lowering->work.steps;
    size_t terms = terms_count(machine->terms);
    bool is_long = false;
    while (true) {
        size_t first_of_pass = machine->objects.count;
        const Store *before = machine->state.store;
        Jumps exits = run_pass(machine, loop);
        EACH(exit, exits)
            jump_to(machine, exit->label, exit->state);
        if (machine_is_dead(machine)) {
            machine->has_unrolled_loop |= is_long;
            return true;
        }
        uncertain += exits.count > 0;
        halvings += machine->steps.count == start.steps && has_halved(machine, before);
        bool is_plain = !uncertain && machine->steps.count == start.steps;
        is_long = passes >= (is_plain ? MAX_SHORT_PURE_PASSES : MAX_SHORT_PASSES);
        if (is_long && machine->lowering->unit->request.keeps_loops)
            break;
        walks += exits.count && has_walked_on(machine, first, first_of_pass);
        bool is_costly = work - machine->lowering->work.steps > MAX_UNCERTAIN_WORK ||
                         terms_count(machine->terms) - terms > MAX_UNCERTAIN_WORK;
        if (walks > MAX_WALKING_PASSES || (uncertain && is_costly))
            break;
        machine->unrolled += exits.count ? UNCERTAIN_PASS : CERTAIN_PASS;
        if (++passes > (machine->steps.count > start.steps ? MAX_DRAWING_PASSES : MAX_PASSES) ||
            uncertain > MAX_UNCERTAIN_PASSES + halvings ||
            machine->unrolled - cost > UNROLLING_LIMIT)
            break;
    }
    snapshot_restore(machine, start);
    machine->unrolled = cost;
    return false;
}

void run_loop(Machine *machine, const Node *loop)
{
    if (!machine->loop_depth++)
        machine->rolled = (Map){.arena = machine->arena};
    if (map_get(&machine->rolled, loop) || !unroll(machine, loop)) {
        map_put(&machine->rolled, loop, machine);
        size_t cost = machine->unrolled;
        machine->epoch++;
        roll_loop(machine, loop);
        machine->epoch++;
        machine->unrolled = cost + ROLLED_LOOP;
    }
    machine->loop_depth--;
}
