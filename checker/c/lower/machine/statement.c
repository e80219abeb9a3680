/* Statements. A jump parks its state until the machine gets to the label. */
#include "c/lower/machine/skip.h"

void jump_to(Machine *machine, const Label *label, State state)
{
    if (!term_is_false(path_guard(machine->terms, state.path)))
        PUSH(machine->scratch, machine->frame->jumps, (Jump){label, state});
}

static void jump(Machine *machine, const Label *label)
{
    jump_to(machine, label, machine->state);
    require(machine, truth(machine, false));
}

/* The latest jump parted from the current path last, so joining in reverse undoes the branches. */
void land_at(Machine *machine, const Label *label)
{
    Jumps *jumps = &machine->frame->jumps;
    size_t kept = 0;
    for (size_t i = jumps->count; i-- > 0;)
        if (jumps->items[i].label == label)
            machine->state = state_join(machine, jumps->items[i].state, machine->state);
    EACH(waiting, *jumps)
        if (waiting->label != label)
            jumps->items[kept++] = *waiting;
    jumps->count = kept;
}

/* The runs that wait for a label have left the block too. */
static void end_in_jumps(Machine *machine, Objects locals)
{
    State state = machine->state;
    EACH(waiting, machine->frame->jumps) {
        machine->state = waiting->state;
        end_lifetimes(machine, locals);
        waiting->state = machine->state;
    }
    machine->state = state;
}

const Value *run_block(Machine *machine, const Node *block)
{
    size_t first_local = machine->frame->locals.count;
    const Value *value = NULL;
    for (size_t i = 0; i < block->children.count; i++) {
        if (i + 1 == block->children.count && block->type->kind != CTYPE_VOID)
            value = run_expression(machine, node_child(block, i));
        else
            run_statement(machine, node_child(block, i));
    }
    Objects ended = end_scope(machine, first_local);
    if (ended.count && !block->is_pass)
        end_in_jumps(machine, ended);
    return value ? value : value_unset(machine, machine->program->void_type);
}

static void run_branch(Machine *machine, const Node *statement, const Node *arm)
{
    note_site(machine, SITE_BRANCH, arm && arm->kind == NODE_BLOCK ? arm : statement, NULL);
    if (arm)
        run_statement(machine, arm);
}

typedef struct Decision {
    const Node *node;
    const Value *test;
    Effects effects;
} Decision;

static const Value *run_branches(Machine *machine, const void *context)
{
    const Decision *decision = context;
    const Node *node = decision->node;
    Term *condition = decide(machine, condition_of(machine, decision->test));
    State other = state_assuming(machine, term_not(machine->terms, condition));
    machine->state = state_assuming(machine, condition);
    run_branch(machine, node, node_child(node, 1));
    State after = machine->state;
    machine->state = other;
    if (node_child(node, 2) && node_child(node, 2)->kind == NODE_JUMP)
        run_statement(machine, node_child(node, 2));
    else
        run_branch(machine, node, node_child(node, 2));
    machine->state = state_join(machine, after, machine->state);
    return decision->test;
}

static const Value *skip_branches(Machine *machine, const void *context)
{
    const Decision *decision = context;
    skip_arms(machine, decision->node, &decision->effects, decision->test->doubt);
    return decision->test;
}

static void run_if(Machine *machine, const Node *node)
{
    Decision decision = {node, run_expression(machine, node_child(node, 0)), {.logs = false}};
    machine->node = node_child(node, 0);
    if (term_is_false(decision.test->is_known) && is_seeding_on_first_use(machine->lowering, node))
        return;
    if (may_skip_arms(machine, node, decision.test, &decision.effects))
        run_either(machine, decision.test->is_known, run_branches, skip_branches, &decision);
    else
        run_branches(machine, &decision);
}

