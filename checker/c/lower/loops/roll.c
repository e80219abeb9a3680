/* Finding the pass of a loop, and going on after it. */
#include "c/lower/loops/segment.h"
#include "core/rewrite.h"

enum { MAX_WIDENINGS = 24 };

bool is_inner(const Roll *roll, Term *term)
{
    if (term->id < roll->first_term || !term->variable_bits)
        return false;
    TermList variables = term_collect(roll->machine->arena, term, TERM_VARIABLE);
    EACH(variable, variables)
        if ((*variable)->id >= roll->first_term)
            return true;
    return false;
}

Term *fixed_change(const Roll *roll, const Array *before, const Array *after)
{
    Term *index =
        ctype_is_record(after->element) ? array_sole_change(roll->machine, before, after) : NULL;
    return index && !is_inner(roll, index) ? index : NULL;
}

/* What a pass leaves for the machine to go on from. */
typedef struct Attempt {
    Snapshot entry;
    Jumps jumps;
} Attempt;

/* A pass has a path of its own. What held at the entry is still known, but is no part of it. */
static Attempt attempt_pass(Roll *roll, Term *context)
{
    Machine *machine = roll->machine;
    roll->has_widened = false;
    carry_begin(roll);
    Attempt attempt = {.entry = snapshot_take(machine)};
    roll->entry = machine->state.store;
    machine->context =
        term_all(machine->terms, TERM_LIST(context, path_facts(machine->terms, machine->state.path),
                                           machine_guard(machine)));
    if (!machine_is_dead(machine))
        machine->state.path = NULL;
    carry_assume(roll);
    const Store *head = machine->state.store;
    open_heads(roll);
    bool was_rolling = machine->frame->is_rolling;
    machine->frame->is_rolling = true;
    attempt.jumps = run_pass(machine, roll->loop);
    machine->frame->is_rolling = was_rolling;
    machine->node = roll->loop;
    close_heads(roll);
    extend_segments(roll);
    carry_absorb(roll, head);
    return attempt;
}

static Exits export_jumps(Roll *roll, Jumps jumps)
{
    Machine *machine = roll->machine;
    Jumps outer = machine->frame->jumps;
    machine->frame->jumps = jumps;
    Exits exits = {0};
    while (machine->frame->jumps.count) {
        const Label *label = machine->frame->jumps.items[0].label;
        require(machine, truth(machine, false));
        land_at(machine, label);
        close_heads(roll);
        PUSH(machine->arena, exits, export_state(roll, label));
    }
    machine->frame->jumps = outer;
    return exits;
}

#define ITEMS_FROM(arena, vector, first)                                                           \
    VECTOR_COPY(arena, ((__typeof__(vector)){(vector).count ? (vector).items + (first) : NULL,     \
                                             (vector).count - (first), 0}))

/* Takes what the pass has written down out of the machine, which goes back to the entry. */
static Pass close_pass(Roll *roll, Attempt attempt)
{
    Machine *machine = roll->machine;
    State ends = {machine->state.path, NULL};
    Pass pass = {.again = machine_guard(machine)};
    pass.exits = export_jumps(roll, attempt.jumps);
    for (size_t i = pass.exits.count; i-- > 0;)
        ends = state_join(machine, (State){pass.exits.items[i].path, NULL}, ends);
    pass.body =
        (Body){.steps = ITEMS_FROM(machine->arena, machine->steps, attempt.entry.steps),
               .returns = path_guard(machine->terms, ends.path),
               .hazards = ITEMS_FROM(machine->arena, machine->hazards, attempt.entry.hazards)};
    pass.sites = ITEMS_FROM(machine->arena, machine->sites, attempt.entry.sites);
    EACH(site, pass.sites)
        site->steps_before -= attempt.entry.steps;
    attempt.entry.accesses = machine->accesses.count;
    snapshot_restore(machine, attempt.entry);
    return pass;
}

static TermList pass_terms(Roll *roll, const Pass *pass)
{
    Arena *arena = roll->machine->arena;
    TermList all = {0};
    PUSH(arena, all, pass->body.returns);
    PUSH(arena, all, pass->again);
    EACH(step, pass->body.steps) {
        PUSH(arena, all, step->guard);
        EACH(operand, step->operands)
            PUSH(arena, all, *operand);
    }
    EACH(hazard, pass->body.hazards)
        PUSH(arena, all, hazard->guard);
    EACH(site, pass->sites)
        PUSH(arena, all, site->guard);
    EACH(exit, pass->exits) {
        PUSH(arena, all, path_guard(roll->machine->terms, exit->path));
        EACH(place, exit->inner)
            PUSH(arena, all, **place);
    }
    return all;
}

typedef struct Needs {
    const Roll *roll;
    Map seen;
    TermList unread;
    TermList outer;
} Needs;

static bool note_need(Term *term, void *context)
{
    Needs *needs = context;
    if (!term->variable_bits || map_get(&needs->seen, term))
        return false;
    map_put(&needs->seen, term, term);
    if (term->op != TERM_VARIABLE)
        return true;
    Arena *arena = needs->roll->machine->arena;
    if (term->id < needs->roll->first_term)
        PUSH(arena, needs->outer, term);
    EACH(thread, needs->roll->threads)
        if ((*thread)->variable == term)
            PUSH(arena, needs->unread, (*thread)->next);
    return false;
}

/* The threads that anything depends on, and then an unchanging one for each outer variable. */
static Threads needed_threads(Roll *roll, const Pass *pass)
{
    Arena *arena = roll->machine->arena;
    Needs needs = {roll, {.arena = arena}, .unread = pass_terms(roll, pass)};
    for (size_t i = 0; i < needs.unread.count; i++)
        term_walk(needs.unread.items[i], note_need, &needs);
    Threads needed = {0};
    EACH(thread, roll->threads)
        if ((*thread)->variable && map_get(&needs.seen, (*thread)->variable))
            PUSH(arena, needed, *thread);
    EACH(variable, needs.outer) {
        Thread fixed = {(*variable)->name, *variable, *variable, .next = *variable};
        PUSH(arena, needed, arena_copy(arena, &fixed, 1, sizeof fixed));
    }
    return needed;
}

static void leave_loop(Roll *roll, const Pass *pass)
{
    Machine *machine = roll->machine;
    Threads needed = needed_threads(roll, pass);
    TermList guards = {0};
    EACH(exit, pass->exits)
        PUSH(machine->arena, guards, path_guard(machine->terms, exit->path));
    if (!summarise_as_search(roll, pass, needed, &guards))
        summarise_as_function(roll, pass, needed, &guards);

    for (size_t i = 0; i < pass->exits.count; i++) {
        const Exit *exit = &pass->exits.items[i];
        Term *guard = i + 1 < pass->exits.count ? guards.items[i] : truth(machine, true);
        State others = state_assuming(machine, term_not(machine->terms, guard));
        machine->state = state_assuming(machine, guard);
        EACH(cell, exit->cells)
            cell_put(machine, *cell);
        if (exit->keeps_borrowed)
            freezer_share(&roll->borrowed);
        jump_to(machine, exit->label, machine->state);
        machine->state = others;
    }
    require(machine, truth(machine, false));
}

void roll_loop(Machine *machine, const Node *loop)
{
    Roll roll = {.machine = machine, .loop = loop};
    find_segments(&roll);
    roll.first_object = machine->objects.count;
    roll.first_term = term_variable(machine->terms, "", type_bool(machine->terms))->id;
    Snapshot start = snapshot_take(machine);
    Term *context = machine->context;
    for (int widenings = 0; widenings < MAX_WIDENINGS && !machine_is_dead(machine); widenings++) {
        Attempt attempt = attempt_pass(&roll, context);
        if (!roll.has_widened && !budget_is_spent(&machine->lowering->work)) {
            Pass pass = close_pass(&roll, attempt);
            machine->context = context;
            leave_loop(&roll, &pass);
            return;
        }
        machine->context = context;
        snapshot_restore(machine, start);
    }
    refuse(machine, loop->type, "a loop that is too large to summarise");
}