static Term *case_matches(Machine *machine, const Node *choice, Term *operand)
{
    Term *low = integer_of(machine, run_expression(machine, node_child(choice, 0)));
    Term *high = integer_of(machine, run_expression(machine, node_child(choice, 1)));
    return decide(machine, low == high ? term_equal(machine->terms, operand, low)
                                       : term_between(machine->terms, low, operand, high));
}

static void run_switch(Machine *machine, const Node *node)
{
    Term *operand = integer_of(machine, run_expression(machine, node_child(node, 0)));
    for (size_t i = 1; i < node->children.count; i++) {
        const Node *choice = node_child(node, i);
        Term *matches = case_matches(machine, choice, operand);
        State other = state_assuming(machine, term_not(machine->terms, matches));
        machine->state = state_assuming(machine, matches);
        note_site(machine, SITE_BRANCH, choice, NULL);
        jump_to(machine, choice->label, machine->state);
        machine->state = other;
    }
    jump(machine, node->label);
}

static void run_return(Machine *machine, const Node *node)
{
    Frame *frame = machine->frame;
    const Value *value = NULL;
    if (node->children.count) {
        value = convert(machine, run_expression(machine, node_child(node, 0)), frame->result->type);
        object_set(machine, frame->result, value);
    }
    note_return(machine, node, value);
    jump(machine, &frame->exit);
}

static void run_form(Machine *machine, const Node *node)
{
    switch (node->kind) {
    case NODE_BLOCK:
        run_block(machine, node);
        break;
    case NODE_DECLARE:
        run_declaration(machine, node);
        break;
    case NODE_IF:
        run_if(machine, node);
        break;
    case NODE_SWITCH:
        run_switch(machine, node);
        break;
    case NODE_LOOP:
        run_loop(machine, node);
        break;
    case NODE_LABEL:
        land_at(machine, node->label);
        break;
    case NODE_JUMP:
        jump(machine, node->label);
        break;
    case NODE_RETURN:
        run_return(machine, node);
        break;
    case NODE_CALL:
        run_call(machine, node);
        break;
    case NODE_VARIABLE:
        break;
    default:
        run_expression(machine, node);
    }
}

/* A dead machine still passes labels, and the declarations that a jump to one skips. */
void run_statement(Machine *machine, const Node *node)
{
    const Node *outer = machine->node;
    machine->node = node;
    if (machine_enter(machine)) {
        run_form(machine, node);
        machine_leave(machine);
    } else if (node->has_label || node->kind == NODE_LABEL || node->kind == NODE_DECLARE) {
        run_form(machine, node);
    }
    machine->node = outer;
}

Frame *frame_enter(Machine *machine, Routine *routine)
{
    Frame *frame = NEW(machine->scratch, Frame);
    *frame = (Frame){
        .caller = machine->frame, .routine = routine, .objects = {.arena = machine->scratch}};
    frame->result = object_new(machine, STORAGE_LOCAL,
                               routine ? routine->result : machine->program->void_type, NULL);
    return machine->frame = frame;
}

/* A jump that has found no label goes back across blocks, or into a loop. */
static void refuse_stray_jumps(Machine *machine)
{
    State state = machine->state;
    EACH(stray, machine->frame->jumps) {
        machine->state = stray->state;
        hazard(machine, truth(machine, true), "a jump into a loop or back into a block");
    }
    machine->frame->jumps.count = 0;
    machine->state = state;
}

const Value *frame_run(Machine *machine)
{
    Frame *frame = machine->frame;
    const Node *outer = machine->node, *body = routine_body(machine->program, frame->routine);
    machine->node = body;
    note_site(machine, SITE_ENTRY, body, NULL);
    run_statement(machine, body);
    land_at(machine, &frame->exit);
    refuse_stray_jumps(machine);
    machine->node = outer;
    return object_value(machine, frame->result);
}

void frame_leave(Machine *machine)
{
    end_scope(machine, 0);
    end_lifetimes(machine, machine->frame->ended);
    machine->frame = machine->frame->caller;
}
